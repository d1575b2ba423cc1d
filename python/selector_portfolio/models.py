"""`selector train` and `selector plan`."""

from __future__ import annotations

import os
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from .program import Call, File, Listener, new_call
from .tables import Runs, Table, as_file, frame, named, records, scenarios

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True)
class Model:
    """The bytes of a model file. Wherever a model is taken, so is the path of such a file."""

    content: bytes = field(repr=False)

    @staticmethod
    def load(path: File) -> Model:
        return Model(Path(path).read_bytes())

    def save(self, path: File) -> None:
        """Writes the file, whole or not at all."""
        with tempfile.TemporaryDirectory(dir=Path(path).parent) as folder:
            Path(folder, "model").write_bytes(self.content)
            os.replace(Path(folder, "model"), path)


def model_file(call: Call, model: Model | File | None) -> File | None:
    if not isinstance(model, Model):
        return model
    (call.folder / "model").write_bytes(model.content)
    return call.folder / "model"


def train(
    runs: Runs,
    features: Table | None = None,
    *,
    cutoff: float | None = None,
    method: str | None = None,
    costs: Table | None = None,
    families: Table | None = None,
    out: File | None = None,
    name: str = "tables",
    progress: Listener = None,
    **flags: object,
) -> Model:
    """Learns which solvers suit which instances, from tables as `evaluate` takes them. `out` saves the model too."""
    with new_call() as call:
        path = out or call.folder / "trained.model"
        call.run("train", scenarios(call, name, runs, features, costs), {
            **flags,
            "cutoff": cutoff,
            "method": method,
            "families": as_file(named(families, "family"), call.folder / "families.csv"),
            "out": path,
        }, progress)
        return Model.load(path)


def plan(
    model: Model | File,
    instance: File | None = None,
    *,
    features: Table | None = None,
    cores: int | None = None,
    timeout: float | None = None,
    **flags: object,
) -> DataFrame:
    """What would run, and why: the fields of `plan --json`, for an instance or for each row of a table of features."""
    with new_call() as call:
        lines = call.run("plan", [] if instance is None else [instance], {
            **flags,
            "model": model_file(call, model),
            "features": as_file(features, call.folder / "features.csv"),
            "cores": cores,
            "timeout": timeout,
            "json": "-",
        })
    return frame(records(lines), index="instance")
