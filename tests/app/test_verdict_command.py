"""The verdict of `sc-explorer analyze`."""

import csv
import json

import pytest

import sc_core as sc
from sc_app.cli import main


@pytest.fixture
def path(command, tmp_path):
    sc.write(sc.example("karate-club"), "a.txt")
    return tmp_path / "a.txt"


@pytest.mark.parametrize("against", ["model", "shuffled"])
def test_the_text_the_json_and_the_csv_are_the_librarys(path, command, against):
    report = sc.assess(sc.formats.read_file(path), against, 5, 3)
    line = f"analyze a.txt --against {against} --runs 5 --seed 3"
    found = json.loads(command(f"{line} --json -o out.csv"))["assessment"]
    assert (found["sentence"], list(found["rows"])) == (report.sentence, list(report))
    assert found["rows"]["distance"]["high"] == report["distance"].high
    saved = csv.DictReader(path.with_name("out.csv").read_text("utf-8").splitlines())
    assert {row["name"]: row["verdict"] for row in saved} == {
        name: row.verdict for name, row in report.items()
    }
    assert f"Verdict\n  {report.sentence}\n" in command(line)


@pytest.mark.parametrize(
    ("flags", "rule"),
    [
        ("--runs 0", "runs must"),
        ("--against shuffled --fit-alpha", "alpha needs twins"),
        ("-o nowhere/out.csv", "can be written"),
        ("-o a.txt", "not be the file"),
        ("--fit-alpha -o out.csv", "no history"),
    ],
)
def test_bad_flags_are_refused_and_nothing_is_lost(path, capsys, flags, rule):
    before = path.read_bytes()
    assert main(["analyze", "a.txt", *flags.split()]) == 2
    assert rule in capsys.readouterr().err
    assert (path.read_bytes(), list(path.parent.iterdir())) == (before, [path])


def test_a_stored_alpha_is_stated_and_its_tail_is_called_no_power_law(path, command):
    sc.write(sc.grow((1,), 1500, m=3, alpha=1.5), "b.npz")
    out = command("analyze b.npz --no-spectra --no-attachment --no-assessment")
    assert "It was grown with α = 1.5. A twin has α = 1" in out
    assert "no power law holds" in out
    assert "gamma" not in out
