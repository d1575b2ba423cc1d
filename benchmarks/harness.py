"""What the benchmark scripts share: where things are, timing a whole process, and printing a table."""

import argparse
import csv
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import TypeVar

CHECKOUT = Path(__file__).resolve().parent.parent
NUMBER = r"([-+]?\d[\d.]*(?:e[-+]?\d+)?)"
Command = Sequence[str | Path]
T = TypeVar("T")


@dataclass(frozen=True)
class Usage:
    """What one process used, with the children that it waited for."""

    exit_code: int
    seconds: float
    cpu_seconds: float
    peak_bytes: int


@dataclass(frozen=True)
class Ratio:
    """A figure of Selector's over the same figure of a peer, taken in the same run. Less is better."""

    measure: str
    peer: str
    value: float

    def __str__(self) -> str:
        return f"{self.measure}: {self.value:.2f} of {self.peer}"


def selector() -> str:
    """The executable to measure: $SELECTOR, or else the one that `dotnet publish src/Cli` made."""
    path = Path(os.environ.get("SELECTOR", CHECKOUT / "artifacts/publish/Selector.Cli/release/selector"))
    if not path.is_file():
        sys.exit(f"error: {path} is missing. Run `dotnet publish src/Cli`, or set SELECTOR.")
    return str(path)


def options(usage: str | None, rounds: int) -> argparse.ArgumentParser:
    """The options that the comparisons of whole processes share."""
    parser = argparse.ArgumentParser(description=usage, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rounds", type=positive, default=rounds, metavar="N", help="a time is the median of so many")
    parser.add_argument("--csv", type=Path, metavar="FILE", help="write the single measurements here")
    return parser


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("give a number from 1 up")
    return int(text)


def public_data(relative: str) -> Path:
    """A path in the public data."""
    if "SELECTOR_DATA" not in os.environ:
        sys.exit("error: this benchmark needs the public data. Set SELECTOR_DATA to its folder.")
    return Path(os.environ["SELECTOR_DATA"]) / relative


def timed(command: Command) -> Usage:
    """Runs a command to its end, with its output thrown away."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    return Usage(process.returncode, seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024)


def in_turns(commands: Mapping[str, Command], rounds: int) -> dict[str, list[Usage]]:
    """Times each command once a round. Each round starts with the next one, so that none always goes first."""
    names = list(commands)
    usages: dict[str, list[Usage]] = {name: [] for name in names}
    for number in range(rounds):
        for name in rotated(names, number):
            usages[name].append(timed(commands[name]))
    return usages


def rotated(names: Sequence[str], places: int) -> list[str]:
    first = places % len(names)
    return [*names[first:], *names[:first]]


@contextmanager
def on_processors(count: int) -> Iterator[None]:
    """Whatever is started meanwhile has only so many processors, for its own work too."""
    allowed = os.sched_getaffinity(0)
    if len(allowed) < count:
        sys.exit(f"error: this benchmark needs {count} processors.")
    os.sched_setaffinity(0, sorted(allowed)[:count])
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)


def with_interval(statistic: Callable[[Sequence[T]], float], sample: Sequence[T]) -> str:
    """A statistic, and in brackets the middle 90% of it on 2,000 bootstrap samples."""
    random = Random(1)
    values = sorted(statistic(random.choices(sample, k=len(sample))) for _ in range(2000))
    return f"{statistic(sample):.2f} ({values[100]:.2f}–{values[1900]:.2f})"


def write_csv(path: Path | None, rows: Sequence[Mapping[str, object]]) -> None:
    """Writes rows, whose columns may differ, if there is a path."""
    if path is not None:
        with path.open("w", newline="") as file:
            table = csv.DictWriter(file, list(dict.fromkeys(column for row in rows for column in row)))
            table.writeheader()
            table.writerows(rows)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints a Markdown table, as the docs quote it."""
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row) + " |")
