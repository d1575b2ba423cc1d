"""scikit-learn's side of the forest benchmark: the same tables, settings and threads as ForestBenchmark.cs.

    /usr/bin/python3 benchmarks/sklearn_forest.py FOLDER LEAF_SIZE

It prints the seconds that fitting the ten forests takes, and their held-out root mean squared error.
"""

import os
import sys
import time
from pathlib import Path

import numpy
from sklearn.ensemble import ExtraTreesRegressor


def main(folder: Path, leaf_size: int) -> None:
    seconds, errors = 0.0, []
    for fold in range(1, 11):
        features, targets, test_features, test_targets = (
            numpy.loadtxt(folder / f"{fold}-{part}-{table}.txt", dtype=numpy.float32)
            for part in ("training", "test")
            for table in ("features", "targets")
        )
        threads = len(os.sched_getaffinity(0))
        forest = ExtraTreesRegressor(
            200, min_samples_leaf=leaf_size, max_features=0.5, n_jobs=threads, random_state=fold
        )
        start = time.perf_counter()
        forest.fit(features, targets)
        seconds += time.perf_counter() - start
        errors.append(forest.predict(test_features) - test_targets)
    print(seconds, numpy.sqrt(numpy.mean(numpy.concatenate(errors) ** 2)))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
