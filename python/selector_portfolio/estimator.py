"""A selector in scikit-learn's manner. It works in that library's pipelines and searches, and does not need it."""

from __future__ import annotations

import inspect
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from .evaluation import evaluate
from .models import Model, plan, train
from .program import InputError

if TYPE_CHECKING:
    from pandas import DataFrame, Series


class Selector:
    """X has a row of features for each instance, and y a column for each solver, with NaN for a failure.

    Args:
        method: A method with its settings, such as "knn:k=5".
        cutoff: The time limit of the runs.
        cores: The cores to plan for.
        par: The cutoffs that a failure costs.
        objective: "runtime", "minimise" or "maximise".
        seed: The seed of every random choice.
        flags: Further flags of `train`.
    """

    model_: Model

    def __init__(
        self,
        method: str = "forest",
        *,
        cutoff: float | None = None,
        cores: int = 1,
        par: float = 10,
        objective: str = "runtime",
        seed: int = 1,
        flags: Mapping[str, Any] | None = None,
    ) -> None:
        self.method = method
        self.cutoff = cutoff
        self.cores = cores
        self.par = par
        self.objective = objective
        self.seed = seed
        self.flags = flags

    def fit(self, X: Any, y: Any) -> Selector:
        """Two DataFrames are matched by their instances, and an array by its order."""
        features, runs = _tables(X, y)
        flags = {"par": self.par, "objective": self.objective, "seed": self.seed, **(self.flags or {})}
        self.model_ = train(runs, features, cutoff=self.cutoff, method=self.method, progress=False, **flags)
        self.solvers_ = runs.columns
        return self

    def plan(self, X: Any) -> DataFrame:
        """The whole schedule for each row, and its reasons: the fields of `plan --json`."""
        import pandas

        if not hasattr(self, "model_"):
            raise InputError("this Selector has not been fitted. Call fit first.")
        features = _indexed(X)
        rows = features.set_axis(pandas.RangeIndex(len(features), name="instance"))
        return plan(self.model_, features=rows, cores=self.cores).set_axis(features.index)

    def predict(self, X: Any) -> Series[Any]:
        """For each row, the solver to run if only one could."""
        choices = self.plan(X)["choice"]
        labels = {str(label).strip(): label for label in self.solvers_}
        return choices.map(lambda name: labels.get(name, name)).rename("solver")

    def score(self, X: Any, y: Any) -> float:
        """The PAR or quality of the predicted solvers on the solvable instances, negated where less is better."""
        features, runs = _tables(X, y)
        measured = evaluate(
            runs, cutoff=self.cutoff, methods="single-best", cores=1, schedules={"predicted": self.predict(features)},
            report=False, progress=False, folds="random", par=(self.flags or {}).get("par", self.par),
            objective=self.objective)
        return float(measured.table["score"].iloc[-1]) * (1 if self.objective == "maximise" else -1)

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        return {name: getattr(self, name) for name in inspect.signature(type(self)).parameters}

    def set_params(self, **params: Any) -> Selector:
        if unknown := params.keys() - self.get_params().keys():
            raise InputError(f"Selector has no parameter {min(unknown)}. It has {', '.join(self.get_params())}.")
        vars(self).update(params)
        return self

    def __repr__(self) -> str:
        return f"Selector({', '.join(f'{name}={value!r}' for name, value in self.get_params().items())})"

    def __sklearn_tags__(self) -> Any:
        """Only scikit-learn asks, from its version 1.6 on."""
        from sklearn.utils import InputTags, Tags, TargetTags

        return Tags(None, TargetTags(required=True, multi_output=True), input_tags=InputTags(allow_nan=True))


def _indexed(table: Any) -> DataFrame:
    import pandas

    frame = pandas.DataFrame(table)
    return frame.set_index("instance") if "instance" in frame.columns else frame


def _tables(X: Any, y: Any) -> tuple[DataFrame, DataFrame]:
    import pandas

    features, runs = _indexed(X), _indexed(y)
    if isinstance(X, pandas.DataFrame) and isinstance(y, pandas.DataFrame):
        return features, runs
    if len(features) != len(runs):
        raise InputError(f"X has {len(features)} rows and y has {len(runs)}. Give both a row for each instance.")
    index = pandas.RangeIndex(len(runs), name="instance")
    return features.set_axis(index), runs.set_axis(index)
