"""What the package gives is what the command line gives."""

import html
import json
import pickle
import re

import numpy as np
import pandas as pd
import pytest
import selector_portfolio as sp
from sklearn.base import clone
from sklearn.model_selection import GridSearchCV, KFold
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

pytestmark = pytest.mark.filterwarnings("ignore::selector_portfolio.SelectorWarning")


def test_an_evaluation_of_frames_equals_that_of_files(tables, folder, command_line):
    expected, = json.loads(command_line(
        "evaluate", folder, "--cutoff", 100, "--method", "forest,knn:k=3", "--cores", "1,2", "--par", 2, "--json", "-"
    ))["scenarios"]

    result = sp.evaluate(*tables, cutoff=100, methods=["forest", "knn:k=3"], cores=[1, 2], par=2)

    assert result.json["scenarios"][0]["results"] == expected["results"]
    pd.testing.assert_frame_equal(result.table.drop(columns="scenario"), pd.DataFrame(expected["results"]))
    assert result.importance["feature"][0] == "size"
    assert "unknown_runs" not in result.json["scenarios"][0]


@pytest.mark.parametrize(
    "form",
    ["long", "long, filtered", "long, with a flag", "two levels", "solver first", "column of names", "files", "folder"])
def test_every_form_of_the_tables_gives_the_same_figures(tables, folder, form):
    runs, features = tables
    long = pd.read_csv(folder / "runs.csv", float_precision="round_trip")
    given = {
        "long": (long, features),
        "long, filtered": (long.sample(frac=1, random_state=1), features),
        "two levels": (long.set_index(["instance", "solver"]), features),
        "long, with a flag": (
            long.drop(columns="status").assign(memout=long["status"].map({"timeout": True})), features),
        "solver first": (long.set_index(["solver", "instance"]), features),
        "column of names": (runs.rename_axis("instance").reset_index(), features.rename_axis("file").reset_index()),
        "files": (folder / "runs.csv", str(folder / "features.csv")),
        "folder": (folder,),
    }[form]

    def figures(*own):
        return sp.evaluate(*own, cutoff=100, methods="knn", cores=1, report=False).json["scenarios"][0]["results"]

    assert figures(*given) == figures(runs, features)


@pytest.mark.parametrize("heading", ["instance_id", "problem", "Unnamed: 0"])
def test_a_column_of_numbers_names_the_instances_and_is_neither_solver_nor_feature(tables, heading):
    runs, features = (table.set_axis(pd.Index(range(100, 160), name=heading)) for table in tables)

    def figures(*own):
        return sp.evaluate(*own, cutoff=100, methods="knn", cores=1, report=False).json["scenarios"][0]["results"]

    assert figures(runs.reset_index(), features[::-1].reset_index()) == figures(runs, features)


def test_splits_families_and_other_selectors_go_in_as_frames_and_the_trace_comes_out_as_one(tables):
    runs, features = tables
    splits = pd.DataFrame({"odd": ["train", "test"] * 30, "even": ["test", "train"] * 30}, runs.index)
    families = pd.Series([f"f{i % 7}" for i in range(60)], runs.index)
    always = splits.melt(var_name="split", ignore_index=False).query("value == 'test'")[["split"]].assign(solver="low")

    result = sp.evaluate(
        runs, features, cutoff=100, cores=1, splits=splits, families=families, schedules={"low": always}, trace=True)

    assert result.table.set_index("method")["score"]["low"] == pytest.approx(runs["low"].mean())
    own = result.trace.query("method == 'forest'").set_index("instance")
    assert own["family"].to_dict() == families.to_dict()
    assert own["split"].to_dict() == always["split"].to_dict()


def test_a_notebook_gets_the_report_in_a_frame_and_names_stay_text(tables, tmp_path):
    runs = tables[0].rename(columns={"low": '"><b>'})

    result = sp.evaluate(runs, tables[1], cutoff=100, cores=1, report=tmp_path / "r.html")

    page, = re.fullmatch(r'<iframe [^<>]*srcdoc="([^"<>]*)"></iframe>', result._repr_html_()).groups()
    assert html.unescape(page) == result.html
    assert "<svg" in result.html and '"><b>' not in result.html
    assert "<svg" in (tmp_path / "r.html").read_text()


def test_a_model_has_the_bytes_and_the_plans_of_the_command_line(tables, folder, command_line, tmp_path):
    command_line("train", folder, "--cutoff", 100, "--out", tmp_path / "typed.model")
    expected = command_line(
        "plan", "--model", tmp_path / "typed.model", "--features", folder / "features.csv", "--cores", 1, "--json", "-")

    model = sp.train(folder, cutoff=100)
    model.save(tmp_path / "saved.model")

    assert (tmp_path / "saved.model").read_bytes() == (tmp_path / "typed.model").read_bytes()
    for own in (model, sp.train(*tables, cutoff=100)):
        plans = sp.plan(own, features=tables[1], cores=1)
        pd.testing.assert_frame_equal(plans, pd.DataFrame(expected).set_index("instance"))


def test_a_solve_has_every_field_of_the_json(command_line, tmp_path):
    (tmp_path / "-a b.wcnf").write_text("h 1 2 0\n3 -1 0\n5 -2 0\n")
    expected = json.loads(command_line("solve", tmp_path / "-a b.wcnf", "--json", "-"))

    solved = sp.solve(tmp_path / "-a b.wcnf", cores=1, timeout=60)

    assert all(hasattr(solved, name) for name in expected)
    assert (solved.status, solved.objective, solved.checked) == (expected["status"], 3, True)
    assert solved.solution.split() == ["v", "10"]
    assert "s OPTIMUM FOUND" in solved.output


def test_a_collection_comes_back_as_tables_and_trains_a_model_that_solves(examples, tmp_path):
    files = sorted((examples / "instances").glob("xor-*"))[:3]

    scenario = sp.collect(files, tmp_path / "runs", cutoff=0.5, portfolio=examples / "engines.toml")

    details = pd.read_csv(tmp_path / "runs/run_details.csv")
    assert scenario.runs.notna().to_numpy().sum() == (details["ending"] == "solved").sum() > 0
    computed = sp.compute_features(files)
    np.testing.assert_allclose(scenario.features[computed.columns].to_numpy(), computed.to_numpy(dtype=float))
    model = sp.train(scenario, portfolio=examples / "engines.toml")
    assert sp.solve(examples / "unseen-random.cnf", cores=2, timeout=120, model=model).status == "SAT"


def test_a_fitted_selector_predicts_the_solver_that_suits_and_survives_a_pickle(tables):
    runs, features = tables
    new = pd.DataFrame({"size": [55, 3, 55], "noise": 0.5}, index=["z", "a", "z"])

    fitted = pickle.loads(pickle.dumps(clone(sp.Selector(cutoff=100)).fit(features, runs[::-1])))

    assert list(fitted.predict(new).items()) == [("z", "high"), ("a", "low"), ("z", "high")]
    assert fitted.score(features, runs) == pytest.approx(-runs.min(axis=1).mean())


def test_a_column_of_names_serves_for_fitting_and_for_predicting(tables):
    runs, features = (table.rename_axis("instance").reset_index() for table in tables)

    chosen = sp.Selector(cutoff=100).fit(features, runs).predict(features)

    assert chosen[["family-3/i3", "family-1/i55"]].to_list() == ["low", "high"]


def test_arrays_are_matched_by_their_order_and_solvers_by_their_number(tables):
    runs, features = (table.to_numpy(dtype=float) for table in tables)

    assert list(sp.Selector(cutoff=100).fit(features, runs).predict([[0.5, 3], [0.5, 55]])) == [0, 1]


def test_scikit_learn_finds_that_features_pay(tables):
    runs, features = tables
    search = GridSearchCV(
        make_pipeline(StandardScaler(), sp.Selector(cutoff=100)),
        {"selector__method": ["single-best", "forest"]},
        cv=KFold(2, shuffle=True, random_state=1),
        error_score="raise")

    assert search.fit(features, runs).best_params_ == {"selector__method": "forest"}
