"""From the tables of one logic of SMT-COMP 2024 to a report on SMT-Select's splits: published_splits.py FOLDER"""

import sys
from pathlib import Path

import pandas as pd
import selector_portfolio as sp

folder = Path(sys.argv[1])
features, costs, families, splits = (
    pd.read_csv(folder / f"{name}.csv", index_col="instance")
    for name in ("features", "feature_costs", "families", "splits"))

# A column for each solver, with NaN where it gave no answer.
rows = pd.read_csv(folder / "runs.csv")
rows["time"] = rows["wallclock_time"].where(rows["result"].isin(["sat", "unsat"]))
runs = rows.pivot(index="instance", columns="solver", values="time")

result = sp.evaluate(
    runs, features, costs=costs, families=families, splits=splits, name=folder.name, report="report.html",
    cutoff=1200, par=2, keep_unsolvable=True, methods=["forest", "hedged"], cores=[1, 2])

# In a notebook, `result` on its own shows the report.
print(result.table[["method", "cores", "score", "speedup_overall", "gap_closed_overall"]])
