"""Selector on the splits of SMT-Select, beside the results that its authors publish.

Usage: smt_select.py RESULTS   (the folder data/results of a clone of github.com/JohnLyu2/smt-select)

A figure is theirs: on each split the share of the PAR2 gap that is closed between the best solver on its test instances
and the virtual best, and of that the mean over the splits.
"""

import json
import math
import subprocess
import sys
from pathlib import Path
from statistics import mean, stdev

from harness import print_table, public_data, selector

LOGICS = ("BV", "QF_IDL", "QF_NRA")
OURS = {
    "Selector, with a schedule": ["--method", "forest"],
    "Selector, as a single choice": ["--method", "forest:hedge=off", "--no-presolve"],
    "Selector's schedule with no features": ["--method", "hedged"],
}


def published(summary: Path) -> list[dict[str, float]]:
    return [split["test_metrics"] for split in json.loads(summary.read_text())["seeds"]]


def gaps(logic: str, flags: list[str], theirs: list[dict[str, float]]) -> list[float]:
    """Each split's yardsticks must be the published ones, or the figures could not be compared."""
    protocol = ["--splits", "splits.csv", "--par", "2", "--keep-unsolvable", "--cores", "1", "--json", "-"]
    command = [selector(), "evaluate", str(public_data(f"smt-comp/{logic}")), *protocol, *flags]
    scenario = json.loads(subprocess.check_output(command, stderr=subprocess.DEVNULL))["scenarios"][0]
    for split, known in zip(scenario["splits"], theirs, strict=True):
        for field, key in (("overall_best_score", "sbs_avg_par2"), ("virtual_best_score", "vbs_avg_par2")):
            if not math.isclose(split[field], known[key], rel_tol=1e-6):
                sys.exit(f"error: {logic}, {split['split']}: {field} is {split[field]}, and theirs {known[key]}.")
    return [split["gap_closed_overall"] for split in scenario["results"][0]["splits"]]


def main(results: Path) -> None:
    figures = {name: [gaps(own, flags, published(results / "lite" / own / "summary.json")) for own in LOGICS]
               for name, flags in OURS.items()}
    for folder in sorted(path.parents[1] for path in results.rglob(f"{LOGICS[0]}/summary.json")):
        figures[str(folder.relative_to(results))] = [
            [split["gap_cls_par2"] for split in published(folder / logic / "summary.json")] for logic in LOGICS]
    print_table(("Selector", *LOGICS, "Mean"), [
        (name, *(f"{mean(own):.2f} ± {stdev(own):.2f}" for own in logics), mean(map(mean, logics)))
        for name, logics in figures.items()])


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__))
