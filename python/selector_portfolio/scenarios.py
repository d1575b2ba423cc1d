"""`selector collect`, `inspect` and `features`: recorded runs and features as DataFrames."""

from __future__ import annotations

import io
import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from .program import File, Listener, each, new_call

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, eq=False)
class Scenario(os.PathLike[str]):
    """A scenario on disk, with its tables by instance. `train` and `evaluate` take it as its path."""

    path: str
    name: str
    objective: str
    cutoff: float | None
    runs: DataFrame = field(repr=False)
    """A column for each solver, with NaN where it did not solve the instance."""
    features: DataFrame = field(repr=False)
    costs: DataFrame = field(repr=False)
    """A column for each step of the features."""

    def __fspath__(self) -> str:
        return self.path


def read_scenario(path: File, **flags: object) -> Scenario:
    """Reads whatever the program reads: an ASlib folder, a folder of tables, or one table of runs."""
    import pandas

    with new_call() as call:
        read = json.loads(call.run("inspect", [path], {**flags, "json": "-"}))
    index = pandas.Index(read["instances"], name="instance")
    tables = {part: pandas.DataFrame(read[part], index=index, dtype=float) for part in ("runs", "features", "costs")}
    return Scenario(os.fspath(path), read["name"], read["objective"], read["cutoff"], **tables)


def collect(
    instances: File | Iterable[File], out: File, *, cutoff: float, progress: Listener = None, **flags: object
) -> Scenario:
    """Records the solvers' runs in the folder `out`. After Ctrl-C, the same call goes on from the finished runs."""
    with new_call() as call:
        call.run("collect", each(instances), {**flags, "out": out, "cutoff": cutoff}, progress)
    return read_scenario(out)


def compute_features(instances: File | Iterable[File], *, progress: Listener = None, **flags: object) -> DataFrame:
    """The features of files, or of folders of them."""
    import pandas

    with new_call() as call:
        table = call.run("features", each(instances), {**flags, "format": "csv"}, progress)
    return pandas.read_csv(io.StringIO(table), index_col=0, na_values="?", float_precision="round_trip")
