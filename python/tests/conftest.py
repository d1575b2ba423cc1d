import json
import random
import subprocess
from pathlib import Path

import pandas as pd
import pytest
from selector_portfolio.program import executable


@pytest.fixture
def examples():
    return Path(__file__).resolve().parents[2] / "examples"


@pytest.fixture
def tables():
    """Solver `low` suits the instances whose `size` is below 30, and `high` the others."""
    chance = random.Random(1)
    names = [f"family-{i % 6}/i{i}" for i in range(60)]
    features = pd.DataFrame({"noise": [chance.random() for _ in names], "size": range(60)}, index=names)
    runs = pd.DataFrame([[1 + i / 7, None] if i < 30 else [90.5, 2 + i / 9] for i in range(60)], names, ["low", "high"])
    return runs, features


@pytest.fixture
def folder(tables, tmp_path):
    """The same tables, as someone would type them for the command line."""
    runs, features = tables
    (tmp_path / "typed").mkdir()
    (tmp_path / "typed/runs.csv").write_text("instance,solver,time,status\n" + "".join(
        f"{name},{solver},{'100,timeout' if pd.isna(time) else f'{time},ok'}\n"
        for solver in runs for name, time in runs[solver].items()))
    features.to_csv(tmp_path / "typed/features.csv")
    return tmp_path / "typed"


@pytest.fixture
def command_line():
    def run(*arguments):
        output = subprocess.run([executable(), *map(str, arguments)], capture_output=True, text=True).stdout
        return [json.loads(line) for line in output.splitlines()] if arguments[0] == "plan" else output

    return run
