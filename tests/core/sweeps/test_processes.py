"""The processes that take over a long sweep. Here every sweep counts as long."""

import multiprocessing
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

import sc_core as sc
from sc_core.common._threads import cores
from sc_core.sweeps import STANDARD, Task, _worker, local
from sc_core.sweeps.cells import cell_of, checked_setting

GRID = {"p": [(0.2, 0.3, 0.5), (1, 0)], "n_nodes": 200, "quantities": STANDARD, "runs": 15}
COUNT = (("count", 0),)
FORKS = pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
PREAMBLE = (
    f"import multiprocessing, sys; sys.path[0] = {str(Path(sc.__file__).parents[1])!r}\n"
    "multiprocessing.set_start_method('spawn')\n"
    "from sc_core.sweeps import local, sweep\n"
    "local.TRIAL_SECONDS = local.LONG_SECONDS = 0\n"
)


@pytest.fixture(autouse=True)
def always_long(monkeypatch):
    monkeypatch.setattr(local, "TRIAL_SECONDS", 0)
    monkeypatch.setattr(local, "LONG_SECONDS", 0)


def workers():
    return [psutil.Process(child.pid) for child in multiprocessing.active_children()]


class Fatal(Task):
    """A cell that ends whichever process receives it."""

    def __reduce__(self):
        return os._exit, (1,)


@pytest.fixture(params=["fork", pytest.param("new interpreter", marks=pytest.mark.slow)])
def either_start(request, monkeypatch):
    if request.param == "fork":
        if sys.platform != "linux":
            pytest.skip("only Linux forks")
        monkeypatch.setattr(local, "can_fork", lambda: True)  # the test runner has idle threads
        monkeypatch.setattr(local, "FORKED_NODES", 0)


@FORKS
@pytest.mark.slow
def test_processes_give_the_same_table_though_one_is_killed(either_start):
    killed, environment = [], dict(os.environ)

    def kill(share):
        if share > 0.6 and not killed:
            killed.append(workers()[0])
            killed[0].kill()

    assert sc.sweep(**GRID, workers=2, progress=kill) == sc.sweep(**GRID, workers=1)
    assert killed
    assert not workers()
    assert os.environ == environment


@FORKS
def test_processes_end_with_an_interruption(either_start):
    seen = []

    def interrupt(share):
        if share > 0.6:
            seen.extend(workers())
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        sc.sweep(**GRID, workers=2, progress=interrupt)
    assert [child.is_running() for child in seen] == [False, False]


@FORKS
def test_an_error_of_the_caller_comes_back_from_a_process(either_start):
    cell = cell_of(checked_setting((1,), 10), 1)
    tasks = [Task(cell, COUNT)] * 40 + [Task(cell, (("girth", None),))]
    with pytest.raises(KeyError, match="girth"):
        list(local.on_this_machine(tasks, 2))


def test_tasks_that_a_worker_returns_are_measured_once_and_in_order(monkeypatch):
    monkeypatch.setattr(_worker, "ANSWER_SECONDS", -1)
    tasks = [Task(cell_of(checked_setting((1,), 10), run), COUNT) for run in range(1, 81)]
    assert [row.run for (row,) in local.on_this_machine(tasks, 1)] == list(range(1, 81))


def test_a_program_with_another_thread_is_not_forked():
    with ThreadPoolExecutor(1) as pool:
        assert not pool.submit(_worker.can_fork).result()


def test_workers_share_out_the_cores(monkeypatch):
    shares, measure = [], _worker.measure
    monkeypatch.setattr(_worker, "measure", lambda *cell: shares.append(cores()) or measure(*cell))
    sc.sweep((1,), 10, "count", runs=2, workers=1)
    sc.sweep((1,), 10, "count", runs=cores())
    assert set(shares) == {1}
    sc.sweep((1,), 10, "count", runs=1)
    assert shares[-1] == cores()


def test_threads_go_on_where_no_process_can_start(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    small = GRID | {"quantities": "count"}
    assert sc.sweep(**small, workers=2) == sc.sweep(**small, workers=1)


@FORKS
@pytest.mark.parametrize("either_start", ["fork"], indirect=True)
def test_threads_go_on_where_a_process_dies_as_it_starts(monkeypatch, either_start):
    monkeypatch.setattr(_worker, "_serve_in_process", lambda *arguments: os._exit(1))
    small = GRID | {"quantities": "count"}
    assert sc.sweep(**small, workers=2) == sc.sweep(**small, workers=1)


@FORKS
@pytest.mark.slow
@pytest.mark.parametrize("either_start", ["fork"], indirect=True)
def test_a_cell_that_kills_its_processes_is_failed_and_spares_its_batch(either_start):
    setting = checked_setting((1,), 10)
    tasks = [(Fatal if run == 20 else Task)(cell_of(setting, run), COUNT) for run in range(1, 81)]
    rows = [row for rows in local.on_this_machine(tasks, 2) for row in rows]
    assert sorted(row.run for row in rows) == list(range(1, 81))
    assert [(row.run, "died" in row.reason) for row in rows if row.value != 10] == [(20, True)]
    assert not workers()


@pytest.mark.slow
def test_a_script_needs_no_main_guard_and_may_stand_beside_a_random_py(tmp_path):
    for name in ("random", "tempfile", "signal"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('a module of the user was run')")
    (tmp_path / "script.py").write_text(
        "import sys; sys.path[0] = 'nowhere'\n" + PREAMBLE + "seen = []\n"
        "count = lambda share: seen.append(len(multiprocessing.active_children()))\n"
        "(links,) = sweep((0, 1), 50, 'count_1', 40, workers=2, progress=count).averages()\n"
        "print(links.mean, links.count, seen.count(2) > 10, seen[-2])\n"
    )
    result = subprocess.run([sys.executable, "script.py"], capture_output=True, cwd=tmp_path)
    assert (result.stdout.strip(), result.stderr) == (b"97.0 40 True 2", b"")


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX's parent ids")
@pytest.mark.parametrize("forked_nodes", [0, 10**9])
def test_workers_end_when_the_sweep_is_killed(forked_nodes):
    code = PREAMBLE + (
        f"local.FORKED_NODES = {forked_nodes}\n"
        "count = lambda: print(len(multiprocessing.active_children()), flush=True)\n"
        "wait = lambda share: share > 0.5 and (count(), input())\n"
        "sweep((0, 1), 50, 'count_1', 60, workers=2, progress=wait)\n"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-c", code], **pipes) as process:
        orphans = int(process.stdout.readline())
        process.kill()
        assert orphans == 2
        assert process.stdout.read() == b""  # it ends when the last process that holds it does
