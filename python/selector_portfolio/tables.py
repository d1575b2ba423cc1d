"""DataFrames as files for the program, and its JSON as DataFrames. pandas is imported only where it is needed."""

from __future__ import annotations

import json
import os
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from .program import Call, File, InputError, each

if TYPE_CHECKING:
    from pandas import DataFrame, Series

Table: TypeAlias = "DataFrame | Series[Any] | File"
"""A table in memory, indexed by instance, or the file of one."""

Runs: TypeAlias = "DataFrame | File | list[File]"
"""A table of runs, or one or more scenarios on disk."""


def as_file(table: Table | None, path: Path, missing: str = "") -> File | None:
    """The table's own file, or else the path, to which it is written."""
    if table is None or isinstance(table, (str, os.PathLike)):
        return table
    import pandas

    if not isinstance(table, (pandas.DataFrame, pandas.Series)):
        raise TypeError(f"{path.stem} must be a DataFrame or a path, and not {type(table).__name__}.")
    frame = table.to_frame() if isinstance(table, pandas.Series) else table

    # The program takes row numbers without a heading for names only where no column is headed as the instances.
    is_numbered = frame.index.names == [None] and pandas.api.types.is_integer_dtype(frame.index)
    has_names = "instance" in frame.columns or frame.shape[1] > 1 and (
        frame.columns[0] == "Unnamed: 0" or _holds_only_words(frame.iloc[:, 0]))
    levels = frame.index.names if is_numbered or "instance" in frame.index.names else [
        "instance", *frame.index.names[1:]]
    cells = frame.apply(lambda column: _filled(column, missing)) if missing else frame
    path.parent.mkdir(exist_ok=True)
    cells.to_csv(path, index=not (is_numbered and has_names), index_label=[name or "" for name in levels])
    return path


def _holds_only_words(column: Series[Any]) -> bool:
    import pandas

    return bool(column.notna().any() and pandas.to_numeric(column, errors="coerce").isna().all())


def _filled(column: Series[Any], missing: str) -> Series[Any]:
    """Among figures, NaN becomes this word. Among names or flags it stays an empty cell."""
    holds_flags = column.notna().any() and column.dropna().isin([True, False]).all()
    return column if holds_flags or _holds_only_words(column) else column.astype(object).where(column.notna(), missing)


def named(table: Table | None, column: str) -> Table | None:
    """A Series as the one column of this name, and any other table as it is."""
    if table is None or isinstance(table, (str, os.PathLike)):
        return table
    return cast("Series[Any]", table).to_frame(column) if table.ndim == 1 else table


def scenarios(call: Call, name: str, runs: Runs, features: Table | None, costs: Table | None) -> list[File]:
    """The scenarios to name to the program. In a DataFrame of runs, NaN is a failure."""
    if isinstance(runs, (str, os.PathLike, list)) and features is None and costs is None:
        return each(runs)
    if isinstance(runs, list) or isinstance(runs, (str, os.PathLike)) and os.path.isdir(runs):
        raise InputError("a scenario's folder brings its own features and costs. Leave them out, or give tables.")
    if Path(name).name != name or name in ("", ".."):
        raise InputError(f"{name!r} cannot name a scenario. Give a name that a folder could have.")
    folder = call.folder / name
    folder.mkdir()
    for stem, table in (("runs", runs), ("features", features), ("feature_costs", costs)):
        if isinstance(table, (str, os.PathLike)):
            _copy(Path(table), folder, stem)
        else:
            as_file(table, folder / f"{stem}.csv", missing="timeout" if stem == "runs" else "")
    return [folder]


def _copy(file: Path, folder: Path, stem: str) -> None:
    """The program tells a table's part by its name, and its format by the name's end."""
    try:
        shutil.copyfile(file, folder / f"{stem}{''.join(file.suffixes)}")
    except OSError as failure:
        raise InputError(f"{file}: {failure.strerror}. Check the path.") from failure


def frame(records: Iterable[dict[str, Any]], index: str | None = None) -> DataFrame:
    import pandas

    table = pandas.DataFrame(list(records))
    return table if index is None else table.set_index(index)


def records(lines: str) -> list[dict[str, Any]]:
    return [json.loads(line) for line in lines.split("\n") if line]
