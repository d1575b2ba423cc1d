"""What the contests of whole processes share: the instances, models that never saw their family, and a stopwatch."""

import csv
import json
import lzma
import os
import select
import shutil
import signal
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from harness import CHECKOUT, Command, on_processors, public_data, selector, with_interval

FOLDS = 5
Entry = dict[str, Any]


@dataclass(frozen=True)
class Instance:
    """A public instance, unpacked. `name` is the one in the default scenarios."""

    name: str
    path: Path
    row: dict[str, str]

    @property
    def family(self) -> str:
        return self.row["family"]


def unpacked(collection: str, folder: Path, prefix: str = "") -> list[Instance]:
    """The instances of one index. What follows SATLIB's `%` is cut off, as most solvers refuse it."""
    instances = []
    with public_data(f"{collection}/index.csv").open() as table:
        for row in csv.DictReader(table):
            name = prefix + row["file"].removesuffix(".xz")
            path = folder / name
            if not path.exists():
                text = lzma.decompress(public_data(f"{collection}/{row['file']}").read_bytes())
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(text.split(b"\n%")[0].rstrip() + b"\n" if name.endswith(".cnf") else text)
            instances.append(Instance(name, path, row))
    return instances


def models_without_family(kind: str, instances: Sequence[Instance], folder: Path) -> dict[str, Path]:
    """For each family, the kind's default model as it would be without that family and a fifth of the others."""
    folds: list[list[str]] = [[] for _ in range(FOLDS)]
    sizes = Counter(instance.family for instance in instances)
    for family, _ in sorted(sizes.items(), key=lambda size: (-size[1], size[0])):
        min(folds, key=lambda fold: sum(sizes[own] for own in fold)).append(family)

    models: dict[str, Path] = {}
    for number, fold in enumerate(folds):
        model = folder / f"{kind}-{number}.model"
        if not model.exists():
            left_out = {instance.name for instance in instances if instance.family in fold}
            scenario = folder / f"{kind}-{number}"
            scenario.mkdir(exist_ok=True)
            for table in (CHECKOUT / "data/default" / kind).iterdir():
                lines = table.read_text().splitlines(keepends=True)
                kept = [line for line in lines if line.split(",")[0].strip("'\"") not in left_out]
                (scenario / table.name).write_text("".join(kept))
            subprocess.run([CHECKOUT / "data/default/train", kind, scenario, model], check=True, capture_output=True,
                           env={**os.environ, "SELECTOR": selector()})
        models |= dict.fromkeys(fold, model)
    return models


def with_only(programs: Sequence[str], folder: Path) -> dict[str, str]:
    """An environment whose PATH has only these programs, each as the present PATH first finds it."""
    folder.mkdir(exist_ok=True)
    for name in programs:
        (folder / name).unlink(missing_ok=True)
        (folder / name).symlink_to(shutil.which(name) or sys.exit(f"error: put {name} on the PATH."))
    return {**os.environ, "PATH": str(folder.resolve())}


@dataclass(frozen=True)
class Ended:
    """One process: its seconds, which are infinite if it had to be ended, its exit code and its output."""

    seconds: float
    exit_code: int
    output: str


def side_by_side(
    commands: Sequence[Command], seconds: float, is_race: bool = False, env: dict[str, str] | None = None
) -> list[Ended]:
    """Runs commands at once, and kills them after so long. In a race the first to exit with 10 or 20 ends all."""
    outputs = [os.fdopen(os.memfd_create("output"), "r", errors="replace") for _ in commands]
    start = time.perf_counter()
    processes = [
        subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.DEVNULL, env=env)
        for command, output in zip(commands, outputs)
    ]
    running = {os.pidfd_open(process.pid): process for process in processes}
    times = dict.fromkeys(processes, float("inf"))
    while running and (left := start + seconds - time.perf_counter()) > 0:
        for descriptor in select.select(list(running), [], [], left)[0]:
            process = running.pop(descriptor)
            times[process] = time.perf_counter() - start
            os.close(descriptor)
            seconds = 0 if is_race and process.wait() in (10, 20) else seconds
    for descriptor, process in running.items():
        process.send_signal(signal.SIGKILL)
        os.close(descriptor)
    ends = []
    for process, output in zip(processes, outputs):
        code = process.wait()
        with output:
            output.seek(0)
            ends.append(Ended(times[process], code, output.read()))
    return ends


def family_of(pid: int) -> list[int]:
    try:
        tasks = Path(f"/proc/{pid}/task").iterdir()
        children = [int(child) for task in tasks for child in (task / "children").read_text().split()]
    except OSError:
        return []
    return [pid, *(member for child in children for member in family_of(child))]


@dataclass(frozen=True)
class Watched:
    """A process with all its descendants: when a solver was first at work, its end, and their peak together."""

    at_work: float
    seconds: float
    megabytes: float
    exit_code: int


def watched(command: Command, seconds: float) -> Watched:
    """Runs a command on one processor, and samples its memory. After so long it is asked to end."""
    start, first, peak = time.perf_counter(), float("inf"), 0
    with on_processors(1):
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        pages = 0
        for pid in family_of(process.pid):
            try:
                pages += int(Path(f"/proc/{pid}/statm").read_text().split()[1])
                if Path(f"/proc/{pid}/comm").read_text().strip() in ("kissat", "cadical"):
                    first = min(first, time.perf_counter() - start)
            except OSError:
                continue
        peak = max(peak, pages * os.sysconf("SC_PAGE_SIZE"))
        if time.perf_counter() - start > seconds:
            process.terminate()
            return Watched(first, float("inf"), peak / 1e6, process.wait())
        time.sleep(0.02)
    return Watched(first, time.perf_counter() - start, peak / 1e6, process.returncode)


def remembered(log: Path, key: str, measure: Callable[[], Entry]) -> Entry:
    """A measurement from the log, or else made now and added to it, so that a script that is stopped goes on."""
    for line in log.read_text().splitlines() if log.exists() else []:
        entry: Entry = json.loads(line)
        if entry["key"] == key:
            return entry
    entry = {"key": key, **measure()}
    with log.open("a") as lines:
        print(json.dumps(entry), file=lines)
    return entry


def par2(times: Sequence[float], limit: float) -> list[float]:
    return [seconds if seconds <= limit else 2 * limit for seconds in times]


def gap(run: Entry, optimum: float | None) -> float:
    if run["value"] is None or optimum is None:
        return 0 if run["done"] else 1
    value: float = run["value"]
    return min(1, abs(value - optimum) / max(abs(value), abs(optimum), 1e-9))


def ratio(ours: Sequence[float], theirs: Sequence[float]) -> str:
    """The ratio of the means, with its interval over the instances."""
    return with_interval(
        lambda pairs: sum(a for a, _ in pairs) / max(1e-9, sum(b for _, b in pairs)), list(zip(ours, theirs)))
