"""What `selector solve` adds to its solvers' time, as a whole process.

Usage: solve.py [start] [overhead]   (both by default)

start     a formula of three clauses, beside a .NET program that does nothing
overhead  the default model on the corpus's slower instances, beside the solver that answered
"""

import json
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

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
    medians = {name: statistics.median(u.seconds for u in column) for name, column in zip(commands, zip(*rounds))}
    nothing = medians["A .NET program that does nothing"]
    print_table(("Command", "ms", "Ratio"), [(name, round(1000 * s), s / nothing) for name, s in medians.items()])
    return [Ratio("`solve` on a tiny formula", "a .NET program that does nothing", medians["`solve`"] / nothing)]


def seconds_alone(solver: str, formula: Path) -> float:
    words = ALONE[solver].split()
    return timed(["timeout", TIMEOUT, *([selector()] if words[0] == "engine" else []), *words, formula]).seconds


def overhead() -> list[Ratio]:
    """Of the instances that take CaDiCaL 1.5 to 5 s and every fourth slower one, those whose winner needs over 2 s."""
    middling = [row for row in corpus.index() if 1.5 < float(row["cadical_seconds"]) < 5]
    slower = [row for row in corpus.index() if float(row["cadical_seconds"]) >= 5]
    rows: list[tuple[str, str, float, float, float]] = []
    with tempfile.TemporaryDirectory() as folder:
        formula, result_file = Path(folder, "formula.cnf"), Path(folder, "result.json")
        for file in (row["file"] for row in middling + slower[::4]):
            formula.write_text(corpus.plain_text(file), "latin-1")
            whole = timed([selector(), "solve", formula, "--timeout", TIMEOUT, "--json", result_file]).seconds
            result = json.loads(result_file.read_text())
            own = sum(run["seconds"] for run in result["runs"] if run["solver"] == result["solver"])
            if own > 2:
                rows.append((file, result["solver"], whole, own, seconds_alone(result["solver"], formula)))
    print_table(("Instance", "Answered by", "Whole `solve` (s)", "That solver in it (s)", "Alone (s)"), rows)
    measure = f"`solve` where the solver needs over 2 s, median of {len(rows)}"
    return [
        Ratio(measure, "that solver's time in it", statistics.median(whole / own for *_, whole, own, _ in rows)),
        Ratio(measure, "that solver run alone", statistics.median(whole / alone for *_, whole, _, alone in rows)),
    ]


if __name__ == "__main__":
    parts = {"start": start, "overhead": overhead}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    for part in sys.argv[1:] or parts:
        print(*parts[part](), sep="\n")
