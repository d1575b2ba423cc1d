"""`selector evaluate`."""

from __future__ import annotations

import html
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .program import File, Listener, new_call
from .tables import Runs, Table, as_file, frame, named, records, scenarios

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, repr=False, eq=False)
class Evaluation:
    """What `evaluate` has measured. In a notebook it shows as the report."""

    json: dict[str, Any]
    """All of `evaluate --json`."""
    text: str
    """The tables as the program prints them."""
    html: str | None
    """The report, unless none was asked for."""
    trace: DataFrame | None
    """Each instance's schedule and result, where they were asked for."""

    @property
    def table(self) -> DataFrame:
        """The JSON's results: a row for each scenario, method and number of cores."""
        return self._rows("results")

    @property
    def importance(self) -> DataFrame:
        """Each feature's share in what the features explain."""
        return self._rows("importance")

    def __repr__(self) -> str:
        return self.text.rstrip()

    def _repr_html_(self) -> str:
        if self.html is None:
            return f"<pre>{html.escape(self.text)}</pre>"

        # In a frame of its own, the report's style leaves the notebook's alone.
        size = 'width="100%" height="800" style="border: 0"'
        return f'<iframe title="Report" {size} srcdoc="{html.escape(self.html)}"></iframe>'

    def _rows(self, part: str) -> DataFrame:
        return frame({**row, "scenario": own["name"]} for own in self.json["scenarios"] for row in own[part])


def evaluate(
    runs: Runs,
    features: Table | None = None,
    *,
    cutoff: float | None = None,
    methods: str | Iterable[str] | None = None,
    cores: int | Iterable[int] | None = None,
    costs: Table | None = None,
    families: Table | None = None,
    splits: Table | None = None,
    schedules: Mapping[str, Table] | None = None,
    report: bool | File = True,
    trace: bool = False,
    name: str = "tables",
    progress: Listener = None,
    **flags: object,
) -> Evaluation:
    """Measures by cross-validation what methods gain over the single best solver.

    Args:
        runs: A column for each solver with NaN for a failure, or a row for each run; or scenarios on disk.
        features: A column for each feature, with NaN for a missing value.
        costs: The seconds that the features took.
        families: Each instance's family.
        splits: A column for each of a paper's splits, with "train" or "test".
        schedules: The choices of other selectors by their names, each with a solver for each instance.
        report: Whether to make the report, or a file to write it to. It can double the time.
        trace: Whether to keep each instance's schedule.
        name: What the report calls a scenario that is given as tables.
    """
    with new_call() as call:
        page = call.folder / "report.html" if report is True else report or None
        text = call.run("evaluate", scenarios(call, name, runs, features, costs), {
            "method": methods,
            **flags,
            "cutoff": cutoff,
            "cores": cores,
            "families": as_file(named(families, "family"), call.folder / "families.csv"),
            "splits": as_file(splits, call.folder / "splits.csv"),
            "schedules": {
                own: as_file(named(table, "solver"), call.folder / f"schedules-{place}.csv")
                for place, (own, table) in enumerate((schedules or {}).items())
            },
            "json": call.folder / "figures.json",
            "trace": call.folder / "trace.jsonl" if trace else None,
            "report": page,
        }, progress)
        lines = call.text("trace.jsonl")
        return Evaluation(
            json.loads(call.text("figures.json") or ""),
            text,
            None if page is None else call.unrooted(Path(page).read_text("utf-8")),
            None if lines is None else frame(records(lines)))
