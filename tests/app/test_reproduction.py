import json
import re
from xml.etree import ElementTree

import numpy as np
import plotly.graph_objects as go
import pytest

import sc_core as sc
from sc_app.cli import main
from sc_app.reproduction.drawing import drawing, projected
from sc_app.reproduction.findings import agree
from sc_app.reproduction.measuring import QUICK


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    assert main(["reproduce", "--quick", "-o", str(path)]) == 0
    return re.search("<main>.*</main>", path.read_text("utf-8"), re.DOTALL)[0]


def row(report, result):
    """The texts of the first row of the results that has this name."""
    rows = (re.findall("<td>(.*?)</td>", each) for each in re.findall("<tr>(.*?)</tr>", report))
    texts = ([re.sub("<.*?>", "", cell) for cell in cells] for cells in rows)
    return next(cells[1:] for cells in texts if cells[:1] == [result])


def test_every_result_has_a_section_with_valid_figures(report):
    sections = dict(re.findall('<section id="(.*?)">(.*?)</section>', report))
    assert {name: text.count("<figure>") for name, text in sections.items()} == {
        **{"pictures": 4, "step-by-step": 6, "nodes": 2, "links": 2, "abrupt-transition": 3},
        **{"smooth-transition": 1, "spectral-dimensions": 1, "maps": 4, "co-authorship": 1},
    }
    figures = re.findall('<script type="application/json">(.*?)</script>', report)
    assert len([go.Figure(json.loads(text)) for text in figures]) == 14
    assert "reduced sizes" in report


def test_counts_are_the_printed_ones(report):
    assert row(report, "Simplices added, p3 = 1") == ["(46, 138, 138, 46)"] * 3 + ["agrees"] * 2
    assert row(report, "f-vector")[:2] == ["(2000, 5994, 5992, 1997)"] * 2


def test_spectral_dimensions_are_a_sweeps_and_near_the_printed_ones(report):
    averages = sc.sweep((0, 0, 1), 2000, "ds", QUICK.spectrum_runs, quiet=True).averages()
    for found, printed in zip(averages, (4.88, 6.25, 8.1), strict=True):
        cells = row(report, f"ds({found.d})")
        assert cells[1] == f"{found.mean:.2f} ± {found.spread:.2f}"
        assert cells[3] == "agrees"
        assert abs(found.mean - printed) <= 0.35


def test_the_exponent_of_nodes_is_the_mean_over_the_sweeps_seeds(report):
    seeds = [each.seed for each in sc.sweep((0, 1), 10**4, "count_0", QUICK.runs, quiet=True).rows]
    mean = np.mean([sc.fit_beta(sc.grow((0, 1), 10**4, seed), 0).value for seed in seeds])
    _, ours, theory, *_ = row(report, "β0")
    assert float(ours.split()[0]) == pytest.approx(mean, abs=0.005)
    assert theory == "0.667"


def test_every_difference_has_its_reason(report):
    following = re.findall(r'class="differs"(?:(?!</tr>).)*</tr>(.{19})', report)
    assert following
    assert set(following) == {'<tr class="remark">'}


def test_the_rules_of_agreement():
    assert [agree("beta", ours, 0.5) for ours in (0.529, 0.531, None)] == [True, False, False]
    assert [agree("gamma", ours, 3) for ours in (2.9, 2.85, 3.13)] == [True, False, False]
    assert [agree("ds", ours, 8.1) for ours in (8.44, 8.46)] == [True, False]


def test_a_drawing_has_one_shape_for_each_node_link_and_triangle():
    K = sc.grow((0.3, 0.3, 0.4), 30)
    tags = [shape.tag for shape in ElementTree.fromstring(drawing(K, projected(K), "A complex"))]
    assert tuple(map(tags.count, ("circle", "polyline", "polygon"))) == K.f_vector[:3]


@pytest.mark.parametrize("folder", ["missing", "a-file"])
def test_an_output_that_cannot_be_written_is_refused_before_the_work(folder, tmp_path, capsys):
    (tmp_path / "a-file").touch()
    assert main(["reproduce", "-o", str(tmp_path / folder / "report.html")]) == 2
    assert "can be written" in capsys.readouterr().err
