"""Cross-validates methods on ASlib, beside the published speedups.

    python3 benchmarks/methods.py [--method forest,knn] [--seeds 3] [--others]

A speedup is the geometric mean over SAT11 and SAT12's six scenarios at 1, 2, 4 and 8 cores, averaged over the seeds.
--others gives instead the gap closed on one core, and the speedups, on the twelve other scenarios of running time that
methods are judged on, so that a change is not fitted to SAT alone.
"""

import argparse
import csv
import json
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean, geometric_mean

from harness import print_table, public_data, selector

CORES = (1, 2, 4, 8)
SAT = [f"SAT{year}-{track}" for year in (11, 12) for track in ("HAND", "INDU", "RAND")]
GAP = "CSP-2010 CSP-Minizinc-Time-2016 MAXSAT-PMS-2016 MAXSAT12-PMS MIP-2016 QBF-2011 QBF-2016 SAT15-INDU".split()
MORE = "IPC2018 MAXSAT19-UCMS SAT18-EXP SAT20-MAIN".split()
METHODS = "forest,p3s,greedy,cluster-portfolio,static,pairwise,regression,knn,nearest,clustering,single-best"


@dataclass(frozen=True)
class Cell:
    scenario: str
    cores: int
    speedup: float
    gap_closed: float


def evaluate(method: str, scenarios: Sequence[str], seed: int) -> list[Cell]:
    with tempfile.TemporaryDirectory() as folder:
        figures = Path(folder) / "figures.json"
        paths = [str(public_data(f"aslib/{name}")) for name in scenarios]
        command = [selector(), "evaluate", *paths, "--method", method, "--seed", str(seed), "--json", str(figures)]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        return [
            Cell(name, result["cores"], result["speedup"], result["gap_closed"])
            for name, scenario in zip(scenarios, json.loads(figures.read_text())["scenarios"])
            for result in scenario["results"]
        ]


def speedups(runs: Sequence[Sequence[Cell]]) -> list[float]:
    """The speedup for each core count, and then over all."""
    groups = [*[(cores,) for cores in CORES], CORES]
    return [fmean(geometric_mean(c.speedup for c in run if c.cores in group) for run in runs) for group in groups]


def published(method: str) -> float | str:
    with public_data("aslib/published-speedups.csv").open() as file:
        cells = [float(row[str(cores)]) for row in csv.DictReader(file) if row["method"] == method for cores in CORES]
    return geometric_mean(cells) if cells else ""


def row(method: str, seeds: int, others: bool) -> list[object]:
    runs = [evaluate(method, GAP + MORE if others else SAT, seed) for seed in range(1, seeds + 1)]
    if others:
        gap = fmean(c.gap_closed for run in runs for c in run if c.cores == 1 and c.scenario in GAP)
        return [method, *speedups(runs), f"{gap:.3f}"]
    return [method, *speedups(runs), published(method)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--method", default=METHODS)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--others", action="store_true")
    arguments = parser.parse_args()
    print_table(
        ["Method", "1 core", "2", "4", "8", "All", "Gap closed" if arguments.others else "Published"],
        [row(method, arguments.seeds, arguments.others) for method in arguments.method.split(",")],
    )


if __name__ == "__main__":
    main()
