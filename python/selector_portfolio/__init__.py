"""Selector from Python: a thin layer over the program `selector` and its JSON.

Any flag of a command is a keyword: `keep_unsolvable=True` is `--keep-unsolvable`, and `par=2` is `--par 2`.
"""

from .estimator import Selector
from .evaluation import Evaluation, evaluate
from .models import Model, plan, train
from .program import InputError, Progress, SelectorError, SelectorWarning
from .scenarios import Scenario, collect, compute_features, read_scenario
from .solving import Solved, solve

__all__ = [
    "Evaluation",
    "InputError",
    "Model",
    "Progress",
    "Scenario",
    "Selector",
    "SelectorError",
    "SelectorWarning",
    "Solved",
    "collect",
    "compute_features",
    "evaluate",
    "plan",
    "read_scenario",
    "solve",
    "train",
]
