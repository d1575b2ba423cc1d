"""Measures `selector solve` as a whole process, beside a .NET program that does nothing and beside single solvers.

Usage: solve.py start MODEL
       solve.py corpus MODEL LIST TIMEOUT [SOLVER...]

`corpus` solves the instances of the public corpus that LIST names, on 2 cores, and checks each answer with code of
its own. Each SOLVER is a command line such as "clasp -t 2", which is timed on the same instances.
"""

import csv
import json
import lzma
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from harness import CHECKOUT, print_table, public_data, selector, timed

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


def start(model: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        formula, portfolio = Path(folder, "tiny.cnf"), Path(folder, "portfolio.toml")
        formula.write_text("p cnf 3 3\n1 2 0\n-1 0\n-2 3 0\n")
        portfolio.write_text('[[solver]]\nname = "cadical"\n[[solver]]\nname = "minisat"\n')
        commands: dict[str, Sequence[str | Path]] = {
            "a .NET program that does nothing": [no_op()],
            "`selector --version`": [selector(), "--version"],
            "`solve`": [selector(), "solve", formula],
            "`solve --portfolio`": [selector(), "solve", formula, "--portfolio", portfolio],
            "`solve --model`": [selector(), "solve", formula, "--model", model],
        }
        rounds = [[timed(command) for command in commands.values()] for _ in range(15)]
    assert all(usage.exit_code == 10 for usages in rounds for usage in usages[2:])
    medians = [1000 * statistics.median(usage.seconds for usage in column) for column in zip(*rounds)]
    print_table(("command", "ms", "ratio"), [(name, ms, ms / medians[0]) for name, ms in zip(commands, medians)])


def plain_text(path: Path) -> str:
    """The formula without what follows SATLIB's `%`, which most solvers refuse."""
    return lzma.decompress(path.read_bytes()).decode("latin-1").split("\n%")[0] + "\n"


def satisfies(output: str, formula: str) -> bool:
    true = {word for line in output.splitlines() if line.startswith("v ") for word in line.split()[1:]}
    words = [word for line in formula.splitlines() if line.lstrip()[:1] not in "cp" for word in line.split()]
    clauses = (" " + " ".join(words)).split(" 0")
    is_consistent = not any("-" + word in true for word in true)
    return is_consistent and all(true.intersection(clause.split()) for clause in clauses if clause)


def run(command: Sequence[str | Path], timeout: float) -> tuple[float | None, str]:
    """The seconds to an answer, or None, and the output."""
    begin = time.perf_counter()
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=timeout, check=False)
    except subprocess.TimeoutExpired:
        return None, ""
    return (time.perf_counter() - begin if done.returncode in (10, 20) else None), done.stdout


def corpus(model: str, listing: str, limit: str, *solvers: str) -> None:
    folder, timeout = public_data("cnf/corpus").resolve(), float(limit)
    with (folder / "index.csv").open() as index:
        statuses = {folder / row["file"]: row["status"] for row in csv.DictReader(index)}
    times: dict[str, list[float | None]] = {name: [] for name in ("selector", *solvers)}
    overheads = []
    with tempfile.TemporaryDirectory() as scratch:
        formula, result_file = Path(scratch, "formula.cnf"), Path(scratch, "result.json")
        for path in (Path(line).resolve() for line in Path(listing).read_text().splitlines()):
            formula.write_text(text := plain_text(path))
            flags = ["--model", model, "--cores", "2", "--timeout", limit, "--json", str(result_file)]
            seconds, output = run([selector(), "solve", formula, *flags], timeout + 10)
            result = json.loads(result_file.read_text())
            assert {result["status"], statuses[path]} != {"SAT", "UNSAT"}, f"{path}: the answer is wrong"
            assert result["status"] != "SAT" or satisfies(output, text), f"{path}: the assignment is false"
            times["selector"].append(seconds if seconds is not None and seconds <= timeout else None)
            needed = [entry["seconds"] for entry in result["runs"] if entry["solver"] == result["solver"]]
            if seconds is not None and needed and needed[0] > 2:
                overheads.append(100 * (seconds / needed[0] - 1))
            for solver in solvers:
                times[solver].append(run([*solver.split(), formula], timeout)[0])
    rows = [
        (name, len(column), sum(t is not None for t in column), statistics.mean(t or 2 * timeout for t in column))
        for name, column in times.items()
    ]
    print_table(("solver", "instances", "solved", "PAR2"), rows)
    print("overhead in % where the winner needs over 2 s:", *(f"{share:.1f}" for share in sorted(overheads)))


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["start", model_file]:
            start(model_file)
        case ["corpus", model_file, list_file, seconds_allowed, *peers]:
            corpus(model_file, list_file, seconds_allowed, *peers)
        case _:
            sys.exit(__doc__)
