"""What all the tests of the app share."""

import shlex

import pytest

from sc_app.cli import main
from sc_app.commands import analyze
from sc_app.features.data import verdict


@pytest.fixture(autouse=True)
def few_runs(monkeypatch):
    """Many tests open data, and few are about its verdict. Those replace this fixture."""
    for module in (analyze, verdict):
        monkeypatch.setattr(module, "RUNS", 2)


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    """Run a line in an empty folder, and return what it printed: its output, or else its error."""
    monkeypatch.chdir(tmp_path)

    def run(line, status=0):
        assert main(shlex.split(line)) == status
        out, err = capsys.readouterr()
        assert not (out if status else err)
        return out or err

    return run
