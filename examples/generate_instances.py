#!/usr/bin/env python3
"""Writes examples/instances and two unseen formulas. Local search wins on some of them, and CDCL on the others."""

import random
from itertools import combinations, product
from pathlib import Path

Clauses = list[list[int]]


def uniform(variables: int, seed: int) -> Clauses:
    """Random 3-SAT a little below the threshold, where almost every formula is satisfiable."""
    chance = random.Random(seed)
    return [
        [variable * chance.choice((1, -1)) for variable in chance.sample(range(1, variables + 1), 3)]
        for _ in range(round(4.18 * variables))
    ]


def pigeonhole(holes: int) -> Clauses:
    """One pigeon more than there are holes: unsatisfiable."""
    seats = [[pigeon * holes + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
    return seats + [[-a, -b] for hole in zip(*seats) for a, b in combinations(hole, 2)]


def parity(literals: list[int], odd: bool) -> Clauses:
    """Makes an odd or an even number of the literals true."""
    return [
        [sign * literal for sign, literal in zip(signs, literals)]
        for signs in product((1, -1), repeat=len(literals))
        if signs.count(-1) % 2 != odd
    ]


def xor_system(variables: int, seed: int) -> Clauses:
    """As many equations modulo 2 as variables, with a hidden solution that local search does not find."""
    chance = random.Random(seed)
    hidden = {variable: chance.random() < 0.5 for variable in range(1, variables + 1)}
    equations = [chance.sample(sorted(hidden), 3) for _ in range(variables)]
    return [clause for terms in equations for clause in parity(terms, sum(hidden[t] for t in terms) % 2 == 1)]


def factoring(number: int) -> Clauses:
    """A multiplier whose product is the number. Its factors are too short to be 1, so a prime is unsatisfiable."""
    width = number.bit_length() // 2 + 1
    left, right, zero = range(1, width + 1), range(width + 1, 2 * width + 1), 2 * width + 1
    fresh = iter(range(zero + 1, zero + 1 + 3 * width * width))
    clauses = [[-zero]]
    total = [zero] * (2 * width)
    for row, a in enumerate(left):
        carry = zero
        for place, b in enumerate(right, start=row):
            both, digit, next_carry = next(fresh), next(fresh), next(fresh)
            inputs = [both, total[place], carry]
            clauses += [[-both, a], [-both, b], [both, -a, -b], *parity([digit, *inputs], odd=False)]
            clauses += [[s * x, s * y, -s * next_carry] for x, y in combinations(inputs, 2) for s in (1, -1)]
            total[place], carry = digit, next_carry
        total[row + width] = carry
    return clauses + [[digit if number >> place & 1 else -digit] for place, digit in enumerate(total)]


def write(path: Path, clauses: Clauses) -> None:
    variables = max(abs(literal) for clause in clauses for literal in clause)
    lines = [f"p cnf {variables} {len(clauses)}", *(" ".join(map(str, [*clause, 0])) for clause in clauses)]
    path.write_text("\n".join(lines) + "\n")


def main() -> None:
    examples = Path(__file__).parent
    instances = {
        **{f"uniform-{size}": uniform(size, seed=size) for size in (700, 750, 800, 850, 900, 1000, 1100)},
        **{f"xor-{size}": xor_system(size, seed=size) for size in (240, 260, 280, 300)},
        **{f"factoring-{number}": factoring(number) for number in (251 * 241, 65_521, 1021 * 1019, 1_048_573)},
        **{f"pigeonhole-{holes}": pigeonhole(holes) for holes in (6, 7)},
    }
    (examples / "instances").mkdir(exist_ok=True)
    for name, clauses in instances.items():
        write(examples / "instances" / f"{name}.cnf", clauses)
    write(examples / "unseen.cnf", factoring(509 * 503))
    write(examples / "unseen-random.cnf", uniform(950, seed=950))


if __name__ == "__main__":
    main()
