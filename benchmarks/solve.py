"""What `selector solve` adds to its solvers' time, as a whole process.

Usage: solve.py [start] [overhead]   (both by default)

start     a formula of three clauses, beside a .NET program that does nothing
overhead  the corpus's slower instances, beside the solver that answered: with a model that chooses one solver, and with
          the default model, which hedges
"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from pathlib import Path
from statistics import median

import corpus
from harness import CHECKOUT, Ratio, print_table, selector, timed

ROUNDS = 41
TIMEOUT = "20"

# Each solver of the default model, called as Selector calls it.
ALONE = {
    "cadical": "cadical -q --seed=1",
    "clasp": "clasp --seed=1 --parallel-mode=1",
    "cryptominisat": "cryptominisat5 --verb=0 --random=1 --threads=1",
    "minisat": "minisat -verb=0",
    "picosat": "picosat -s 1",
    "cdcl": "engine cdcl",
    "cdcl-2": "engine cdcl --threads=2",
    "sparrow": "engine sparrow",
}

NO_OP_PROJECT = """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>
<OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><PublishReadyToRun>true</PublishReadyToRun>
<SelfContained>false</SelfContained><InvariantGlobalization>true</InvariantGlobalization>
</PropertyGroup></Project>"""


def no_op() -> Path:
    """A .NET program that does nothing, published once."""
    program = CHECKOUT / "artifacts/no-op/no-op"
    if not program.exists():
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "no-op.csproj").write_text(NO_OP_PROJECT)
            Path(folder, "Program.cs").write_text("return 0;")
            subprocess.run(["dotnet", "publish", folder, "-m:1", "-v", "q", "-o", program.parent], check=True)
    return program


def start() -> list[Ratio]:
    with tempfile.TemporaryDirectory() as folder:
        formula, portfolio = Path(folder, "tiny.cnf"), Path(folder, "portfolio.toml")
        formula.write_text("p cnf 3 3\n1 2 0\n-1 0\n-2 3 0\n")
        portfolio.write_text('[[solver]]\nname = "cadical"\n[[solver]]\nname = "minisat"\n')
        solve = [selector(), "solve", str(formula)]
        commands: dict[str, Sequence[str | Path]] = {
            "A .NET program that does nothing": [no_op()],
            "`engine cdcl`": [selector(), "engine", "cdcl", formula],
            "`solve`": solve,
            "`solve --model`, with the engine": [*solve, "--model", CHECKOUT / "data/default.model"],
            "`solve --model`, without it": [*solve, "--model", CHECKOUT / "tests/Fixtures/model-1/forest.model"],
            "`solve --portfolio`, CaDiCaL and MiniSat": [*solve, "--portfolio", portfolio],
        }
        rounds = [[timed(command) for command in commands.values()] for _ in range(ROUNDS)]
    if any(usage.exit_code != 10 for usages in rounds for usage in usages[1:]):
        sys.exit("error: the formula was not solved.")
    medians = {name: median(u.seconds for u in column) for name, column in zip(commands, zip(*rounds))}
    nothing = medians["A .NET program that does nothing"]
    print_table(("Command", "ms", "Ratio"), [(name, round(1000 * s), s / nothing) for name, s in medians.items()])
    return [Ratio("`solve` on a tiny formula", "a .NET program that does nothing", medians["`solve`"] / nothing)]


def seconds_alone(solver: str, formula: Path) -> float:
    words = ALONE[solver].split()
    return timed(["timeout", TIMEOUT, *([selector()] if words[0] == "engine" else []), *words, formula]).seconds


@dataclass(frozen=True)
class Solved:
    """The seconds of one solve: all of it, its winner's, the others' turns that the winner waited for, and alone."""

    file: str
    solver: str
    whole: float
    own: float
    waiting: float
    alone: float


def slowly_solved(file: str, formula: Path, flags: Sequence[str | Path]) -> Solved | None:
    """None unless a solver answered, and needed over 2 s."""
    result_file = formula.with_suffix(".json")
    whole = timed([selector(), "solve", formula, "--timeout", TIMEOUT, "--json", result_file, *flags]).seconds
    result = json.loads(result_file.read_text())
    solver, end = result["solver"], result["seconds"]
    own = sum(run["seconds"] for run in result["runs"] if run["solver"] == solver)
    if own <= 2:
        return None
    planned = result["features"]["start"] + result["features"]["seconds"]
    turns = [(s["start"], s["start"] + s["seconds"]) for s in result["slices"] if s["solver"] == solver]
    running = sum(max(0, min(stop, end) - max(start, planned)) for start, stop in turns)
    return Solved(file, solver, whole, own, end - planned - running, seconds_alone(solver, formula))


def overhead_ratios(name: str, solves: Sequence[Solved]) -> list[Ratio]:
    print(f"\n{name}\n")
    print_table(
        ("Instance", "Answered by", "Whole `solve` (s)", "That solver in it (s)", "Waiting (s)", "Alone (s)"),
        [astuple(solved) for solved in solves],
    )
    measure = f"{name}, median of {len(solves)}"
    return [
        Ratio(measure, "that solver's time in it", median(s.whole / s.own for s in solves)),
        Ratio(measure, "that and its waiting", median(s.whole / (s.own + s.waiting) for s in solves)),
        Ratio(measure, "that solver run alone", median(s.whole / s.alone for s in solves)),
    ]


def overhead() -> list[Ratio]:
    """On the instances that take CaDiCaL 1 to 5 s, and on every eighth slower one."""
    middling = [row["file"] for row in corpus.index() if 1 < float(row["cadical_seconds"]) < 5]
    slower = [row["file"] for row in corpus.index() if float(row["cadical_seconds"]) >= 5]
    with tempfile.TemporaryDirectory() as folder:
        formula, model, data = Path(folder, "formula.cnf"), Path(folder, "ranker.model"), CHECKOUT / "data"
        train = ["train", data / "aslib/SAT-CORPUS", "--portfolio", data / "default-portfolio.toml", "--out", model]
        subprocess.run([selector(), *train, "--method", "knn", "--no-presolve"], capture_output=True, check=True)
        ways: dict[str, Sequence[str | Path]] = {
            "`solve` with one chosen solver": ["--model", model, "--cores", "1"],
            "`solve` with the default model": [],
        }
        solves: dict[str, list[Solved]] = {name: [] for name in ways}
        for file in middling + slower[::8]:
            formula.write_text(corpus.plain_text(file), "latin-1")
            for name, flags in ways.items():
                if solved := slowly_solved(file, formula, flags):
                    solves[name].append(solved)
    return [ratio for name in ways for ratio in overhead_ratios(name, solves[name])]


if __name__ == "__main__":
    parts = {"start": start, "overhead": overhead}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    for part in sys.argv[1:] or parts:
        print(*parts[part](), sep="\n")
