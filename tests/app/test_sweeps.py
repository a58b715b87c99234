from dataclasses import replace

import numpy as np
import pytest

import sc_core as sc
from sc_app.features.sweeps.maps import map_figure
from sc_app.features.sweeps.series import Results, coarse_first, series
from sc_app.kit.plan import Reporter, Request, grown
from sc_app.kit.view import with_error
from sc_app.server.execution import make_plan
from sc_core.sweeps.grids import lattice
from sc_core.sweeps.measuring import measure
from tests.app.support import linked_growth, named, saved_rows, views_of

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def views():
    return views_of("sweeps", quality="quick")


def option(views, panel, name):
    return views[panel]["figure"]["options"][name]


def opened(link):
    return grown(linked_growth(link))


def test_a_transition_shows_the_librarys_means_and_errors(views):
    figure = option(views, "abrupt", "none")
    curve = named(figure)["10,000 nodes"]
    ps = [(row["p_1"], row["p_2"]) for row in saved_rows(figure) if row["n_nodes"] == 10**4]
    averages = sc.sweep(ps, 10**4, "beta_0", 3, quiet=True).averages()
    assert curve["x"] == [found.p[0] for found in averages]
    assert curve["y"] == [found.mean for found in averages]
    tops = [found.mean + found.error for found in averages]
    assert named(figure)["10,000 nodes, high"]["y"] == pytest.approx(tops)
    assert sum(0.9 < x < 1 for x in curve["x"]) >= 5


def test_the_theory_curves_are_the_closed_forms(views):
    abrupt = option(views, "abrupt", "1")
    assert named(abrupt)["theory"]["y"] == pytest.approx([2 / 3] * len(abrupt["data"][0]["x"]))
    assert named(abrupt)["theory at p₁ = 1"]["y"] == [0.5]
    smooth = named(option(views, "smooth", "none"))["theory"]
    p1 = np.array(smooth["x"])
    a, b = p1 / (2 * (2 - p1)), (1 - p1) / (p1 + 5 * (1 - p1))
    assert smooth["y"] == pytest.approx((a + 3 * b + np.sqrt((a + 3 * b) ** 2 - 8 * a * b)) / 2)


def test_each_point_of_a_map_links_to_the_complex_that_it_shows(views):
    figure = option(views, "map1", "ds")
    points = figure["data"][-1]
    assert len(saved_rows(figure)) == 28
    for row, link, x, y in zip(
        saved_rows(figure), *map(points.get, ("customdata", "x", "y")), strict=True
    ):
        place = row["p_2"] + row["p_3"] / 2, row["p_3"] * 3**0.5 / 2
        assert (x, y) == pytest.approx(place, abs=1e-4)
        if row["p_1"] < 1:
            assert row["mean"] == sc.spectral_dimension(opened(link), 1).value


def test_the_hub_takes_over_along_alpha(views):
    curve = named(views["condensation"]["figure"])["10,000 nodes"]
    share = dict(zip(curve["x"], curve["y"], strict=True))
    assert share[0] < share[1] < 0.1
    assert share[2.5] > 0.95
    assert [opened(link).growth.alpha for link in curve["customdata"]] == curve["x"]


def test_the_saved_seeds_give_each_mean_again(views):
    for row in saved_rows(option(views, "cut", "beta")):
        p, n_nodes = [row[f"p_{q}"] for q in (1, 2, 3)], row["n_nodes"]
        rest = row["m"], row["epsilon"], row["start"]
        grown_again = [sc.grow(p, n_nodes, int(x), *rest) for x in row["seeds_with_value"].split()]
        assert (len(row["seeds"].split()), len(grown_again)) == (3, row["runs_with_value"])
        if row["mean"] is not None:
            values = [sc.fit_beta(K, row["d"]).value for K in grown_again]
            assert row["mean"] == pytest.approx(np.mean(values))


def test_undefined_points_are_hatched_and_say_why(views):
    figure = option(views, "map2", "ds")
    for row, text in zip(saved_rows(figure), figure["data"][-1]["hovertext"], strict=True):
        assert (row["p_3"] == 0) == ("adds no 3-simplices" in text)
        assert (row["mean"] is None) == (row["p_3"] == 0 or "Too uncertain" in text)
    hatched = named(figure)["undefined"]["x"].count(None)
    assert 7 <= hatched == sum(row["mean"] is None for row in saved_rows(figure)) < 14
    assert named(option(views, "cut", "ds"))["d<sub>s</sub><sup>(2)</sup>, undefined"]["x"] == [0]


def test_a_mean_of_under_half_of_the_runs_is_not_drawn():
    three, results = series([(0, 1)], 50, 3, [("count", 1)]), Results()
    rows = [row for task in coarse_first([three]) for row in measure(task)]
    lost = [replace(row, value=None, reason="too uncertain") for row in rows]
    for kept, mean in ((2, 97), (1, None)):
        results.add(rows[:kept] + lost[kept:])
        (point,) = results.points(three, ("count", 1))
        assert point.average.mean == mean
    assert "only 1 of 3 runs" in point.average.reason


def test_the_tiles_of_a_map_cover_the_triangle_once(views):
    area = 0
    for trace in option(views, "map2", "count")["data"]:
        if trace.get("fill"):
            x, y = np.array([trace["x"], trace["y"]], dtype=float)
            area += abs(np.nansum(x[:-1] * y[1:] - x[1:] * y[:-1])) / 2
    assert area == pytest.approx(3**0.5 / 4, rel=1e-3)


def test_the_first_cells_are_the_corners_and_the_rest_of_the_map_is_pale():
    triangle, results = series(lattice(3, 12), 20, 2, [("count", 1)]), Results()
    tasks = coarse_first([triangle])
    assert {task.cell.p for task in tasks[:4]} == {*lattice(3, 1), (1 / 3, 1 / 3, 1 / 3)}
    assert [task.cell.run for task in tasks] == [1] * 91 + [2] * 91
    for task in tasks[:4]:
        results.add(measure(task))
    traces = map_figure(triangle, ("count", 1), results.points(triangle, ("count", 1)))["data"]
    assert sum(trace["x"].count(None) for trace in traces if "opacity" in trace) == 87
    assert len(traces[-1]["customdata"]) == 4


def test_a_wide_range_is_coloured_on_a_log_scale():
    triangle, results = series(lattice(3, 1), 20, 1, [("count", 1)]), Results()
    for task, value in zip(coarse_first([triangle]), (1, 1000, 10**6), strict=True):
        results.add([replace(measure(task)[0], value=value)])
    traces = map_figure(triangle, ("count", 1), results.points(triangle, ("count", 1)))["data"]
    assert len({trace["fillcolor"] for trace in traces if "fillcolor" in trace}) == 3
    bar = traces[-2]["marker"]["colorbar"]
    assert dict(zip(bar["ticktext"], bar["tickvals"], strict=True))["1,000"] == pytest.approx(3)


def test_the_first_view_comes_early_says_so_and_uses_the_chosen_model():
    run = make_plan(Request("sweeps", {"draws": "2", "offset": "5", "exponent": "0.5"})).run(
        Reporter()
    )
    assert next(run)[1]["notes"][0].startswith("Unfinished")
    maps = (view["figure"]["options"]["ds"] for panel, view in run if panel == "map0")
    rows = next(rows for rows in map(saved_rows, maps) if rows)
    run.close()
    assert {(row["m"], row["epsilon"], row["alpha"]) for row in rows} == {(2, 5, 0.5)}


def test_the_answer_quotes_two_points_of_its_own_curve(views):
    view = views["abrupt"]
    mixed, pure = (
        with_error(point["mean"], point["error"])
        for point in saved_rows(option(views, "abrupt", "none"))
        if point["n_nodes"] == 10_000 and round(point["p_1"], 6) in (0.8, 1)
    )
    assert view["answer"]["claim"].endswith(f"{mixed} for 20% triangles and {pure} for none.")
    assert "2/3 for any share of triangles, and 1/2 with none" in view["answer"]["support"]
