"""Cross-validates methods on ASlib, on familiar and on new families.

    python3 benchmarks/methods.py [PART...] [--method forest,knn] [--seeds 3]

    published   the six SAT11 and SAT12 scenarios on their own folds, beside the published speedups
    families    the five scenarios that have a table of families, on its folds
    others      the other scenarios on which the constants were chosen, on both kinds of fold
    aside       the scenarios that were set aside while the constants were chosen, on both kinds of fold
    parts       `forest` with each of its parts turned off, on the first two and on `others`
    chance      the Brier score of the stated chance over that of the best constant, with unsolvable instances kept
    chance-aside  the same on the scenarios that were set aside

A speedup is a geometric mean over scenarios, core counts and seeds. By default the first two parts run. In those, only
the first method has several seeds, and the intervals are over the scenarios.
"""

import argparse
import csv
import json
import subprocess
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean, geometric_mean

from harness import print_table, public_data, selector, with_interval

SAT = [f"SAT{year}-{track}" for year in (11, 12) for track in ("HAND", "INDU", "RAND")]
WITH_FAMILIES = "SAT11-HAND SAT11-INDU SAT12-HAND SAT12-INDU SAT18-EXP".split()
OTHERS = "CSP-Minizinc-Time-2016 IPC2018 MAXSAT12-PMS MIP-2016 QBF-2016 SAT2022-MAIN".split()
ASIDE = "CSP-2010 GRAPHS-2015 MAXSAT-PMS-2016 MAXSAT19-UCMS QBF-2011 SAT15-INDU SAT20-MAIN".split()
PARTS = "novelty balance branches nearness copies floor hedge prune".split()
METHODS = "forest,p3s,greedy,cluster-portfolio,static,aspeed,cshc,pairwise,regression,knn,nearest,clustering"
METHODS += ",hedged,single-best"

# QBF-2016 describes a cutoff of 1800 s, but its runs were stopped at 600 s.
CUTOFFS = {"QBF-2016": "600"}


@dataclass(frozen=True)
class Cell:
    scenario: str
    cores: int
    speedup: float
    gap_closed: float


def evaluate(name: str, method: str, folds: str, cores: str, seed: int, *more: str) -> str:
    command = [selector(), "evaluate", str(public_data(f"aslib/{name}")), "--method", method, "--folds", folds]
    command += ["--cores", cores, "--seed", str(seed), *more]
    command += ["--cutoff", CUTOFFS[name]] if name in CUTOFFS else []
    command += ["--families", str(public_data(f"families/{name}.csv"))] if name in WITH_FAMILIES else []
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def cells(method: str, scenarios: Sequence[str], folds: str, seeds: int, cores: str = "1,2,4") -> list[Cell]:
    return [
        Cell(name, result["cores"], result["speedup"], result["gap_closed"])
        for name in scenarios
        for seed in range(1, seeds + 1)
        for result in json.loads(evaluate(name, method, folds, cores, seed, "--json", "-"))["scenarios"][0]["results"]
    ]


def mean(found: Iterable[Cell]) -> float:
    return geometric_mean(cell.speedup for cell in found)


def by_scenario(found: Sequence[Cell]) -> list[float]:
    return [mean(cell for cell in found if cell.scenario == name) for name in sorted({own.scenario for own in found})]


def speedups(
    methods: Sequence[str], scenarios: Sequence[str], folds: str, seeds: int, cores: str
) -> Iterator[tuple[list[object], list[Cell]]]:
    """Each method's row and cells. A row has the speedup by cores, that over all, and the first method's over that."""
    first = cells(methods[0], scenarios, folds, seeds, cores)
    for method in methods:
        found = first if method == methods[0] else cells(method, scenarios, folds, 1, cores)
        leads = [ours / theirs for ours, theirs in zip(by_scenario(first), by_scenario(found))]
        yield [
            method,
            *(mean(cell for cell in found if cell.cores == int(count)) for count in cores.split(",")),
            *(with_interval(geometric_mean, own) for own in (by_scenario(found), leads)),
        ], found


def published_speedup(method: str) -> float | str:
    with public_data("aslib/published-speedups.csv").open() as file:
        found = [float(row[cores]) for row in csv.DictReader(file) if row["method"] == method for cores in "1248"]
    return geometric_mean(found) if found else ""


def published(methods: Sequence[str], seeds: int) -> None:
    found = speedups(methods, SAT, "published", seeds, "1,2,4,8")
    rows = [[*row, published_speedup(method)] for method, (row, _) in zip(methods, found)]
    print_table(["Method", "1 core", "2", "4", "8", "All", "The first over it", "Published"], rows)


def worst_cell(found: Sequence[Cell], baseline: Sequence[Cell]) -> float:
    """The least speedup over `single-best` on as many cores."""
    return min(
        mean(cell for cell in found if (cell.scenario, cell.cores) == (base.scenario, base.cores)) / base.speedup
        for base in baseline
    )


def families(methods: Sequence[str], seeds: int) -> None:
    baseline = cells("single-best", WITH_FAMILIES, "families", 1)
    found = speedups(methods, WITH_FAMILIES, "families", seeds, "1,2,4")
    rows = [[*row, worst_cell(own, baseline)] for row, own in found]
    print_table(["Method", "1 core", "2", "4", "All", "The first over it", "Worst cell over single-best"], rows)


def on_both_kinds(scenarios: Sequence[str], methods: Sequence[str], seeds: int) -> None:
    def rows() -> Iterator[list[object]]:
        for method in methods:
            usual, new = (cells(method, scenarios, folds, seeds) for folds in ("published", "families"))
            for name in scenarios:
                own = [[cell for cell in found if cell.scenario == name] for found in (usual, new)]
                gaps = (fmean(cell.gap_closed for cell in own[0] if cell.cores == cores) for cores in (1, 2, 4))
                yield [method, name, *map(mean, own), ", ".join(f"{gap:.2f}" for gap in gaps)]
            yield [method, "All", mean(usual), mean(new), ""]

    print_table(["Method", "Scenario", "Familiar", "New families", "Gap closed, familiar: 1, 2, 4 cores"], list(rows()))


def parts(seeds: int) -> None:
    def row(method: str) -> list[object]:
        return [
            method,
            mean(cells(method, SAT, "published", seeds, "1,2,4,8")),
            mean(cells(method, WITH_FAMILIES, "families", seeds)),
            *(mean(cells(method, OTHERS, folds, seeds)) for folds in ("published", "families")),
        ]

    methods = ["forest", *(f"forest:{part}=off" for part in PARTS)]
    print_table(["Method", "SAT, familiar", "SAT, new", "Others, familiar", "Others, new"], [row(m) for m in methods])


def brier_scores(name: str, folds: str, seed: int) -> Iterator[tuple[float, float]]:
    """For each core count, the Brier score of the chance, and that of the constant that is best in hindsight."""
    lines = defaultdict(list)
    for text in evaluate(name, "forest", folds, "1,2,4", seed, "--keep-unsolvable", "--trace", "-").splitlines():
        line = json.loads(text)
        lines[line["cores"]].append((line["chance"], line["time"] is not None))
    for own in lines.values():
        rate = fmean(solved for _, solved in own)
        yield fmean((stated - solved) ** 2 for stated, solved in own), rate * (1 - rate)


def chance(familiar: Sequence[str], new: Sequence[str], seeds: int) -> None:
    def row(scenarios: Sequence[str], folds: str) -> list[object]:
        scores = [s for name in scenarios for seed in range(1, seeds + 1) for s in brier_scores(name, folds, seed)]
        ours, constant = (fmean(score[which] for score in scores) for which in (0, 1))
        return [folds, f"{ours:.4f}", f"{constant:.4f}", f"{ours / constant:.3f}"]

    print_table(["Folds", "Chance", "Constant", "Ratio"], [row(familiar, "published"), row(new, "families")])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("part", nargs="*", default=["published", "families"])
    parser.add_argument("--method", default=METHODS)
    parser.add_argument("--seeds", type=int, default=3)
    arguments = parser.parse_args()
    methods, seeds = arguments.method.split(","), arguments.seeds
    runs = {
        "published": lambda: published(methods, seeds),
        "families": lambda: families(methods, seeds),
        "others": lambda: on_both_kinds(OTHERS, methods, seeds),
        "aside": lambda: on_both_kinds(ASIDE, methods, seeds),
        "parts": lambda: parts(seeds),
        "chance": lambda: chance(SAT, WITH_FAMILIES, seeds),
        "chance-aside": lambda: chance(ASIDE, ASIDE, seeds),
    }
    for part in arguments.part:
        runs[part]()


if __name__ == "__main__":
    main()
