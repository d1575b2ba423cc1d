"""`selector solve` beside Kissat and CaDiCaL, which must be on the PATH. All are ended from outside.

  two     two cores against both solvers racing, and against Kissat alone, by models that never saw the family
  one     one core against Kissat, each on a core of its own
  bare    two cores with no solver installed, against the race of `two`
  broken  two cores with satsuma beside Kissat and CaDiCaL, against the same without it
  winner  solves whose winner needs over 2 s, beside that solver alone: those of `two`, and slow ones of the corpus
  large   satisfiable formulas of 150 and 400 MB on one core, beside CaDiCaL
  core    150 MB of loose clauses around a small unsatisfiable core, in the same way
  many    200 small formulas in one call, beside 200 calls of Kissat

The work is kept in FOLDER. A contest that is stopped goes on from there, and one of another build starts afresh.
"""

import argparse
import hashlib
import json
import os
import shutil
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict
from functools import cache
from math import ceil, inf
from pathlib import Path
from statistics import mean, median

from contest import (
    Entry,
    Instance,
    models_without_family,
    par2,
    ratio,
    remembered,
    side_by_side,
    unpacked,
    watched,
    with_only,
)
from generated import write_circuit, write_loose_around_core, write_random
from harness import Command, options, positive, print_table, rotated, selector, timed, with_interval, write_csv

LIMITS = {"corpus": 10, "hard": 15}
SECONDS_ALLOWED = 0.015
SECONDS_FOR_LARGE = 180
SETS: dict[str, Callable[[Instance], bool]] = {
    "easy": lambda own: own.name.startswith("corpus"),
    "structured": lambda own: own.name.startswith("corpus") and not own.family.startswith(("satlib-u", "random")),
    "hard": lambda own: own.name.startswith("hard"),
}
ALONE = {
    "kissat": "kissat -q",
    "cadical": "cadical -q",
    "cryptominisat": "cryptominisat5 --verb=0 --threads=1",
    "clasp": "clasp --seed=1 --parallel-mode=1",
    "cp-sat": "engine cp-sat",
    "cdcl": "engine cdcl",
    "cdcl-stable": "engine cdcl --mode=stable --phase=false --add-variables=false --walk-effort=0.3",
    "sparrow": "engine sparrow",
}


def parse_arguments() -> argparse.Namespace:
    parser = options(__doc__, rounds=1)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("parts", nargs="*", metavar="PART", help="all by default")
    parser.add_argument("--every", type=positive, default=3, metavar="N", help="take every Nth instance (3)")
    parser.add_argument("--first", type=positive, default=1, metavar="N", help="and start with the Nth")
    parser.add_argument("--set", choices=SETS, action="append", dest="sets", help="take only this set; may be repeated")
    parser.add_argument("--quicker-than", type=float, metavar="S", help="only what the index says CaDiCaL solves in S")
    parser.add_argument("--default-model", action="store_true", help="use the model as shipped, which saw them all")
    parser.add_argument("--keep-rivals", action="store_true", help="take the rivals' times from the last build's run")
    return parser.parse_intermixed_args()


GIVEN = parse_arguments()
FOLDER: Path = GIVEN.folder.resolve()


@cache
def folder_of_build() -> Path:
    """Where the models and the measurements of this executable, with its libraries, are kept."""
    program = Path(selector())
    digest = hashlib.sha256(b"".join(file.read_bytes() for file in [program, *sorted(program.parent.glob("*.dll"))]))
    folder = FOLDER / f"build-{digest.hexdigest()[:12]}{'-default-model' if GIVEN.default_model else ''}"
    folder.mkdir(exist_ok=True)
    return folder


@cache
def instances() -> list[Instance]:
    return [own for name in LIMITS for own in unpacked(f"cnf/{name}", FOLDER, f"{name}/")]


def sample() -> list[Instance]:
    return [
        own for own in instances()[GIVEN.first - 1 :: GIVEN.every]
        if any(SETS[name](own) for name in GIVEN.sets or SETS)
        and (GIVEN.quicker_than is None or float(own.row.get("cadical_seconds", inf)) < GIVEN.quicker_than)
    ]


@cache
def models() -> dict[str, Path]:
    return models_without_family("sat", instances(), folder_of_build())


def limit_of(instance: Instance) -> int:
    return LIMITS[instance.name.split("/")[0]]


def solve(instance: Instance, cores: int) -> Command:
    model: Command = [] if GIVEN.default_model else ["--model", models()[instance.family]]
    return [selector(), "solve", instance.path, *model, "--cores", str(cores), "-q"]


def answered(
    instance: Instance, commands: list[Command], is_race: bool, env: dict[str, str] | None = None
) -> list[float]:
    """Each command's time to an answer, which must not contradict the index."""
    ends = side_by_side(commands, limit_of(instance), is_race, env)
    if any({instance.row["status"], {10: "SAT", 20: "UNSAT"}.get(end.exit_code)} == {"SAT", "UNSAT"} for end in ends):
        sys.exit(f"error: an answer to {instance.name} contradicts the index.")
    return [end.seconds if end.exit_code in (10, 20) else inf for end in ends]


def kept(part: str, instance: Instance, turn: int, measure: Callable[[], Entry]) -> Entry:
    return remembered(folder_of_build() / f"{part}.jsonl", f"{instance.name} {turn}", measure)


def rivals_on(instance: Instance, turn: int) -> Entry:
    """The race, and on a structured instance Kissat alone, unless even the race has failed."""
    last = FOLDER / "rivals" / f"{instance.name}.{turn}.json"
    if not (GIVEN.keep_rivals and last.exists()):
        commands: list[Command] = [[name, "-q", instance.path] for name in ("kissat", "cadical")]
        times = {"theirs": min(answered(instance, commands, is_race=True))}
        if SETS["structured"](instance):
            times["kissat"] = answered(instance, commands[:1], is_race=False)[0] if times["theirs"] < inf else inf
        last.parent.mkdir(parents=True, exist_ok=True)
        last.write_text(json.dumps(times))
    return dict(json.loads(last.read_text()))


def on_two_cores(instance: Instance, turn: int) -> Entry:
    def measure() -> Entry:
        result = folder_of_build() / "result.json"
        command = [*solve(instance, 2), "--json", result]

        # Whoever goes first would otherwise wait for the disk.
        instance.path.read_bytes()
        ours, = answered(instance, [command], is_race=False)
        solved: Entry = json.loads(result.read_text()) if ours < inf else {"solver": None, "runs": []}
        in_it = sum(run["seconds"] for run in solved["runs"] if run["solver"] == solved["solver"])
        return {"ours": ours, **rivals_on(instance, turn), "winner": solved["solver"], "winner_seconds": in_it}

    return kept("two", instance, turn, measure)


def on_one_core(instance: Instance, turn: int) -> Entry:
    first, second = (["taskset", "-c", str(core)] for core in sorted(os.sched_getaffinity(0))[:2])
    commands: list[Command] = [[*first, *solve(instance, 1)], [*second, "kissat", "-q", instance.path]]
    return kept("one", instance, turn, lambda: dict(zip(("ours", "theirs"), answered(instance, commands, False))))


def without_solvers(instance: Instance, turn: int) -> Entry:
    return kept("bare", instance, turn, lambda: {
        "ours": answered(instance, [solve(instance, 2)], False, {**os.environ, "PATH": ""})[0],
        "theirs": on_two_cores(instance, turn)["theirs"],
    })


def with_satsuma(instance: Instance, turn: int) -> Entry:
    def measure() -> Entry:
        sides = {"ours": ["kissat", "cadical", "satsuma"], "theirs": ["kissat", "cadical"]}
        instance.path.read_bytes()
        return {side: answered(instance, [solve(instance, 2)], False, with_only(sides[side], FOLDER / side))[0]
                for side in rotated(list(sides), turn + len(instance.name))}

    return kept("broken", instance, turn, measure)


def broken() -> list[Entry]:
    rows = contest(with_satsuma)
    structured = {own.name for own in sample() if SETS["structured"](own)}
    pairs = [(row["ours"], row["theirs"]) for row in rows if row["instance"] in structured and row["theirs"] < inf]
    if pairs:
        print(f"\nOn {len(pairs)} structured instances, the median of the time with satsuma over the time without is "
              f"{median(ours / theirs for ours, theirs in pairs):.2f}.")
    return rows


def median_of(turns: Sequence[Entry]) -> Entry:
    """Each time's median. The rest is the first turn's."""
    times = {side: median(turn[side] for turn in turns) for side in ("ours", "theirs", "kissat") if side in turns[0]}
    return {name: value for name, value in turns[0].items() if name != "key"} | times


def contest(measure: Callable[[Instance, int], Entry]) -> list[Entry]:
    results = [(own, median_of([measure(own, turn) for turn in range(GIVEN.rounds)])) for own in sample()]
    rows = []
    for name, belongs in SETS.items():
        group = [(own, result) for own, result in results if belongs(own)]
        if not group or (name == "easy" and name not in (GIVEN.sets or SETS)):
            continue
        limit = limit_of(group[0][0])
        ours, theirs = (par2([result[side] for _, result in group], limit) for side in ("ours", "theirs"))
        solved = (sum(seconds <= limit for seconds in side) for side in (ours, theirs))
        slower = sum(b < a for a, b in zip(ours, theirs))
        rows.append((f"{name}, {limit} s", len(group), *solved, slower, ratio(ours, theirs)))
    print_table(("Instances", "Count", "Selector solves", "The rival solves", "Slower on", "PAR2 ratio"), rows)
    print_regret([result for _, result in results if result.get("kissat", inf) < inf])
    return [{"instance": own.name, "family": own.family, **result} for own, result in results]


def print_regret(results: Sequence[Entry]) -> None:
    """Each time over Kissat's, as it is and less an allowance. A failure counts as twice the limit."""
    rows = []
    for allowed in (0, SECONDS_ALLOWED) if results else ():
        ratios = sorted(max(0, par2([own["ours"]], LIMITS["corpus"])[0] - allowed) / own["kissat"] for own in results)
        ninetieth = ratios[ceil(0.9 * len(ratios)) - 1]
        middle, average = with_interval(median, ratios), with_interval(mean, ratios)
        rows.append((f"{1000 * allowed:g}", middle, average, ninetieth, ratios[-1]))
    if rows:
        print(f"\nOn the {len(results)} structured instances that Kissat solves, the time over Kissat's\n")
        print_table(("Allowed (ms)", "Median", "Mean", "90th percentile", "Most"), rows)


def winner() -> list[Entry]:
    def alone(instance: Instance, solver: str) -> float:
        words = ALONE[solver].split()
        command: Command = [*([selector()] if words[0] == "engine" else []), *words, instance.path]
        return float(kept("winner", instance, 0, lambda: {
            "alone": side_by_side([command], limit_of(instance))[0].seconds})["alone"])

    rows: list[Entry] = []
    slow = [own for own in instances() if float(own.row.get("cadical_seconds", 0)) > 2 and "random" not in own.family]
    for instance in {own.name: own for own in sample() + slow}.values():
        solved = on_two_cores(instance, 0)
        if solved["winner"] in ALONE and solved["ours"] > 2 and 2 < (own := alone(instance, solved["winner"])) < inf:
            rows.append({"instance": instance.name, "winner": solved["winner"], "ours": solved["ours"], "alone": own})
    groups = {
        name: [row["ours"] / row["alone"] for row in rows if (row["winner"] == "kissat") in is_kissat]
        for name, is_kissat in (("Kissat", [True]), ("Another", [False]), ("Any", [True, False]))
    }
    print_table(("Winner", "Solves", "Median over it alone", "Least", "Most"),
                [(name, len(own), median(own), min(own), max(own)) for name, own in groups.items() if own])
    return rows


def large(writers: Mapping[str, Callable[[Path], object]], exit_code: int) -> list[Entry]:
    """Memory is that of all of a command's processes together."""
    only_cadical = with_only(["cadical"], FOLDER / "only-cadical")["PATH"]
    rows: list[Entry] = []
    lines = []
    for name, write in writers.items():
        path = FOLDER / f"{name}.cnf"
        if not path.exists():
            write(FOLDER / "draft")
            (FOLDER / "draft").rename(path)
        ours: Command = [selector(), "solve", path, "--cores", "1"]
        commands: dict[str, Command] = {
            "all": ours,
            "CaDiCaL": ["env", f"PATH={only_cadical}", *ours],
            "peer": ["cadical", "-q", path],
        }

        # At first the peer goes last, since a virtual machine is slow to touch memory for the first time.
        own = [
            {"instance": name, "side": side, **asdict(watched(commands[side], SECONDS_FOR_LARGE))}
            for turn in range(GIVEN.rounds) for side in rotated(list(commands), turn)
        ]
        if any(row["exit_code"] != exit_code and row["seconds"] < inf for row in own):
            sys.exit(f"error: {name} did not always end with {exit_code}: {own}")
        rows += own
        medians = {
            side: [median(row[figure] for row in own if row["side"] == side)
                   for figure in ("at_work", "seconds", "megabytes")]
            for side in commands
        }
        _, seconds, memory = medians.pop("peer")
        lines += [(name, installed, first, seconds, own_seconds / seconds, round(memory), own_memory / memory)
                  for installed, (first, own_seconds, own_memory) in medians.items()]
    header = ("Formula", "Installed", "At work (s)", "CaDiCaL (s)", "Time over it", "CaDiCaL (MB)", "Memory over it")
    print_table(header, lines)
    return rows


def many() -> list[Entry]:
    quick = [own.path for own in instances()
             if float(own.row.get("cadical_seconds", 1)) < 0.1 and own.path.stat().st_size < 300_000]
    sets = {
        f"Random 3-SAT, {size} variables": [write_random(FOLDER / f"{size}-{i}.cnf", size, 4.26, i) for i in range(200)]
        for size in (50, 150)
    }
    sets[f"The corpus's {len(quick)} quickest, repeated"] = (quick * 200)[:200]
    rows: list[Entry] = []
    for name, paths in sets.items():
        theirs = sum(timed(["kissat", "-q", path]).cpu_seconds for path in paths)
        ours = timed([selector(), "solve", *paths]).cpu_seconds
        rows.append({"instance": name, "ours": ours, "theirs": theirs})
    print_table(("200 formulas", "One call (CPU s)", "Kissat (CPU s)", "Ratio"),
                [(*row.values(), row["ours"] / row["theirs"]) for row in rows])
    return rows


def main() -> None:
    satisfiable: dict[str, Callable[[Path], object]] = {
        "circuit-150": lambda path: write_circuit(path, 150),
        "circuit-400": lambda path: write_circuit(path, 400),
        "random-150": lambda path: write_random(path, 2_400_000, 2.4, seed=1),
    }
    parts: dict[str, Callable[[], list[Entry]]] = {
        "two": lambda: contest(on_two_cores),
        "one": lambda: contest(on_one_core),
        "bare": lambda: contest(without_solvers),
        "broken": broken,
        "winner": winner,
        "large": lambda: large(satisfiable, exit_code=10),
        "core": lambda: large({"core-150": write_loose_around_core}, exit_code=20),
        "many": many,
    }
    if not set(GIVEN.parts) <= set(parts):
        sys.exit(f"error: the parts are {', '.join(parts)}.")
    if missing := [name for name in ("kissat", "cadical") if shutil.which(name) is None]:
        sys.exit(f"error: put {' and '.join(missing)} on the PATH.")
    FOLDER.mkdir(exist_ok=True)
    rows: list[Entry] = []
    for part in GIVEN.parts or parts:
        print(f"\n{part}\n", flush=True)
        rows += [{"part": part, **row} for row in parts[part]()]
        write_csv(GIVEN.csv, rows)


if __name__ == "__main__":
    main()
