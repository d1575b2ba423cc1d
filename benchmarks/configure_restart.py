"""Kills `selector configure` three times, and checks its time, and what it repeats by a log that a wrapper keeps."""

import json
import subprocess
import tempfile
import time
from pathlib import Path

from configure import CUTOFF, EXAMPLE, generate
from harness import print_table, selector

BUDGET = 20
LIVES = [3.3, 4.1, 5.7, None]
PORTFOLIO = f"""
[[solver]]
name = "clasp"
command = ["sh", "logged.sh", "--seed={{seed}}", "{{parameters}}", "{{instance}}"]
parameters = {json.dumps(str(EXAMPLE / "clasp.pcs"))}
"""
WRAPPER = 'echo "$*" >> started; exec clasp "$@"'


def journalled(folder: Path) -> list[tuple[str, bool]]:
    """Each run in the journal: its arguments, and whether it finished and was not capped."""
    runs = []
    for line in (folder / "tuned.toml.journal").read_text().split("\n")[1:-1]:
        if (entry := json.loads(line))["kind"] == "run":
            request = entry["request"]
            values = [f"--{name}={value}" for name, value in request["setting"]["values"].items()]
            instance = folder / "instances" / request["instance"]["file"]
            runs.append((" ".join([f"--seed={request['seed']}", *values, str(instance)]), entry["finding"] != "capped"))
    return runs


def started(folder: Path) -> list[str]:
    return (folder / "started").read_text().splitlines()


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "clasp.toml").write_text(PORTFOLIO)
        (folder / "logged.sh").write_text(WRAPPER)
        command = [selector(), "configure", str(generate(folder / "instances", 40, 0)), "--portfolio=clasp.toml"]
        command += ["--out=tuned.toml", "--cores=2", "--jobs=1", f"--budget={BUDGET}", f"--cutoff={CUTOFF}"]
        kills: list[tuple[set[str], int]] = []
        start = time.perf_counter()
        for life in LIVES:
            try:
                subprocess.run(command, cwd=folder, timeout=life, check=True, capture_output=True)
            except subprocess.TimeoutExpired:  # The timeout has sent SIGKILL.
                kills.append(({call for call, finished in journalled(folder) if finished}, len(started(folder))))
        seconds = time.perf_counter() - start
        calls, runs = started(folder), journalled(folder)
    assert {call for call, finished in runs if finished} <= set(calls), "the journal and the wrapper's log disagree"
    repeated = sum(call in finished for finished, before in kills for call in calls[before:])
    print_table(
        ["Kills", "Runs started", "Journalled", "Finished runs repeated", "Seconds in all", "Budget plus cutoff"],
        [[len(kills), len(calls), len(runs), repeated, seconds, BUDGET + CUTOFF]],
    )


if __name__ == "__main__":
    main()
