import signal
import subprocess
import sys
import time

import pandas as pd
import pytest

import sc_core as sc
from sc_app.cli import main


def test_the_command_writes_the_librarys_table(tmp_path, capsys):
    words = "--p 1/3,1/3,1/3 --line 0,1 1,0 2 --lattice 2 1 --nodes 1e2,200 --m 1 2"
    words += " --epsilon 0,lower --measure count clustering --runs 2 -o"
    assert main(["sweep", *words.split(), str(tmp_path / "command.csv")]) == 0
    output = capsys.readouterr()
    assert "64/64" in output.err
    assert "272 exact" in output.out
    ps = [(1 / 3,) * 3, (0, 1), (0.5, 0.5), (1, 0)]
    options = {"m": [1, 2], "epsilon": [0, "lower"], "path": tmp_path / "library.csv"}
    sc.sweep(ps, [100, 200], ["count", "clustering"], 2, **options)
    assert (tmp_path / "command.csv").read_bytes() == (tmp_path / "library.csv").read_bytes()


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("--nodes 10", 2, "give the values of p"),
        ("--p 1/0 --nodes 10", 2, "--p takes numbers"),
        ("--p 1 --nodes nan", 2, "n_nodes must be"),
        ("--p 1 --nodes 10 --measure size", 2, "one of beta"),
        ("--lattice 3 x --nodes 10", 2, "--lattice takes numbers"),
        ("--p 1 --nodes 2e9 --m 1000 --runs 1", 1, "the first failure"),
    ],
)
def test_trouble_is_one_line_and_a_status(words, status, message, tmp_path, capsys):
    assert main(["sweep", *words.split(), "--quiet", "-o", str(tmp_path / "t.csv")]) == status
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_a_signal_keeps_the_finished_cells(name, status, tmp_path):
    path = tmp_path / "table.csv"
    words = ["sweep", "--p", "0,1", "--nodes", "1e5", "--measure", "beta_0", "-o", str(path)]
    command = [sys.executable, "-m", "sc_app", *words, "--runs", "20000"]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not (path.exists() and path.read_text().count("\n") > 4):
            time.sleep(0.02)
        process.send_signal(getattr(signal, name))
        assert b"Traceback" not in process.communicate()[1]
    assert process.returncode == status
    kept = path.read_text().splitlines()
    runs = pd.read_csv(path).run.max() + 2
    assert main([*words, "--runs", str(runs)]) == 0
    assert set(kept) < set(path.read_text().splitlines())
    assert pd.read_csv(path).run.tolist() == list(range(1, runs + 1))
