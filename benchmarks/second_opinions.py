"""The price of `--verify` on the public MIP, MaxSAT and SMT instances, with the default models on two cores.

Times are compared on the instances that both sides decide. The work is kept in FOLDER, and goes on from there.
"""

import json
from pathlib import Path
from statistics import median

from contest import Entry, Instance, gap, remembered, side_by_side, unpacked
from harness import Command, options, positive, print_table, selector

LIMITS = {"mip": 5, "maxsat": 5, "smt": 3}


def solve(kind: str, instance: Instance, *flags: str) -> Entry:
    limit = LIMITS[kind]
    command: Command = [selector(), "solve", instance.path, "--kind", kind, "--cores=2", f"--timeout={limit}"]
    end, = side_by_side([[*command, "--json=-", *flags]], limit + 5)
    result = json.loads(end.output or "{}")
    status = result.get("status", "UNKNOWN")
    is_done = status not in ("FEASIBLE", "UNKNOWN")
    return {"status": status, "value": result.get("objective"), "done": is_done, "seconds": end.seconds}


def measure(kind: str, instance: Instance) -> Entry:
    plain = solve(kind, instance)
    return {"plain": plain, "verify": solve(kind, instance, "--verify") if plain["done"] else plain}


def contradicts_index(run: Entry, instance: Instance) -> bool:
    status = instance.row["status"]
    is_worse = status == "OPTIMAL" and gap(run, float(instance.row["objective"])) > 1e-4
    return bool(run["done"] and (is_worse or status not in (run["status"], "UNKNOWN", "FEASIBLE", "")))


def row_of(kind: str, folder: Path, every: int) -> list[object]:
    instances = unpacked(kind, folder / kind)[::every]
    entries = [remembered(folder / f"{kind}.jsonl", own.name, lambda: measure(kind, own)) for own in instances]
    for instance, entry in zip(instances, entries):
        for run in (entry["plain"], entry["verify"]):
            if contradicts_index(run, instance):
                print(f"{instance.name}: {run['status']} {run['value']} contradicts the index")
    verified = [entry for entry in entries if entry["verify"]["done"]]
    return [
        kind, len(entries), sum(entry["plain"]["done"] for entry in entries), len(verified),
        float(median(entry["verify"]["seconds"] / entry["plain"]["seconds"] for entry in verified)),
    ]


def main() -> None:
    parser = options(__doc__, rounds=1)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--kind", choices=LIMITS, action="append", help="only this one; may be repeated")
    parser.add_argument("--every", type=positive, default=1, metavar="N", help="take every Nth instance")
    given = parser.parse_args()
    print_table(
        ("Kind", "Instances", "Decided", "Decided with --verify", "Median time over that without"),
        [row_of(kind, given.folder, given.every) for kind in given.kind or LIMITS])


if __name__ == "__main__":
    main()
