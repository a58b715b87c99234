"""The table of quantities: a new one is one file, and none gives a number that means nothing."""

import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import pytest

import sc_core as sc
from sc_core.dynamics import _moments
from sc_core.sweeps import QUANTITIES, Sample, Task, cell_of, checked_setting, distances
from sc_core.sweeps.measuring import measure
from sc_core.sweeps.quantities import gamma as gamma_module
from tests.core.homology.spaces import path

NEW_FILE = """
from sc_core.sweeps.quantity import Measured, Quantity
QUANTITY = Quantity(
    title="Euler characteristic", symbol="χ", orders="none", map_nodes=(40, 40),
    measure=lambda s, d: Measured(sum(s.K.f_vector[::2]) - sum(s.K.f_vector[1::2]), exact=True),
)
"""
USE = """
import importlib.machinery as m, sys
find = m.PathFinder.find_spec
def with_new_folder(name, *more):
    spec = find(name, *more)
    if name == "sc_core.sweeps.quantities":
        spec.submodule_search_locations.append(sys.argv[1])
    return spec
m.PathFinder.find_spec = with_new_folder
from sc_app.cli import main
from sc_app.kit.page import find_pages
from tests.app.support import views_of
main(f"sweep --p 0,1 --nodes 30 --runs 1 --measure euler --quiet -o {sys.argv[1]}/a.csv".split())
assert "Euler characteristic" in str([p for p in find_pages() if p.path == "/sweeps"][0].layout())
drawn = views_of("sweeps", quality="quick", extra="euler")["map0"]["figure"]["options"]["euler"]
head, *rows = drawn["layout"]["meta"]["csv"]
assert [row[head.index("mean")] for row in rows] == [1] * 28
"""


@pytest.mark.slow
def test_one_new_file_reaches_the_command_and_the_page(tmp_path, request):
    (tmp_path / "euler.py").write_text(NEW_FILE, encoding="utf-8")
    subprocess.run([sys.executable, "-c", USE, tmp_path], check=True, cwd=request.config.rootpath)
    assert ",euler,,1," in (tmp_path / "a.csv").read_text()


def test_every_quantity_can_be_measured_by_its_name():
    rows = sc.sweep((0.3, 0.7), 150, QUANTITIES, 1, quiet=True).rows
    assert {row.quantity for row in rows} == set(QUANTITIES)
    assert [row for row in rows if row.status == "failed"] == []
    assert not [name for name in QUANTITIES if name[-1].isdigit()]


def test_an_unknown_quantity_is_an_error_even_in_a_task():
    with pytest.raises(KeyError, match="girth"):
        measure(Task(cell_of(checked_setting((1,), 10), 1), (("girth", None),)))


class WithDegrees:
    growth = sc.grow((1,), 2).growth  # whose γ is 3

    def __init__(self, degrees):
        self.degrees = lambda d: degrees


def test_gamma_is_given_for_a_power_law_and_not_for_a_rival():
    generator, gamma = np.random.default_rng(0), QUANTITIES["gamma"].measure
    found = gamma(Sample(WithDegrees(generator.zipf(2.5, 20_000))), 0)
    assert found.value == pytest.approx(2.5, abs=4 * found.error)
    log_normal = np.ceil(generator.lognormal(0, 2, 100_000)).astype(int)
    assert sc.fit_power_law(log_normal).precise
    with pytest.raises(sc.UndefinedError, match="no power law at this size"):
        gamma(Sample(WithDegrees(log_normal)), 0)


def test_a_value_that_the_library_would_not_quote_is_undefined():
    rows = sc.sweep((0, 0, 1), 2000, "gamma_2", 4, m=2, epsilon=5, quiet=True).rows
    assert all(row.error <= 2 for row in rows if row.value is not None)
    assert any("too uncertain" in row.reason for row in rows)
    rows = sc.sweep((0, 0, 1), 30, "ds", 8, quiet=True).rows
    fitted = [row for row in rows if row.value is not None or "too uncertain" in row.reason]
    fits = [sc.spectral_dimension(sc.grow(row.p, 30, row.seed), row.d) for row in fitted]
    assert [row.value is not None for row in fitted] == [fit.precise for fit in fits]
    assert {fit.precise for fit in fits} == {True, False}


@pytest.mark.parametrize(("errors", "is_given"), [(1.9, True), (2.1, False)])
def test_gamma_within_two_errors_of_theory_needs_no_other_evidence(monkeypatch, errors, is_given):
    fit = SimpleNamespace(gamma=3 + 0.1 * errors, error=0.1, precise=True, k_min=1)
    tails = SimpleNamespace(verdict="log-normal", rivals=["log-normal"])
    monkeypatch.setattr(gamma_module, "fit_power_law", lambda degrees: fit)
    monkeypatch.setattr(gamma_module, "compare_tails", lambda degrees, k_min: tails)
    (row,) = sc.sweep((1,), 10, "gamma_0", 1, quiet=True).rows
    assert (row.value is not None) == is_given


def test_the_last_simplex_of_the_tail_counts_in_part():
    """The top 5% of 30 nodes are the hub of a star and half a leaf."""
    star = sc.as_complex([(0, leaf) for leaf in range(1, 30)])
    assert QUANTITIES["tail"].measure(Sample(star), 0).value == pytest.approx(29.5 / 58)


def test_the_error_of_a_distance_allows_for_sampling_most_nodes(monkeypatch):
    n, sampled = 200, 180
    monkeypatch.setattr(distances, "MIN_SOURCES", sampled)
    monkeypatch.setattr(distances, "VISITS", 0)
    found = QUANTITIES["distance"].measure(Sample(path(n)), 0)
    means = abs(np.subtract.outer(range(n), range(n))).sum(axis=1) / (n - 1)
    generator = np.random.default_rng(1)
    samples = [generator.choice(means, sampled, replace=False).mean() for _ in range(1000)]
    assert found.error == pytest.approx(np.std(samples), rel=0.1)


def test_an_estimate_keeps_its_error_in_the_units_of_its_value(monkeypatch):
    monkeypatch.setattr(_moments, "MAX_DENSE", 1)
    (row,) = sc.sweep((0, 1), 60, "passage_time", 1, m=2, quiet=True).rows
    direct = sc.dynamics.mean_passage_time(sc.grow(row.p, 60, row.seed, m=2))
    assert row.status == "estimate"
    assert row.error / row.value == pytest.approx(direct.error / direct.value)


def test_counts_and_holes_have_no_theory_with_several_draws():
    rows = sc.sweep((0, 1), 30, ["count", "betti"], 1, m=[1.5, 2], quiet=True).rows
    assert {row.theory for row in rows} == {None}
