"""Draws the README's plot from the CSV file of `rivals.py FOLDER two --csv FILE`. It needs matplotlib."""

import argparse
import csv
from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure

# An instance that a side does not solve is drawn on this line, beyond both time limits.
UNSOLVED = 40
LEAST = 0.001
GROUPS = {"corpus": ("easy, at 10 s", "o", "#0072b2"), "hard": ("hard, at 15 s", "^", "#d55e00")}
TICKS = {0.001: "1 ms", 0.01: "10 ms", 0.1: "0.1 s", 1: "1 s", 10: "10 s", UNSOLVED: "unsolved"}


def draw(rows: list[dict[str, str]]) -> Figure:
    figure = Figure(figsize=(6.4, 4.6), layout="constrained")
    axes = figure.subplots()
    axes.axline((1, 1), (10, 10), color="grey", linewidth=0.8)
    for folder, (label, marker, colour) in GROUPS.items():
        own = [row for row in rows if row["instance"].startswith(folder)]
        theirs, ours = ([min(float(row[side]), UNSOLVED) for row in own] for side in ("theirs", "ours"))
        axes.scatter(theirs, ours, s=24, marker=marker, color=colour, alpha=0.65, label=f"{len(own)} {label}")
    axes.set(xscale="log", yscale="log", xlim=(LEAST, 1.5 * UNSOLVED), ylim=(LEAST, 1.5 * UNSOLVED))
    axes.set(xlabel="Kissat and CaDiCaL, racing", ylabel="Selector", title="Time for each SAT instance, on two cores")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_ticks(list(TICKS), list(TICKS.values()))
    axes.minorticks_off()
    axes.text(0.002, 1, "Selector is slower", color="dimgrey")
    axes.text(1, 0.003, "Selector is faster", color="dimgrey")
    axes.legend(loc="upper left")
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, metavar="FILE.csv")
    parser.add_argument("plot", type=Path, metavar="FILE.svg")
    given = parser.parse_args()
    with given.table.open() as file:
        rows = [row for row in csv.DictReader(file) if row["part"] == "two"]

    # With a fixed salt and no date, the same runs give the same file.
    with rc_context({"svg.hashsalt": "selector", "svg.fonttype": "none"}):
        draw(rows).savefig(given.plot, metadata={"Date": None})


if __name__ == "__main__":
    main()
