"""The total time of exp3 and lri beside equal's, on streams of ASlib scenarios at 4 cores, over several seeds."""

import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import print_table, public_data, selector

SCENARIOS = ["SAT11-HAND", "SAT11-INDU", "SAT11-RAND", "SAT12-HAND", "SAT12-INDU", "SAT12-RAND"]
LEARNERS = ["exp3", "lri"]
SEEDS = range(1, 6)


def totals(names: list[str], seed: int) -> list[dict[str, float]]:
    """For each scenario, each method's total time."""
    with tempfile.TemporaryDirectory() as folder:
        figures = Path(folder) / "figures.json"
        methods = ",".join([*LEARNERS, "equal"])
        flags = ["--method", methods, "--cores", "4", "--seed", str(seed), "--json", str(figures)]
        folders = [public_data(f"aslib/{name}") for name in names]
        subprocess.run([selector(), "evaluate", *folders, *flags], check=True, capture_output=True)
        scenarios = json.loads(figures.read_text())["scenarios"]
    return [{result["method"]: result["total_time"] for result in scenario["results"]} for scenario in scenarios]


def row(name: str, streams: list[dict[str, float]]) -> list[str]:
    """The mean hours, and the mean change against equal with its range over the seeds."""
    cells = [name, *(f"{statistics.mean(s[method] for s in streams) / 3600:.1f}" for method in ["equal", *LEARNERS])]
    for method in LEARNERS:
        changes = [stream[method] / stream["equal"] - 1 for stream in streams]
        cells.append(f"{statistics.mean(changes):+.0%} ({min(changes):+.0%} to {max(changes):+.0%})")
    return cells


def main() -> None:
    names = sys.argv[1:] or SCENARIOS
    by_seed = [totals(names, seed) for seed in SEEDS]
    print_table(
        ["Scenario", "equal (h)", "exp3 (h)", "lri (h)", "exp3 against equal", "lri against equal"],
        [row(name, [streams[i] for streams in by_seed]) for i, name in enumerate(names)],
    )


if __name__ == "__main__":
    main()
