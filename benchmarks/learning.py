"""New families: the first instance of one, and learning from its solves.

  first     no learning, on family folds at one and two cores, beside `hedged` and the best fixed solvers
  stream    the gain from learning at two cores, on family folds and on the published ones
  real      real solves of three generated families by the default model, with and without learning
  overhead  what learning adds to a solve, once the store has had 10,000

The constants were chosen on the first five scenarios, and on IPC2018, MAXSAT12-PMS and SAT2022-MAIN.
"""

import itertools
import json
import sqlite3
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from statistics import fmean, geometric_mean, median
from typing import Any

from generated import random_clauses
from harness import in_turns, options, print_table, public_data, rotated, selector, timed

TUNED = "SAT11-HAND SAT11-INDU SAT12-HAND QF_IDL QF_NRA".split()
ASIDE = "SAT12-INDU SAT18-EXP BV".split()
SEEDS = 3
CUTOFF = 5
Clauses = list[list[int]]


def folder_of(name: str) -> Path:
    return public_data(f"{'aslib' if name.startswith('SAT') else 'smt-comp'}/{name}")


def evaluate(name: str, flags: str) -> list[dict[str, Any]]:
    families = public_data(f"families/{name}.csv") if name.startswith("SAT") else folder_of(name) / "families.csv"
    command = [selector(), "evaluate", str(folder_of(name)), f"--families={families}", f"--seeds={SEEDS}"]
    printed = subprocess.run([*command, *flags.split(), "--json", "-"], check=True, capture_output=True).stdout
    results: list[dict[str, Any]] = json.loads(printed)["scenarios"][0]["results"]
    return results


def best_fixed(name: str, cores: int) -> float:
    """The PAR10 of the set of so many solvers that is best in hindsight, on the instances that any solves."""
    folder = folder_of(name)
    description = (folder / "description.txt").read_text()
    cutoff = float(description.split("algorithm_cutoff_time:")[1].split()[0])
    costs: dict[str, dict[str, float]] = defaultdict(dict)
    for line in (folder / ("algorithm_runs.arff" if name.startswith("SAT") else "runs.csv")).read_text().splitlines():
        match line.split(","):
            case [instance, _, solver, seconds, "ok"] | [instance, solver, "sat" | "unsat", seconds]:
                if float(seconds) <= cutoff:
                    costs[instance][solver] = float(seconds)
    solvers = sorted({solver for row in costs.values() for solver in row})
    return min(
        fmean(min(row.get(solver, 10 * cutoff) for solver in chosen) for row in costs.values())
        for chosen in itertools.combinations(solvers, cores))


def print_with_means(header: list[str], rows: dict[str, list[float]]) -> None:
    def means(names: list[str]) -> list[float]:
        return [geometric_mean(column) for column in zip(*(rows[name] for name in names))]

    summary = {"All": means(TUNED + ASIDE), "The last three, set aside": means(ASIDE)}
    print_table(["Scenario", *header], [[name, *row] for name, row in (rows | summary).items()])


def first() -> None:
    def row(name: str) -> list[float]:
        results = evaluate(name, "--folds=families --cores=1,2 --method=forest,hedged")
        now, hedged = ([own["par10"] for own in results if own["method"] == m] for m in ("forest", "hedged"))
        fixed = [best_fixed(name, cores) for cores in (1, 2)]
        return [other / own for others in (hedged, fixed) for other, own in zip(others, now)]

    header = [f"Over {over}, {cores}" for over in ("`hedged`", "the best fixed set") for cores in ("1 core", "2")]
    print_with_means(header, {name: row(name) for name in TUNED + ASIDE})


def stream() -> None:
    def row(name: str) -> list[float]:
        def gain(flags: str) -> float:
            result, = evaluate(name, f"--cores=2 --stream {flags}")
            return float(result["score_without_learning"] / result["score"])

        own, exp3 = evaluate(name, "--cores=2 --stream --folds=families --method=forest,exp3")
        unlearnt = own["score_without_learning"]
        return [unlearnt / own["score"], gain("--folds=families --explore=25"), gain("--folds=families --explore=all"),
                unlearnt / exp3["score"], gain("--folds=published")]

    header = ["`--stream`", "`--explore 25`", "`--explore all`", "`exp3`", "`--stream`, published folds"]
    print_with_means(header, {name: row(name) for name in TUNED + ASIDE})


def planted(random: Random) -> Clauses:
    """Random 5-SAT with a hidden solution and its complement, so that no sign gives them away."""
    variables = random.randint(170, 200)
    hidden = [random.choice((-1, 1)) for _ in range(variables + 1)]
    clauses: Clauses = []
    while len(clauses) < 19 * variables:
        clause = [random.choice((-v, v)) for v in random.sample(range(1, variables + 1), 5)]
        if 0 < sum(literal * hidden[abs(literal)] > 0 for literal in clause) < 5:
            clauses.append(clause)
    return clauses


def parities(random: Random) -> Clauses:
    """A random system of equations over four bits each."""
    variables = random.randint(110, 130)
    return [
        [sign * v for sign, v in zip(signs, chosen)]
        for _ in range(int(1.02 * variables))
        for chosen, odd in [(random.sample(range(1, variables + 1), 4), random.randrange(2))]
        for signs in itertools.product((-1, 1), repeat=4) if signs.count(-1) % 2 == odd
    ]


def overconstrained(random: Random) -> Clauses:
    """Random 3-SAT well past its threshold, on which local search is of no use."""
    variables = random.randint(250, 280)
    lines = random_clauses(random, range(1, variables + 1), 5 * variables)
    return [[int(word) for word in line.split()[:-1]] for line in lines]


def write(path: Path, clauses: Clauses) -> Path:
    variables = max(abs(literal) for clause in clauses for literal in clause)
    lines = (" ".join(map(str, clause)) + " 0\n" for clause in clauses)
    path.write_text(f"p cnf {variables} {len(clauses)}\n" + "".join(lines))
    return path


def real(folder: Path, cores: int) -> None:
    def rows() -> Iterator[list[object]]:
        families: list[Callable[[Random], Clauses]] = [planted, parities, overconstrained]
        for family in families:
            flags = {"alone": [], "learn": [f"--learn={folder}/learn.db"],
                     "explore": [f"--learn={folder}/explore.db", "--explore=25"]}
            seconds: dict[str, list[float]] = {name: [] for name in flags}
            for number in range(40):
                path = write(folder / f"{family.__name__}-{number}.cnf", family(Random(number)))
                for name in rotated(list(flags), number):
                    if name != "alone" or number >= 20:
                        limits = [f"--cores={cores}", f"--timeout={CUTOFF}"]
                        seconds[name].append(timed([selector(), "solve", path, *limits, *flags[name]]).seconds)
            yield [family.__name__, *(sum(own[-20:]) for own in seconds.values())]

    print_table(["The last 20 of 40, seconds", "No learning", "`--learn`", "With `--explore 25`"], list(rows()))


def overhead(folder: Path, rounds: int) -> None:
    """The store is filled by solves of a formula with features, and its rows are then repeated."""
    store = folder / "full.db"
    tiny, other = write(folder / "tiny.cnf", [[1, 2], [-1]]), write(folder / "other.cnf", overconstrained(Random(1)))
    for number in range(20):
        path = write(folder / "filler.cnf", [parities, overconstrained][number % 2](Random(number)))
        timed([selector(), "solve", path, f"--learn={store}", "--cores=2", "--timeout=0.5"])
    with sqlite3.connect(store) as database:
        columns = "kind, instance, stamp, family, is_feasible, cutoff, layout, features, runs"
        for _ in range(499):
            database.execute(f"INSERT INTO solves ({columns}) SELECT {columns} FROM solves WHERE id <= 20")
    timed([selector(), "solve", tiny, f"--learn={store}"])
    rows = []
    cases = {"A tiny formula": [str(tiny)], "One cut off after its plan": [str(other), "--timeout=0.2"]}
    for name, flags in cases.items():
        command = [selector(), "solve", *flags, "--cores=2"]
        usages = in_turns({"alone": command, "learn": [*command, f"--learn={store}"]}, rounds)
        alone, learning = (1000 * median(usage.seconds for usage in own) for own in usages.values())
        rows.append([name, alone, learning, learning - alone])
    print_table(["Milliseconds", "No learning", "`--learn`", "Added"], rows)


def main() -> None:
    parser = options(__doc__, rounds=41)
    parser.add_argument("part", choices=("first", "stream", "real", "overhead"))
    parser.add_argument("--cores", type=int, default=2, help="of the real solves")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        parts: dict[str, Callable[[], None]] = {
            "first": first,
            "stream": stream,
            "real": lambda: real(Path(folder), given.cores),
            "overhead": lambda: overhead(Path(folder), given.rounds),
        }
        parts[given.part]()


if __name__ == "__main__":
    main()
