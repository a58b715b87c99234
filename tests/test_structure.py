"""The public names, and the direction of imports."""

import ast
import inspect
import subprocess
import sys
from pathlib import Path

import pytest

import sc_core as sc

ROOT = Path(__file__).resolve().parents[1]
FORBIDDEN = {"sc_core": {"sc_app", "pages", "dash", "plotly", "flask"}, "sc_app": {"pages"}}
TEST_ONLY = {"tests", "benchmarks", "xgi", "gudhi", "igraph", "networkit", "powerlaw", "toponetx"}

# Released names, with the parameters that may be given by position. These only ever grow.
PUBLIC = {
    "grow": "p, n_nodes, seed=0, m=1, epsilon=0.0, start=None",
    "grow_ngf": "dim, flavor, n_nodes, seed=0",
    "SimplicialComplex.from_simplices": "simplices",
    "SimplicialComplex.simplices": "self, d",
    "SimplicialComplex.degrees": "self, d",
    "SimplicialComplex.boundary": "self, d",
    "SimplicialComplex.laplacian": "self, d, part='up'",
    "SimplicialComplex.prefix": "self, n_nodes",
    "SimplicialComplex.to_networkx": "self",
    "theory.beta": "p, d, epsilon=0.0",
    "theory.gamma": "p, d, epsilon=0.0",
    "theory.degree_law": "p, d, k_max, epsilon=0.0, m=1",
    "fit_power_law": "degrees, k_min=None, model='shifted'",
    "degree_history": "K, d, index, times=None",
    "hub_history": "K, d, times=None",
    "fit_beta": "K, d",
    "ensemble": "measure, seeds",
    "count_eigenvalues": "K, d, thresholds",
    "spectral_dimension": "K, d, window=None",
    "smallest_eigenvalue": "K, d",
    "eigenvalue_cdf": "K, d",
    "return_probability": "cdf, times=None",
    "betti_numbers": "K",
    "hodge_sizes": "K",
    "force_layout": "K, seed=0",
    "read": "path, max_dim=3, larger='skeleton'",
    "example": "name, max_dim=3, larger='skeleton'",
    "write": "K, path",
    "sweep": "p, n_nodes, quantities, runs=10",
    "fit_model": "f_vector",
}


@pytest.mark.parametrize("name", PUBLIC)
def test_public_functions_keep_their_parameters(name):
    assert name.split(".")[0] in sc.__all__
    function = sc
    for part in name.split("."):
        function = getattr(function, part)
    parameters = [
        each.name if each.default is each.empty else f"{each.name}={each.default!r}"
        for each in inspect.signature(function).parameters.values()
        if each.kind is each.POSITIONAL_OR_KEYWORD
    ]
    assert ", ".join(parameters) == PUBLIC[name]


def test_results_keep_their_fields():
    K = sc.grow((0, 1), 500)
    for result, fields in [
        (K, "dim f_vector labels growth"),
        (sc.fit_power_law(K.degrees(0)), "gamma error k_min"),
        (sc.count_eigenvalues(K, 0, [1]), "counts exact"),
        (sc.spectral_dimension(K, 0), "value error window"),
        (sc.fit_model(K.f_vector), "p m"),
    ]:
        assert set(fields.split()) <= set(dir(result))


@pytest.mark.parametrize("package", ["sc_core", "sc_app", "pages"])
def test_imports_point_one_way(package):
    for path in (ROOT / package).rglob("*.py"):
        imported = set()
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.split(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, path
                imported.add(node.module.split(".")[0])
        assert not imported & (FORBIDDEN.get(package, set()) | TEST_ONLY), path


def test_importing_the_library_loads_no_dash():
    code = (
        "import sys, sc_core; print(sorted({'dash', 'plotly', 'flask', 'dask'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
