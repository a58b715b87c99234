import io
import signal
import subprocess
import sys
import time

import pandas as pd
import pytest

import sc_core as sc
from sc_app.cli import COMMANDS, main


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
        ("--p 1/0 --nodes 10", 2, "a denominator in --p must not be 0"),
        ("--p 1 --nodes nan", 2, "--nodes must be a whole number"),
        ("--p 1 --nodes 10 --measure size", 2, "one of beta"),
        ("--lattice 3 x --nodes 10", 2, "--lattice takes numbers"),
        ("--p 1 --nodes 2e9 --m 1000 --runs 1", 1, "the first failure"),
    ],
)
def test_trouble_is_one_line_and_a_status(words, status, message, tmp_path, capsys):
    assert main(["sweep", *words.split(), "--quiet", "-o", str(tmp_path / "t.csv")]) == status
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line


def test_grow_and_sweep_read_a_value_alike(tmp_path):
    words = ["--p", "0,5; 1/2", "--nodes", "2e2", "--m", "3/2", "--epsilon", "0.5/2"]
    assert main(["sweep", *words, "--measure", "count_1", "-o", str(tmp_path / "a.csv")]) == 0
    row = pd.read_csv(tmp_path / "a.csv").iloc[0]
    assert main(["grow", *words, "--seed", str(row.seed), "-o", str(tmp_path / "a.npz")]) == 0
    K = sc.read(tmp_path / "a.npz")
    assert K.growth == sc.grow((0.5, 0.5), 200, row.seed, 1.5, 0.25).growth
    assert K.count(1) == row.value


def test_a_comma_separates_where_several_values_are_meant_and_is_decimal_elsewhere(tmp_path):
    words = ["--p", "0,1", "--nodes", "20", "--epsilon", "0,5", "-o"]
    assert main(["sweep", *words, str(tmp_path / "a.csv"), "--measure", "count_0"]) == 0
    assert set(pd.read_csv(tmp_path / "a.csv").epsilon) == {0, 5}
    assert main(["grow", *words, str(tmp_path / "a.npz")]) == 0
    assert sc.read(tmp_path / "a.npz").growth.epsilon == 0.5


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_every_command_works_where_the_terminal_lacks_letters(encoding, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, io.TextIOWrapper(io.BytesIO(), encoding))
    for line, status in [
        ("sweep --p 1,0 --nodes 8 --runs 1 -o β.csv", 0),
        ("sweep --p 1,0 --nodes 8 --measure γ", 2),
        ("grow --p 0,1 --nodes 300 -o γ.txt", 0),
        ("analyze γ.txt", 0),
    ]:
        assert main(line.split()) == status
    for name in COMMANDS:
        with pytest.raises(SystemExit, match="0"):
            main([name, "--help"])
    sys.stdout.seek(0)
    assert "Saved \\u03b2.csv" in sys.stdout.read()
    assert "β" in (tmp_path / "β.csv").read_text(encoding="utf-8")


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_a_signal_keeps_the_finished_cells(name, status, tmp_path):
    path = tmp_path / "table.csv"
    words = ["sweep", "--p", "0,1", "--nodes", "1e5", "--measure", "beta_0", "-o", str(path)]
    command = [sys.executable, "-m", "sc_app", *words, "--runs", "20000"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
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
