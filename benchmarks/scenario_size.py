"""Time and peak memory of reading and training, at one and at ten times the size of SAT12-INDU.

The larger scenario repeats each instance under new names. Its numbers are moved by up to 10%, so that the learner meets
no exact copies. Training single-best does next to nothing but read the scenario, and so stands for reading.

Then the CPU time and memory of ten folds on generated tables of 20,000 instances and 200 features.
"""

import math
import random
import shutil
import sys
import tempfile
from pathlib import Path

from harness import Usage, print_table, public_data, selector, timed

TRIES = 3


def moved(cell: str, chance: random.Random) -> str:
    """A number less up to 10%, so that a success stays within the cutoff. Other cells stay as they are."""
    try:
        value = float(cell)
    except ValueError:
        return cell
    return cell if value in (0, -512) else f"{value * chance.uniform(0.9, 1):.6g}"


def enlarge(source: Path, target: Path, copies: int) -> None:
    chance = random.Random(1)
    target.mkdir()
    shutil.copy(source / "description.txt", target)
    for table in ("algorithm_runs", "feature_values", "feature_costs", "feature_runstatus", "cv"):
        lines = (source / f"{table}.arff").read_text().splitlines()
        first_row = [line.upper() for line in lines].index("@DATA") + 1
        rows = [line.split(",") for line in lines[first_row:] if line]
        with (target / f"{table}.arff").open("w") as file:
            print(*lines, sep="\n", file=file)
            for copy in range(1, copies):
                for instance, repetition, *cells in rows:
                    values = cells if table == "cv" else [moved(cell, chance) for cell in cells]
                    print(f"{copy}-{instance}", repetition, *values, sep=",", file=file)


def generate(folder: Path, instances: int = 20_000, features: int = 200, solvers: int = 10) -> None:
    """Instances lie around the centres of 40 families. A solver's log time is linear in a few features, plus noise."""
    chance = random.Random(1)
    centres = [[chance.gauss(0, 1) for _ in range(features)] for _ in range(40)]
    slopes = [{chance.randrange(20): chance.gauss(0, 1) for _ in range(4)} for _ in range(solvers)]
    folder.mkdir()
    with (folder / "features.csv").open("w") as values, (folder / "runs.csv").open("w") as runs:
        print("instance", *(f"f{number}" for number in range(features)), sep=",", file=values)
        print("instance", *(f"s{number}" for number in range(solvers)), sep=",", file=runs)
        for instance in range(instances):
            row = [chance.gauss(centre, 0.7) for centre in chance.choice(centres)]
            logs = [chance.gauss(5 + row[20] + sum(row[f] * slope for f, slope in own.items()), 1) for own in slopes]
            print(f"i{instance}", *(math.exp(value) for value in row), sep=",", file=values)
            print(f"i{instance}", *(f"{min(math.exp(log), 1000):.3f}" for log in logs), sep=",", file=runs)


def ten_folds(scenario: Path) -> None:
    usage = timed([selector(), "evaluate", scenario, "--cutoff", "1000", "--json", scenario.parent / "figures.json"])
    if usage.exit_code != 0:
        sys.exit("error: the evaluation failed.")
    print()
    print_table(("Work", "Seconds", "CPU seconds", "Peak (MB)"),
                [("ten folds at 1, 2, 4 and 8 cores", usage.seconds, usage.cpu_seconds, round(usage.peak_bytes / 1e6))])


def train(scenario: Path, method: str, model: Path) -> Usage:
    """The quickest of a few tries."""
    tries = [timed([selector(), "train", scenario, "--method", method, "--out", model]) for _ in range(TRIES)]
    if any(usage.exit_code != 0 for usage in tries):
        sys.exit(f"error: training {method} on {scenario} failed.")
    return min(tries, key=lambda usage: usage.seconds)


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for copies in (1, 10):
            scenario = Path(folder, f"{copies}x")
            enlarge(public_data("aslib/SAT12-INDU"), scenario, copies)
            megabytes = sum(file.stat().st_size for file in scenario.iterdir()) / 1e6
            for work, method in (("read", "single-best"), ("read and train forest", "forest")):
                usage = train(scenario, method, Path(folder, "model"))
                rows.append((f"{copies}x", megabytes, work, usage.seconds, round(usage.peak_bytes / 1e6)))
        print_table(("Size", "Files (MB)", "Work", "Seconds", "Peak (MB)"), rows)
        generate(Path(folder, "generated"))
        ten_folds(Path(folder, "generated"))


if __name__ == "__main__":
    main()
