"""The main job on real input: collect on every second instance of the public corpus, train, and solve the others.

Usage: held_out.py FOLDER. All work is kept in FOLDER, and a script that is stopped goes on from there.
"""

import csv
import json
import os
import statistics
import subprocess
import sys
import time
from dataclasses import asdict, dataclass
from pathlib import Path

from corpus import index, plain_text, satisfies
from harness import print_table, public_data, selector

CUTOFF = 3
SOLVERS = ["cadical", "clasp", "cryptominisat", "minisat", "picosat"]
STATUS_OF_EXIT_CODE = {10: "SAT", 20: "UNSAT", 0: "UNKNOWN"}
MARK = "SELECTOR_HELD_OUT"


@dataclass(frozen=True)
class Solve:
    """One whole process of `selector solve`."""

    file: str
    status: str
    seconds: float
    assignment_fails: bool
    processes_left: int


def collect(folder: Path, name: str, files: list[str]) -> Path:
    """Each solver alone on each of the files."""
    scenario = folder / name
    if not (scenario / "run_details.csv").exists():
        listing = "\n".join(str(public_data("cnf/corpus") / file) for file in files)
        flags = ["--portfolio", str(folder / "portfolio.toml"), "--cutoff", str(CUTOFF), "--jobs", "1"]
        subprocess.run([selector(), "collect", "-", *flags, "--out", scenario], input=listing, text=True, check=True)
    return scenario


def marked_processes() -> int:
    """The processes that descend from a solve, told by the variable that they inherit."""
    count = 0
    for environment in Path("/proc").glob("[0-9]*/environ"):
        try:
            count += f"{MARK}={os.getpid()}\0".encode() in environment.read_bytes()
        except OSError:
            continue
    return count


def solve(model: Path, file: str) -> Solve:
    instance = public_data("cnf/corpus") / file
    command = [selector(), "solve", str(instance), "--model", str(model), "--cores", "2", "--timeout", str(CUTOFF)]
    start = time.perf_counter()
    run = subprocess.run(command, capture_output=True, text=True, env={**os.environ, MARK: str(os.getpid())})
    seconds = time.perf_counter() - start
    left = marked_processes()
    status = STATUS_OF_EXIT_CODE[run.returncode]
    return Solve(file, status, seconds, status == "SAT" and not satisfies(run.stdout, plain_text(file)), left)


def solve_all(model: Path, files: list[str], log: Path) -> list[Solve]:
    solves = [Solve(**json.loads(line)) for line in log.read_text().splitlines()] if log.exists() else []
    for file in files[len(solves):]:
        solves.append(solve(model, file))
        with log.open("a") as lines:
            print(json.dumps(asdict(solves[-1])), file=lines)
    return solves


def figures(name: str, times: list[float]) -> tuple[str, int, float]:
    """Solved and PAR2, where a failure has an infinite time."""
    return name, sum(t <= CUTOFF for t in times), statistics.mean(t if t <= CUTOFF else 2.0 * CUTOFF for t in times)


def times_alone(scenario: Path) -> dict[str, list[float]]:
    times: dict[str, list[float]] = {solver: [] for solver in SOLVERS}
    with (scenario / "run_details.csv").open() as table:
        for run in csv.DictReader(table):
            times[run["solver"]].append(float(run["wall_seconds"] if run["ending"] == "solved" else "inf"))
    return times


def times_of(solves: list[Solve]) -> list[float]:
    return [solve.seconds if solve.status != "UNKNOWN" else float("inf") for solve in solves]


def portfolio_in(folder: Path) -> Path:
    folder.mkdir(exist_ok=True)
    (folder / "portfolio.toml").write_text("".join(f'[[solver]]\nname = "{solver}"\n' for solver in SOLVERS))
    return folder / "portfolio.toml"


def main(folder: Path) -> None:
    portfolio = portfolio_in(folder)
    known = {row["file"]: row["status"] for row in index()}
    seen, unseen = list(known)[0::2], list(known)[1::2]

    model = folder / "half.model"
    if not model.exists():
        training = collect(folder, "seen", seen)
        subprocess.run([selector(), "train", training, "--portfolio", portfolio, "--out", model], check=True)
    alone = times_alone(collect(folder, "unseen", unseen))
    solves = solve_all(model, unseen, folder / "solves.jsonl")

    print_table(["", f"Solved of {len(unseen)}", "PAR2 (s)"], [
        figures("`solve --cores 2`", times_of(solves)),
        *(figures(solver, times) for solver, times in alone.items()),
        figures("virtual best", [min(times) for times in zip(*alone.values())]),
    ])
    faults = {
        "answers that contradict index.csv": sum({s.status, known[s.file]} == {"SAT", "UNSAT"} for s in solves),
        "assignments that fail": sum(s.assignment_fails for s in solves),
        "processes left": sum(s.processes_left for s in solves),
    }
    print("\n" + ", ".join(f"{count} {fault}" for fault, count in faults.items()))
    sys.exit(any(faults.values()))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
