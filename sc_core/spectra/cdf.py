"""Counting the eigenvalues of an up-Laplacian over its whole spectrum."""

from collections.abc import Iterator

import numpy as np

from sc_core.common._forests import component_labels
from sc_core.common._progress import stage
from sc_core.common._threads import cores, mapper
from sc_core.common._types import Floats, Ints, Progress
from sc_core.complex import SimplicialComplex
from sc_core.growth import top_dimension
from sc_core.spectra._choice import (
    ceiling,
    checked_order,
    choose_counter,
    is_thin,
    require_spectrum,
)
from sc_core.spectra._counter import Counter
from sc_core.spectra._rank_fit import Shape
from sc_core.spectra._thresholds import RESOLUTION, heavy, refining_grids
from sc_core.spectra.curve import EigenvalueCDF, secants
from sc_core.spectra.fit import Bins

THREADED_ROWS = 100_000  # for fewer, a second thread is not worth starting


def eigenvalue_cdf(
    K: SimplicialComplex, d: int, *, progress: Progress | None = None
) -> EigenvalueCDF:
    """Return the distribution of the nonzero eigenvalues of L_d^up, from a few hundred counts.

    Parameters
    ----------
    K : SimplicialComplex
        The complex.
    d : int
        The order of the Laplacian: 0 for nodes, 1 for links, and so on.
    progress : callable, optional
        Called with the finished share of the work, from 0 to 1.

    Returns
    -------
    EigenvalueCDF
        The counts. They are exact wherever those of `count_eigenvalues` are.

    Raises
    ------
    UndefinedError
        If there is no (d+1)-simplex.
    TooLargeError
        If the rank of the Laplacian cannot be found within the limits on work.

    See Also
    --------
    EigenvalueCDF.dimensions : The spectral dimensions that the curve gives.
    return_probability : Diffusion in time, from the same curve.
    count_eigenvalues : Counts at thresholds that you choose.
    refining_cdfs : A coarse curve first, for a large complex.

    References
    ----------
    D. Febbe, D. Fanelli and T. Carletti, Model of Simplicial Complexes with dimension wise
    preferential attachment, arXiv:2605.17004.

    Examples
    --------
    >>> import sc_core as sc
    >>> star = sc.SimplicialComplex.from_simplices([(0, leaf) for leaf in range(1, 10)])
    >>> sc.eigenvalue_cdf(star, 0).degenerate
    ((1.0, 8),)
    """
    (cdf,) = _curves(K, d, progress, coarse=False)
    return cdf


def refining_cdfs(
    K: SimplicialComplex, d: int, *, progress: Progress | None = None
) -> Iterator[EigenvalueCDF]:
    """Yield a coarse distribution early, and then the result of `eigenvalue_cdf`.

    The coarse one has true counts at about 30 thresholds. It adds nothing to the work.

    Parameters
    ----------
    K : SimplicialComplex
        The complex.
    d : int
        The order of the Laplacian.
    progress : callable, optional
        Called with the finished share of the work, from 0 to 1.

    Yields
    ------
    EigenvalueCDF
        The coarse distribution, and then the final one.

    Raises
    ------
    UndefinedError, TooLargeError
        As `eigenvalue_cdf` does, when the first distribution is asked for.

    See Also
    --------
    eigenvalue_cdf : The final curve alone.
    cdf_seconds : A forecast of the time that it takes.

    Examples
    --------
    >>> import sc_core as sc
    >>> [cdf.coarse for cdf in sc.spectra.refining_cdfs(sc.grow((0, 1), 1000), 0)]
    [True, False]
    """
    return _curves(K, d, progress, coarse=True)


def _curves(
    K: SimplicialComplex, d: int, progress: Progress | None, coarse: bool
) -> Iterator[EigenvalueCDF]:
    d = checked_order(K, d)
    require_spectrum(K, d)
    # An estimate does its work when it is made and inertia when it is asked: go by the odds.
    split = 0.25 if K.growth and K.growth.m == 1 else 0.6
    with mapper(min(cores(), 2) if K.count(d) > THREADED_ROWS else 1) as each:
        beside = each(_survey, [K], [d])  # on a second core, while the first plans
        counter = choose_counter(K, d, stage(progress, 0, split))
        ((top, sizes),) = beside
    grids = refining_grids(counter, top, stage(progress, split), coarse)
    if coarse:
        yield _assembled(K, d, counter, *next(grids), sizes=None)
    cdf = _assembled(K, d, counter, *next(grids), sizes)
    stage(progress)(1.0)
    yield cdf


def _survey(K: SimplicialComplex, d: int) -> tuple[float, Ints]:
    """A bound on the eigenvalues, and how many (d+1)-simplices each component has."""
    faces = K.faces(d + 1)
    return ceiling(K, d), np.bincount(component_labels(faces, K.count(d))[faces[:, 0]])


def _assembled(
    K: SimplicialComplex, d: int, counter: Counter, grid: Floats, band: Ints, sizes: Ints | None
) -> EigenvalueCDF:
    """Without the sizes of the components, the curve is a coarse one."""
    coarse = sizes is None
    counts, low, high = band
    filled = (counts[1:] > counts[:-1]).nonzero()[0]
    bins = _bins(grid, counts, high - low, filled)
    sharp = np.log(grid[filled + 1] / grid[filled]) <= RESOLUTION
    large = sharp & (bins.weights >= heavy(counter.total)) & (counter.method != "estimate")
    pairs = zip(bins.eigenvalues[large].tolist(), bins.weights[large].tolist(), strict=True)
    return EigenvalueCDF(
        *(grid, counts, low, high, counter.total, counter.method),
        d=d,
        bins=bins,
        local_slope=secants(grid, counts, counts),
        degenerate=tuple(pairs),
        undefined="the curve is still being refined" if coarse else why_undefined(K, d),
        coarse=coarse,
        _shape=Shape() if sizes is None else _shape(K, d, counter, sizes),
    )


def _shape(K: SimplicialComplex, d: int, counter: Counter, sizes: Ints) -> Shape:
    largest = sizes[2 * sizes >= sizes.max()]
    copies, bulk = len(largest), float(largest.sum() / sizes.sum())
    distinct, repeats = np.unique(sizes[sizes > 0] / sizes.sum(), return_counts=True)
    parts = tuple(zip(distinct.tolist(), repeats.tolist(), strict=True))
    thin = is_thin(K, d, counter)
    gapless = bool(thin and K.growth and K.growth.m == 1 and K.growth.alpha <= 1)
    parts = ((1.0, copies),) if d else parts
    return Shape(K.count(0), copies, parts, thin, gapless, bulk, drifts=gapless and K.dim > 1)


def why_undefined(K: SimplicialComplex, d: int) -> str | None:
    """The reason why a grown complex has no spectral dimension of order d in any window."""
    if K.growth and 0 < K.count(d + 1) == K.prefix(K.growth.start_nodes).count(d + 1):
        return (
            f"only the start complex has {d + 1}-simplices, so the spectrum of L_{d}^up "
            "does not grow and has no spectral dimension"
        )
    top = top_dimension(K.growth.p) if K.growth and K.growth.alpha > 1 else 0
    if top and 2 * K.degrees(top - 1).max() > K.count(top):
        return (
            "one hub holds most simplices, so the eigenvalues gather at a few values and there is "
            "no spectral dimension"
        )
    return None


def _bins(grid: Floats, counts: Ints, band: Ints, filled: Ints) -> Bins:
    from scipy.special import gammaln  # slow to import

    middles = np.sqrt(grid[filled] * grid[filled + 1])
    whole = np.abs(middles - np.rint(middles)) <= RESOLUTION * middles
    before, after = counts[filled], counts[filled + 1]
    log_ranks = (gammaln(after + 1) - gammaln(before + 1)) / (after - before)
    return Bins(
        eigenvalues=np.where(whole, np.rint(middles), middles),
        log_shares=log_ranks - np.log(counts[-1]),
        weights=after - before,
        spreads=np.minimum(band[filled + 1] / (2 * after), 1.0),
    )
