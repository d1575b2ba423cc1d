"""Our forest and a whole `evaluate`, beside scikit-learn's ExtraTreesRegressor fitting the ten folds' forests.

    python3 benchmarks/forest.py [SCENARIO]

Both fit 200 trees that try half the features at a split, on the same tables and on all cores. The two take turns, and
each time is the median of three.
"""

import statistics
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from harness import CHECKOUT, Ratio, print_table, public_data, selector, timed

ROUNDS = 3
LEAF_SIZES = ("1", "2")

# Debian's scikit-learn belongs to Debian's Python.
SKLEARN = ["/usr/bin/python3", str(CHECKOUT / "benchmarks/sklearn_forest.py")]


def figures(command: Sequence[str | Path]) -> list[float]:
    return [float(word) for word in subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout.split()]


def evaluate_seconds(scenario: Path) -> float:
    usage = timed([selector(), "evaluate", scenario, "--method", "forest", "--cores", "1,2,4,8"])
    if usage.exit_code != 0:
        sys.exit(f"error: evaluate ended with {usage.exit_code}.")
    return usage.seconds


def beside_sklearn(name: str = "SAT12-INDU") -> list[Ratio]:
    scenario = public_data(f"aslib/{name}")
    subprocess.run(["dotnet", "build", CHECKOUT / "benchmarks", "-c", "Release"], stdout=subprocess.DEVNULL, check=True)
    program = CHECKOUT / "artifacts/bin/Selector.Benchmarks/release/Selector.Benchmarks"
    rows, ratios = [], []
    with tempfile.TemporaryDirectory() as tables:
        for leaf in LEAF_SIZES:
            rounds = [
                [*figures([program, "forest", scenario, tables, leaf]), *figures([*SKLEARN, tables, leaf])]
                + [evaluate_seconds(scenario)]
                for _ in range(ROUNDS)
            ]
            ours, our_error, theirs, their_error, whole = map(statistics.median, zip(*rounds))
            rows.append([leaf, ours, theirs, f"{our_error:.4f}", f"{their_error:.4f}", whole])
            ratios += [
                Ratio(f"Fitting ten forests, leaves of {leaf}", "scikit-learn", ours / theirs),
                Ratio(f"Their held-out error, leaves of {leaf}", "scikit-learn's", our_error / their_error),
                Ratio("A whole `evaluate`", f"scikit-learn's fitting, leaves of {leaf}", whole / theirs),
            ]
    print_table(["Leaf size", "Ours (s)", "scikit-learn (s)", "Our error", "Its error", "A whole `evaluate` (s)"], rows)
    return ratios


if __name__ == "__main__":
    beside_sklearn(*sys.argv[1:2])
