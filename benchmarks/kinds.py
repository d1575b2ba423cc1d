"""`selector solve` on MIP, MaxSAT and SMT beside each kind's solvers, by models that never saw an instance's family.

Usage: kinds.py FOLDER [PART...]   (all parts by default; the work is kept in FOLDER, and goes on from there)

  mip     at 5 s, beside highs and scip, which run side by side, and cbc
  mip-30  the same at 30 s, on every fifth instance
  maxsat  at 30 s on every second instance, with all solvers, one and none, beside EvalMaxSAT and UWrMaxSat
  smt     ended from outside at 5 s, with Debian's solvers and with today's too, beside each. Debian's z3 must be the
          first on the PATH, and a current one the second
  sizes   reading and features, on generated instances of two sizes

Every answer is held against the index, and every solution is checked: by scip for MIP, and here for MaxSAT.
"""

import json
import os
import re
import subprocess
import sys
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from statistics import mean

from contest import (
    Entry,
    Instance,
    gap,
    models_without_family,
    par2,
    ratio,
    remembered,
    side_by_side,
    unpacked,
    with_only,
)
from harness import CHECKOUT, NUMBER, Command, print_table, selector, timed

FOLDER = Path(sys.argv[1]) if len(sys.argv) > 1 else sys.exit(__doc__)

# What a peer's log says: the value of a solution, and that it has finished.
LOGS = {
    "highs": (rf"Primal bound +{NUMBER}", r"Status +(Optimal|Infeasible)"),
    "scip": (rf"Primal Bound +: {NUMBER} \([1-9]", r"problem is solved"),
    "cbc": (rf"Objective value: +{NUMBER}", r"Result - (Optimal|.*infeasible)|Problem is infeasible"),
    **dict.fromkeys(("EvalMaxSAT", "UWrMaxSat"), (rf"(?m)^o {NUMBER}", r"s (OPTIMUM|UNSAT)")),
}


@cache
def instances(kind: str) -> list[Instance]:
    return unpacked(kind, FOLDER / kind)


@cache
def models(kind: str) -> dict[str, Path]:
    return models_without_family(kind, instances(kind), FOLDER)


def solve(kind: str, instance: Instance) -> Command:
    model = models(kind)[instance.family]
    return [selector(), "solve", instance.path, "--kind", kind, "--model", model, "--cores", "2", "-q"]


def clauses_of(path: Path) -> list[tuple[int | None, list[int]]]:
    """Each clause's weight, which is None for a hard one, and its literals."""
    lines = [line.split() for line in path.read_text(errors="replace").splitlines() if line.strip()[:1] not in "c"]
    header = lines.pop(0) if lines[0][0] == "p" else ["p", "wcnf"]
    if header[1] == "cnf":
        return [(1, [int(word) for word in clause.split()])
                for clause in re.split(r"(?<!\S)0(?!\S)", " ".join(map(" ".join, lines)))[:-1]]
    top = int(header[4]) if len(header) > 4 else float("inf")
    return [(None if w == "h" or int(w) == top else int(w), [*map(int, rest[:-1])]) for w, *rest in lines]


def without_header(instance: Instance) -> Path:
    """The form that today's solvers take."""
    path = FOLDER / "plain.wcnf"
    path.write_text("".join(f"{'h' if weight is None else weight} {' '.join(map(str, literals))} 0\n"
                            for weight, literals in clauses_of(instance.path) if weight != 0))
    return path


def checked_value(kind: str, instance: Instance, solution: Path) -> float | None:
    if kind == "maxsat":
        values = solution.read_text().split()[1]
        broken = [weight for weight, literals in clauses_of(instance.path)
                  if not any((values[abs(literal) - 1] == "1") == (literal > 0) for literal in literals)]
        return None if None in broken else sum(weight or 0 for weight in broken)
    steps = f"read {instance.path} read {solution} set limits solutions 1 set presolving maxrounds 0 optimize quit"
    log = subprocess.run(["scip", "-c", steps], capture_output=True, text=True).stdout
    found = re.search(rf"1/1 feasible solution given by solution candidate storage, new primal bound {NUMBER}", log)
    return float(found[1]) if found else None


def ours(kind: str, instance: Instance, limit: int, env: dict[str, str] | None = None) -> Entry:
    result, solution = FOLDER / "result.json", FOLDER / "solution.sol"
    flags: Command = ["--timeout", str(limit), "--json", result, "--solution", solution]
    result.unlink(missing_ok=True)
    end, = side_by_side([[*solve(kind, instance), *flags]], limit + 5, env=env)
    solved = json.loads(result.read_text())
    value, status = solved["objective"], solved["status"]
    faults = []
    if value is not None and not is_near(checked_value(kind, instance, solution), value):
        faults.append("the solution fails its check")
    known, optimum = instance.row["status"], instance.row["objective"]
    is_denied = {status, known} == {"OPTIMAL", "INFEASIBLE"}
    if is_denied or status == known == "OPTIMAL" and not is_near(float(optimum), value):
        faults.append(f"{status} {value} contradicts the index")
    return {"value": value, "done": status in ("OPTIMAL", "INFEASIBLE"), "seconds": end.seconds, "faults": faults}


def is_near(one: float | None, other: float) -> bool:
    return one is not None and abs(one - other) <= 1e-4 * max(1, abs(one))


def peers(commands: dict[str, Command], limit: int) -> Entry:
    """Each keeps its own time. What it prints within a second more still counts."""
    results = {}
    for name, end in zip(commands, side_by_side(list(commands.values()), limit + 1)):
        values = re.findall(LOGS[name][0], end.output)
        is_done = bool(re.search(LOGS[name][1], end.output))
        results[name] = {"value": float(values[-1]) if values else None, "done": is_done}
    return results


def on_mip(instance: Instance, limit: int) -> Entry:
    """highs runs in FOLDER, since it leaves a log where it runs."""
    path = instance.path
    return {
        "Selector": ours("mip", instance, limit),
        **peers({
            "highs": ["env", "-C", FOLDER, "highs", "--time_limit", str(limit), path.resolve()],
            "scip": ["scip", "-c", f"read {path} set limits time {limit} optimize quit"],
        }, limit),
        **peers({"cbc": ["cbc", path, "-timeMode", "elapsed", "-seconds", str(limit), "-solve"]}, limit),
    }


def on_maxsat(instance: Instance, limit: int) -> Entry:
    path, stop = without_header(instance), ["timeout", str(limit)]
    only = with_only(["EvalMaxSAT_bin"], FOLDER / "only")
    return {
        "Selector": ours("maxsat", instance, limit),
        "Selector, only EvalMaxSAT installed": ours("maxsat", instance, limit, only),
        "Selector, no solver installed": ours("maxsat", instance, limit, {**os.environ, "PATH": ""}),
        **peers({
            "EvalMaxSAT": [*stop, "EvalMaxSAT_bin", path],
            "UWrMaxSat": [*stop, "uwrmaxsat", "-m", "-bm", "-v0", path],
        }, limit),
    }


def best_of(runs: Sequence[Entry], optimum: float | None) -> Entry:
    return min(runs, key=lambda run: gap(run, optimum)) | {"done": any(run["done"] for run in runs)}


def optimisation(kind: str, limit: int, measure: Callable[[Instance, int], Entry], stride: int = 1) -> None:
    """Where the index has no optimum, the best value of anyone stands for it."""
    gaps: dict[str, list[float]] = {}
    finished: dict[str, list[bool]] = {}
    for instance in instances(kind)[::stride]:
        entry = remembered(FOLDER / f"{kind}-{limit}.jsonl", instance.name, lambda: measure(instance, limit))
        runs = {name: run for name, run in entry.items() if name != "key"}
        values = [run["value"] for run in runs.values() if run["value"] is not None]
        optimum = float(instance.row["objective"]) if instance.row["status"] == "OPTIMAL" else min(values, default=None)
        rivals = [run for name, run in runs.items() if name in LOGS]
        if kind == "mip":
            runs["highs and scip side by side"] = best_of([runs["highs"], runs["scip"]], optimum)
        runs["The best rival on each"] = best_of(rivals, optimum)
        for name, run in runs.items():
            gaps.setdefault(name, []).append(gap(run, optimum))
            finished.setdefault(name, []).append(run["done"])
            for fault in run.get("faults", []):
                print(f"{instance.name}: {name}: {fault}")
    title = f"{len(gaps['Selector'])} instances at {limit} s"
    print_table((title, "Proved", "Selector's over it", "Mean gap", "Selector's over it"), [
        (name, sum(own), ratio(finished["Selector"], own), f"{mean(gaps[name]):.3f}",
         ratio(gaps["Selector"], gaps[name]))
        for name, own in finished.items()])


def smt() -> None:
    limit, debian = 5, with_only(["z3", "cvc5", "cvc4"], FOLDER / "debian")
    builds = list(dict.fromkeys(z3.resolve() for folder in os.get_exec_path() if (z3 := Path(folder, "z3")).exists()))
    if len(builds) < 2:
        sys.exit("error: put a current z3 on the PATH, behind Debian's.")

    def times(instance: Instance, commands: dict[str, Command], env: dict[str, str] | None = None) -> dict[str, float]:
        seconds = {}
        for name, end in zip(commands, side_by_side(list(commands.values()), limit, env=env)):
            answer = re.search(r"(?m)^(un)?sat$", end.output)
            if answer and instance.row["status"] in ("SAT", "UNSAT") and answer[0].upper() != instance.row["status"]:
                print(f"{instance.name}: {name}: {answer[0]} contradicts the index")
            seconds[name] = end.seconds if answer else float("inf")
        return seconds

    rows = [remembered(FOLDER / "smt.jsonl", own.name, lambda: {
        **times(own, {"Selector with Debian's": solve("smt", own)}, debian),
        **times(own, {"Selector with all": solve("smt", own)}),
        **times(own, {"z3": [builds[0], own.path], "A current z3": [builds[1], own.path]}),
        **times(own, {name: [name, own.path] for name in ("cvc5", "yices-smt2")}),
    }) for own in instances("smt")]
    scores = {name: par2([row[name] for row in rows], limit) for name in rows[0] if name != "key"}
    sides = list(scores)[:2]
    print_table((f"{len(rows)} instances at {limit} s", "Solved", "PAR2 (s)", *(f"{own} over it" for own in sides)), [
        (name, sum(s <= limit for s in own), mean(own), *(ratio(scores[side], own) for side in sides))
        for name, own in scores.items()])


def sizes() -> None:
    rows = []
    samples = (("maxsat", "cover-1.wcnf", 1000), ("mip", "lots-1.lp", 3000), ("smt", "jobs-1.smt2", 1000))
    for kind, name, scale in samples:
        paths = [FOLDER / f"{kind}-times-{size}" / name for size in (scale, 10 * scale)]
        for path, size in zip(paths, (scale, 10 * scale)):
            if not path.exists():
                subprocess.run([CHECKOUT / "examples/generate.sh", kind, path.parent, str(size)], check=True)
        small, large = (timed([selector(), "features", path]) for path in paths)
        if small.exit_code or large.exit_code:
            sys.exit(f"error: the features of {name} failed.")
        rows.append((kind, paths[1].stat().st_size // 10**6, large.seconds, large.peak_bytes // 10**6,
                     large.seconds / small.seconds, large.peak_bytes / small.peak_bytes))
    print_table(("Kind", "MB", "Seconds", "Peak MB", "Time over a tenth's", "Memory over a tenth's"), rows)


def main(wanted: Sequence[str]) -> None:
    parts: dict[str, Callable[[], None]] = {
        "mip": lambda: optimisation("mip", 5, on_mip),
        "mip-30": lambda: optimisation("mip", 30, on_mip, stride=5),
        "maxsat": lambda: optimisation("maxsat", 30, on_maxsat, stride=2),
        "smt": smt,
        "sizes": sizes,
    }
    if not set(wanted) <= set(parts):
        sys.exit(__doc__)
    FOLDER.mkdir(exist_ok=True)
    for part in wanted or parts:
        print(f"\n{part}\n")
        parts[part]()


if __name__ == "__main__":
    main(sys.argv[2:])
