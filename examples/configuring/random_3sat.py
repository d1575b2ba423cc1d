"""Writes uniform random 3-SAT formulas at the threshold, where about half are satisfiable."""

import argparse
import random
from pathlib import Path

CLAUSES_PER_VARIABLE = 4.26


def formula(variables: int, seed: int) -> str:
    chance = random.Random(seed)
    clauses = round(CLAUSES_PER_VARIABLE * variables)
    lines = [f"p cnf {variables} {clauses}"]
    for _ in range(clauses):
        literals = [variable * chance.choice((1, -1)) for variable in chance.sample(range(1, variables + 1), 3)]
        lines.append(" ".join(map(str, [*literals, 0])))
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", type=int, default=160)
    parser.add_argument("--variables", type=int, default=200)
    parser.add_argument("--first-seed", type=int, default=0)
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    for seed in range(options.first_seed, options.first_seed + options.count):
        (options.folder / f"3sat-{options.variables}-{seed}.cnf").write_text(formula(options.variables, seed))


if __name__ == "__main__":
    main()
