"""The processes that take over a long sweep. Here every sweep counts as long."""

import subprocess
import sys
from pathlib import Path

import pytest

import sc_core as sc
from sc_core.common._threads import cores
from sc_core.sweeps import _process, local
from sc_core.sweeps.cells import grid
from sc_core.sweeps.quantities import QUANTITIES, Task

GRID = {"p": [(0.2, 0.3, 0.5), (1, 0)], "n_nodes": 200, "quantities": QUANTITIES, "runs": 15}


@pytest.fixture(autouse=True)
def always_long(monkeypatch):
    monkeypatch.setattr(local, "TRIAL_SECONDS", 0)
    monkeypatch.setattr(local, "LONG_SECONDS", 0)


@pytest.fixture
def started(monkeypatch):
    """The processes that the sweep starts."""
    children, popen = [], subprocess.Popen

    def spy(*arguments, **options):
        children.append(popen(*arguments, **options))
        return children[-1]

    monkeypatch.setattr(subprocess, "Popen", spy)
    return children


def test_processes_give_the_same_table_though_one_is_killed(started):
    killed = []

    def kill(share):
        if share > 0.6 and not killed:
            killed.append(started[0])
            started[0].kill()

    assert sc.sweep(**GRID, workers=2, progress=kill) == sc.sweep(**GRID, workers=1)
    assert killed
    assert all(child.returncode is not None for child in started)


def test_processes_end_with_an_interruption(started):
    def interrupt(share):
        if share > 0.6:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        sc.sweep(**GRID, workers=2, progress=interrupt)
    assert [child.returncode is not None for child in started] == [True, True]


def test_workers_share_out_the_cores(monkeypatch):
    shares, measure = [], local.measure
    monkeypatch.setattr(local, "measure", lambda *cell: shares.append(cores()) or measure(*cell))
    sc.sweep((1,), 10, "count", runs=2, workers=1)
    sc.sweep((1,), 10, "count", runs=cores())
    assert set(shares) == {1}
    sc.sweep((1,), 10, "count", runs=1)
    assert shares[-1] == cores()


def test_threads_go_on_where_no_process_can_start(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    assert sc.sweep(**GRID, workers=2) == sc.sweep(**GRID, workers=1)


def test_a_cell_that_kills_its_processes_is_recorded_as_failed(monkeypatch):
    monkeypatch.setattr(_process, "_PROGRAM", "import sys; sys.stdout.buffer.write(b'ready\\n')")
    (row,) = _process.WorkerProcess(1).measure(Task(grid((1,), 10, 1)[0], (("count", 0),)))
    assert (row.status, "died" in row.reason) == ("failed", True)


def test_a_script_needs_no_main_guard_under_spawn(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        f"import multiprocessing, sys; sys.path.insert(0, {str(Path(sc.__file__).parents[1])!r})\n"
        "multiprocessing.set_start_method('spawn')\n"
        "from sc_core.sweeps import local, run\n"
        "local.TRIAL_SECONDS = local.LONG_SECONDS = 0\n"
        "print(run.sweep((0, 1), 50, 'count_1', 40, workers=2, quiet=True).averages()[0].mean)\n"
    )
    result = subprocess.run([sys.executable, script], capture_output=True)
    assert (result.stdout.strip(), result.stderr) == (b"97.0", b"")
