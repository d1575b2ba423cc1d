"""Measures the runner from outside: its CPU times, its cost a run, and how fast solvers are stopped.

Usage: runner.py [cpu] [overhead] [leaks] [losers] [kill]   (all by default)
Set SELECTOR_CGROUPS=off to measure it without control groups. It needs cadical, picosat and GNU time.
"""

import json
import os
import random
import select
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from harness import print_table, selector, timed

TINY = "p cnf 3 3\n1 2 0\n-1 0\n-2 3 0\n"


def write(path: Path, text: str) -> Path:
    path.parent.mkdir(exist_ok=True)
    path.write_text(text)
    return path


def portfolio(folder: Path, commands: Mapping[str, Sequence[str]], head: str = "") -> Path:
    solvers = (f'[[solver]]\nname = "{name}"\ncommand = {json.dumps(command)}\n' for name, command in commands.items())
    return write(folder / "portfolio.toml", head + "".join(solvers))


def random_formula(variables: int) -> str:
    chance = random.Random(variables)
    clauses = [chance.sample(range(1, variables + 1), 3) for _ in range(int(4.5 * variables))]
    lines = (" ".join(str(chance.choice((-1, 1)) * variable) for variable in clause) + " 0\n" for clause in clauses)
    return f"p cnf {variables} {len(clauses)}\n" + "".join(lines)


def cpu(folder: Path) -> None:
    """CaDiCaL under GNU time under the runner, so that both time the same run."""
    solver = ["/usr/bin/time", "-q", "-o", "used", "-f", "%U %S", "cadical", "-q", "{instance}"]
    commands = {"waited for": solver, "orphan": ["sh", "-c", '("$@"; echo finished) &', "sh", *solver]}
    rules = {"waited for": "solved_exit_codes = [10, 20]", "orphan": "solved_pattern = 'finished'"}
    rows = []
    for variables in (100, 200, 230, 260):
        formula = write(folder / "random.cnf", random_formula(variables))
        for kind, command in commands.items():
            file = portfolio(folder, {"cadical": command}, f"[problem]\n{rules[kind]}\n")
            timed([selector(), "solve", formula, "--portfolio", file, "--json", folder / "result.json"])
            ours = 1000 * json.loads((folder / "result.json").read_text())["runs"][0]["cpu_seconds"]
            theirs = 1000 * sum(float(word) for word in (folder / "used").read_text().split())
            rows.append((variables, kind, theirs, ours, ours - theirs))
    print_table(("variables", "solver", "GNU time (ms)", "recorded (ms)", "difference (ms)"), rows)


def seconds_to_sync(path: Path, lines: int) -> float:
    """What the disk takes to keep a journal."""
    start = time.perf_counter()
    with path.open("wb", buffering=0) as file:
        for _ in range(lines):
            file.write(b"x" * 300 + b"\n")
            os.fsync(file.fileno())
    return time.perf_counter() - start


def tiny_instances(folder: Path) -> list[Path]:
    return [write(folder / "instances" / f"{i}.cnf", f"c {i}\n{TINY}") for i in range(100)]


def picosats(count: int) -> dict[str, Sequence[str]]:
    return {f"picosat-{i}": ["picosat", "-s", str(i), "{instance}"] for i in range(count)}


def seconds_to_collect(folder: Path, commands: Mapping[str, Sequence[str]]) -> float:
    file, out = portfolio(folder, commands), folder / f"runs-{len(commands)}"
    flags = ["--portfolio", str(file), "--cutoff", "10", "--jobs", "1", "--out", str(out)]
    usage = timed([selector(), "collect", folder / "instances", *flags])
    assert usage.exit_code == 0
    return usage.seconds


def overhead(folder: Path) -> None:
    """What 500 more runs add to a collection, beside starting the same solver directly and syncing a journal."""
    runs = tiny_instances(folder) * 5
    through_runner = seconds_to_collect(folder, picosats(6)) - seconds_to_collect(folder, picosats(1))
    direct = sum(timed(["picosat", instance]).seconds for instance in runs)
    journal = seconds_to_sync(folder / "journal", len(runs))
    row = [1000 * total / len(runs) for total in (through_runner, direct, journal, through_runner - direct - journal)]
    print_table(("ms a run in collect", "the solver alone", "syncing a line", "the runner"), [row])


def leaks(folder: Path) -> None:
    """What a collection of 1,000 runs holds as it goes, and what it leaves."""
    tiny_instances(folder)
    os.environ["TMPDIR"] = tempfile.mkdtemp(dir=folder)
    counts = "echo $(ls /proc/$PPID/fd | wc -l) $(grep -ls \"^PPid:.$PPID$\" /proc/*/status | wc -l) >> held"
    seconds_to_collect(folder, {**picosats(9), "probe": ["sh", "-c", counts]})
    held = (folder / "held").read_text().splitlines()
    print(f"descriptors and children at the 10th instance: {held[9]}; at the last: {held[-1]}")
    print(f"temporary files left: {len(os.listdir(os.environ.pop('TMPDIR')))}")


def seconds_to_death(folder: Path, cores: int, act: Callable[["subprocess.Popen[bytes]"], object]) -> float:
    """Starts a solve whose solvers hold a pipe open, acts, and waits until their death closes it."""
    life = os.open(folder / "life", os.O_RDONLY | os.O_NONBLOCK)
    command = [selector(), "solve", str(folder / "tiny.cnf"), "--portfolio", str(folder / "portfolio.toml")]
    with subprocess.Popen([*command, "--cores", str(cores)], stdout=subprocess.DEVNULL) as solve:
        select.select([life], [], [])
        os.read(life, 1)
        time.sleep(0.4)
        start = time.perf_counter()
        act(solve)
        while select.select([life], [], []) and os.read(life, 100):
            pass
        seconds = time.perf_counter() - start
    os.close(life)
    return seconds


def report_deaths(what: str, folder: Path, cores: int, act: Callable[["subprocess.Popen[bytes]"], object]) -> None:
    write(folder / "tiny.cnf", TINY)
    os.mkfifo(folder / "life")
    times = [1000 * seconds_to_death(folder, cores, act) for _ in range(15)]
    print_table(("ms", "median", "most"), [(what, statistics.median(times), max(times))])


def losers(folder: Path) -> None:
    """From the moment when the winner is told to answer to the death of a busy loser."""
    os.mkfifo(folder / "go")
    winner = ["sh", "-c", "read _ < go; echo s SATISFIABLE; echo v -1 2 3 0"]
    portfolio(folder, {"winner": winner, "loser": ["sh", "-c", "exec > life; echo; while :; do :; done"]})
    report_deaths("answer to the loser's death", folder, 2, lambda _: (folder / "go").write_text("\n"))


def kill(folder: Path) -> None:
    """From SIGKILL of Selector to the death of a running and a paused solver, each with a daemon in a new session."""
    solver = ["sh", "-c", "exec > life; (env -i setsid sleep 1000 &); echo; sleep 1000"]
    portfolio(folder, {"a": solver, "b": solver})
    report_deaths("SIGKILL to the last death", folder, 1, lambda solve: solve.send_signal(signal.SIGKILL))


def main() -> None:
    parts = {part.__name__: part for part in (cpu, overhead, leaks, losers, kill)}
    for name in sys.argv[1:] or parts:
        with tempfile.TemporaryDirectory() as folder:
            parts[name](Path(folder))
        print()


if __name__ == "__main__":
    main()
