"""`selector solve`."""

from __future__ import annotations

import json
from dataclasses import dataclass, fields
from typing import Any

from .models import Model, model_file
from .program import File, new_call


@dataclass(frozen=True, repr=False)
class Solved:
    """The fields of `solve --json`, and what the program has printed and found."""

    status: str
    solver: str | None
    seconds: float
    instance: str
    kind: str
    checked: bool
    objective: float | None
    bound: float | None
    gap: float | None
    confirmed_by: list[str]
    first_try: dict[str, Any] | None
    features: dict[str, Any] | None
    slices: list[dict[str, Any]]
    runs: list[dict[str, Any]]
    output: str
    """The answer, as a solver of the instance's kind prints it."""
    solution: str | None
    """The solution, as `--solution` writes it."""

    def __repr__(self) -> str:
        shown = ("status", "objective", "checked", "solver", "seconds")
        return f"Solved({', '.join(f'{name}={getattr(self, name)!r}' for name in shown)})"


def solve(
    path: File,
    cores: int | None = None,
    timeout: float | None = None,
    model: Model | File | None = None,
    **flags: object,
) -> Solved:
    """Solves an instance and checks the answer. Where the time runs out, `status` says so, and nothing is raised."""
    with new_call() as call:
        output = call.run("solve", [path], {
            "solution": call.folder / "solution",
            **flags,
            "cores": cores,
            "timeout": timeout,
            "model": model_file(call, model),
            "json": call.folder / "result.json",
            "quiet": True,
        })
        result = {**json.loads(call.text("result.json") or ""), "output": output, "solution": call.text("solution")}
    return Solved(**{field.name: result[field.name] for field in fields(Solved)})
