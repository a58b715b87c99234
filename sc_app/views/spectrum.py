"""All eigenvalue CDFs of a complex in one panel, each with its spectral dimension."""

from collections.abc import Iterator

from sc_app import palette
from sc_app.figures.spectrum import cdf_figure, cdf_traces, fit_trace, window_shapes
from sc_app.plan import Reporter
from sc_app.views.degrees import never_grown, orders
from sc_app.views.view import Cell, View, brief_reason, dimension_cell, explained, with_error
from sc_core import SimplicialComplex, TooLargeError, UndefinedError
from sc_core.spectra.cdf import EigenvalueCDF, eigenvalue_cdf
from sc_core.spectra.cost import cdf_seconds

Spectra = dict[int, EigenvalueCDF | str]
"""For each d, the CDF or the reason why there is none."""


def spectrum_seconds(f_vector: tuple[float, ...], m: float | None) -> float:
    """A rough cost of `spectra`; m is None for a complex that was not grown."""
    return sum(cdf_seconds(f_vector, d, m) for d in range(len(f_vector) - 1))


def spectra(K: SimplicialComplex, report: Reporter, begin: float, end: float) -> Iterator[Spectra]:
    """Count the eigenvalues of each order, and yield all that are known after each."""
    found: Spectra = {}
    step = (end - begin) / max(1, len(orders(K)))
    for d in orders(K):
        label = f"Counting eigenvalues on {palette.plural(d)}"
        progress = report.stage(label, begin + d * step, begin + (d + 1) * step)
        try:
            missing = K.growth and never_grown(K.growth, d)
            found[d] = missing or eigenvalue_cdf(K, d, progress=progress)
        except (UndefinedError, TooLargeError) as reason:
            found[d] = str(reason)
        yield dict(found)


def spectrum_view(found: Spectra) -> View:
    head: list[Cell] = [explained("d"), explained("d_{s}", "d_{s} (estimate)"), explained("window")]
    rows: list[list[Cell]] = []
    cdfs, traces, shapes = [], [], []
    for d, cdf in found.items():
        if isinstance(cdf, str):
            rows.append([dimension_cell(d), brief_reason(cdf, 3)])
            continue
        cdfs.append(cdf)
        traces += cdf_traces(cdf)
        try:
            fit = cdf.fit()
        except UndefinedError as reason:
            rows.append([dimension_cell(d), brief_reason(reason, 3)])
            continue
        traces.append(fit_trace(cdf, fit))
        shapes += window_shapes(cdf, fit)
        detail = (
            f"Fitted to {fit.n_eigenvalues:,} eigenvalues. The error stands for the spread over "
            "seeds; another window would move the value further."
        )
        value: Cell = {"text": with_error(fit.value, fit.error), "tip": detail}
        counts = "exact" if cdf.exact else "estimate"
        rows.append([dimension_cell(d), value, f"λ ≤ {fit.window[1]:g}", counts])
    view: View = {"table": {"head": [*head, "counts"], "rows": rows}}
    if not cdfs:
        return view | {"reason": "There is no spectrum to show."}
    return view | {"figure": cdf_figure(cdfs, traces, shapes=shapes)}
