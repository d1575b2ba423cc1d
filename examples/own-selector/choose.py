"""A selector in scikit-learn: a forest predicts each solver's log PAR10, and the least prediction is chosen.

    python3 choose.py SCENARIO FOLDS.jsonl CUTOFF > choices.csv

SCENARIO has runs.csv and features.csv. FOLDS.jsonl is any trace of it, which gives each instance's fold.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn.ensemble import RandomForestRegressor


def main(scenario: Path, trace: Path, cutoff: float) -> None:
    folds = pd.read_json(trace, lines=True).groupby("instance")["fold"].first()
    times = pd.read_csv(scenario / "runs.csv", index_col=0).loc[folds.index]
    features = pd.read_csv(scenario / "features.csv", index_col=0, na_values="?").loc[folds.index].fillna(0)
    costs = np.log(times.where(times < cutoff, 10 * cutoff) + cutoff / 1000)

    choices = pd.Series("", index=folds.index, name="solver")
    for fold in folds.unique():
        test = folds == fold
        forest = RandomForestRegressor(n_estimators=50, random_state=1).fit(features[~test], costs[~test])
        choices[test] = times.columns[forest.predict(features[test]).argmin(axis=1)]
    choices.to_csv(sys.stdout)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), float(sys.argv[3]))
