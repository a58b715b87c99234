"""The manual's examples run, its links lead somewhere, and it names the whole library."""

import re
from pathlib import Path

import pytest

import sc_core as sc

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_the_readme_example_prints_what_it_says(tmp_path, monkeypatch, capsys):
    (code,) = re.findall(r"```python\n(.*?)```", PAGES[0].read_text(encoding="utf-8"), re.S)
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"  # (.*)", code)
    assert sc.read("complex.hif.json").f_vector == (2000, 5994, 5992, 1997)


def test_the_examples_under_docs_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("papers.csv").write_text("paper,author\n1,Ann\n1,Bo\n")
    for page in PAGES[1:]:
        names = {}
        for code in re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.S):
            exec(code, names)
    assert sc.read("papers.hif.json").labels == ("Ann", "Bo")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_library_page_names_everything_public():
    words = set(re.findall(r"\w+", (ROOT / "docs" / "library.md").read_text(encoding="utf-8")))
    assert set(sc.__all__) - words == {"__version__"}
