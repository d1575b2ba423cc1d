"""Whole processes on a formula of three clauses, and on a small SMT script. It needs cadical, minisat and z3."""

import sys
import tempfile
from pathlib import Path
from statistics import median

from contest import side_by_side
from harness import CHECKOUT, Command, in_turns, options, print_table, selector, with_interval, write_csv

TINY = "p cnf 3 3\n1 2 0\n-1 0\n-2 3 0\n"
SMALL_SCRIPT = """(set-logic QF_LIA)
(declare-const x Int)
(declare-const y Int)
(assert (and (> x 0) (> y x) (< (+ x y) 3)))
(check-sat)
"""
MODEL = CHECKOUT / "tests/Fixtures/model-1/forest.model"


def commands_in(folder: Path) -> dict[str, Command]:
    formula, script, portfolio = folder / "tiny.cnf", folder / "small.smt2", folder / "portfolio.toml"
    formula.write_text(TINY)
    script.write_text(SMALL_SCRIPT)
    portfolio.write_text('[[solver]]\nname = "cadical"\n[[solver]]\nname = "minisat"\n')
    return {
        "`solve`": [selector(), "solve", formula],
        "`engine cdcl`": [selector(), "engine", "cdcl", formula],
        "`solve --model`, without an engine": [selector(), "solve", formula, "--model", MODEL],
        "`solve --portfolio`, CaDiCaL and MiniSat": [selector(), "solve", formula, "--portfolio", portfolio],
        "`solve` on the SMT script": [selector(), "solve", script],
        "z3 alone on it": ["z3", script],
    }


def main() -> None:
    given = options(__doc__, rounds=45).parse_args()
    with tempfile.TemporaryDirectory() as folder:
        commands = commands_in(Path(folder))
        for name, command in commands.items():
            if not {"s SATISFIABLE", "unsat"} & set(side_by_side([command], 60)[0].output.splitlines()):
                sys.exit(f"error: {name} gave no answer, or a wrong one.")
        usages = in_turns(commands, given.rounds)
    print_table(("Command", "ms"), [
        (name, with_interval(median, [1000 * one.seconds for one in own])) for name, own in usages.items()])
    write_csv(given.csv, [{"command": name, "seconds": one.seconds} for name, own in usages.items() for one in own])


if __name__ == "__main__":
    main()
