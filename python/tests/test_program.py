"""Errors, warnings, progress and Ctrl-C."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
import selector_portfolio as sp


def test_a_refusal_is_an_exception_with_the_programs_message_and_no_private_path(tables):
    runs, features = tables

    with pytest.raises(sp.InputError, match='^there is no method "forrest". Did you mean "forest"'):
        sp.evaluate(runs, features, cutoff=100, methods=["forrest"])
    with pytest.raises(ValueError, match="^tables: the cutoff is not known"):
        sp.train(runs, features)
    with pytest.raises(sp.InputError, match="--cors"):
        sp.solve("a.cnf", cors=2)
    with pytest.raises(sp.InputError, match="not been fitted"):
        sp.Selector().predict(features)


def test_a_missing_program_is_named(monkeypatch):
    monkeypatch.setenv("SELECTOR", "/no/such/selector")

    with pytest.raises(sp.SelectorError, match="/no/such/selector is no program"):
        sp.solve("a.cnf")


def test_warnings_are_pythons_own_and_progress_counts_the_folds(tables):
    steps = []

    with pytest.warns(sp.SelectorWarning) as heard:
        sp.evaluate(*tables, cutoff=100, cores=1, report=False, progress=steps.append)

    assert any("no feature costs" in str(own.message) and own.filename == __file__ for own in heard)
    assert sorted((step.done, step.total) for step in steps) == [(done, 10) for done in range(11)]


@pytest.mark.parametrize("call", ["solve('a.cnf'", "collect('a.cnf', 'runs', cutoff=99"])
@pytest.mark.parametrize("send", [os.kill, os.killpg])
def test_ctrl_c_stops_the_solver_and_then_reaches_the_caller(tmp_path, call, send):
    (tmp_path / "a.cnf").write_text("p cnf 2 1\n1 2 0\n")
    (tmp_path / "p.toml").write_text(
        '[[solver]]\nname = "slow"\ncommand = ["sh", "-c", "echo $$ > pid; exec sleep 99"]\n')
    script = ("import signal, selector_portfolio as sp; signal.signal(signal.SIGINT, signal.default_int_handler); "
              f"sp.{call}, portfolio='p.toml')")
    command = [sys.executable, "-c", script]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, process_group=0) as python:
        while not ((tmp_path / "pid").exists() and (tmp_path / "pid").read_text()):
            assert python.poll() is None
            time.sleep(0.01)

        send(python.pid, signal.SIGINT)

        assert python.communicate(timeout=30)[1].endswith(b"KeyboardInterrupt\n")
    assert not Path("/proc", (tmp_path / "pid").read_text().strip()).exists()


def test_solving_does_not_import_pandas(tmp_path):
    (tmp_path / "a.cnf").write_text("p cnf 1 1\n1 0\n")
    script = "import sys, selector_portfolio as sp; print(sp.solve('a.cnf').status, 'pandas' in sys.modules)"

    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path) == b"SAT False\n"
