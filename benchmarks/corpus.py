"""The public corpus of formulas: its index, its text as solvers take it, and a check of an assignment."""

import csv
import lzma

from harness import public_data

Row = dict[str, str]


def index() -> list[Row]:
    with public_data("cnf/corpus/index.csv").open() as table:
        return list(csv.DictReader(table))


def plain_text(file: str) -> str:
    """The formula without what follows SATLIB's `%`, which most solvers refuse."""
    packed = public_data(f"cnf/corpus/{file}").read_bytes()
    return lzma.decompress(packed).decode("latin-1").split("\n%")[0] + "\n"


def satisfies(output: str, formula: str) -> bool:
    true = {word for line in output.splitlines() if line.startswith("v ") for word in line.split()[1:]}
    words = [word for line in formula.splitlines() if line.lstrip()[:1] not in "cp" for word in line.split()]
    clauses = (" " + " ".join(words)).split(" 0")
    is_consistent = not any("-" + word in true for word in true)
    return is_consistent and all(true.intersection(clause.split()) for clause in clauses if clause)
