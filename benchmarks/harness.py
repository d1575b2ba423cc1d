"""What the benchmark scripts share: where things are, timing a whole process, and printing a table."""

import os
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent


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


def public_data(relative: str) -> Path:
    """A path in the public data."""
    if "SELECTOR_DATA" not in os.environ:
        sys.exit("error: this benchmark needs the public data. Set SELECTOR_DATA to its folder.")
    return Path(os.environ["SELECTOR_DATA"]) / relative


def timed(command: Sequence[str | Path]) -> Usage:
    """Runs a command to its end, with its output thrown away."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    return Usage(process.returncode, seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints a Markdown table, as the docs quote it."""
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row) + " |")
