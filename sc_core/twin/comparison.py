"""A complex beside its twin, measure by measure."""

from dataclasses import dataclass, fields, replace

from sc_core.common._progress import stage
from sc_core.common._types import Progress
from sc_core.complex import SimplicialComplex, require_complex
from sc_core.errors import UndefinedError
from sc_core.homology import betti_numbers
from sc_core.spectra import Dimensions, eigenvalue_cdf
from sc_core.twin import verdicts
from sc_core.twin.measures import Measures, attempt, measure_degrees
from sc_core.twin.verdicts import Verdict


@dataclass(frozen=True, repr=False)
class Comparison:
    """Where a twin is like the data. A verdict is None if its measure was left out.

    Printing it gives every verdict with its reason.

    Attributes
    ----------
    counts : Verdict
        On the numbers of simplices, which are alike if each is within 5%.
    tails : Verdict
        On the exponents γ. They are compared only where both have a meaning.
    hub : Verdict or None
        On the largest degree of a node.
    holes : Verdict or None
        On the Betti numbers.
    spectra : Verdict or None
        On the spectral dimensions in the paper's window.
    low_end : Verdict or None
        On the spectral dimensions at the low end of the spectrum.
    data, twin : Measures
        The numbers behind the verdicts.

    Examples
    --------
    >>> import sc_core as sc
    >>> found = sc.compare(sc.grow((1,), 100), sc.grow((1,), 100, seed=1))
    >>> found.holes.reason
    'The Betti numbers are (1, 0) in the twin and (1, 0) in the data.'
    """

    counts: Verdict
    tails: Verdict
    hub: Verdict | None
    holes: Verdict | None
    spectra: Verdict | None
    low_end: Verdict | None
    data: Measures
    twin: Measures

    @property
    def verdicts(self) -> dict[str, Verdict]:
        """All the verdicts that were reached, by the name of their attribute."""
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        return {name: value for name, value in values.items() if isinstance(value, Verdict)}

    def __repr__(self) -> str:
        listed = ", ".join(f"{name}={each.verdict!r}" for name, each in self.verdicts.items())
        return f"Comparison({listed})"

    def __str__(self) -> str:
        return "\n".join(f"{name:<9}{v.verdict:<9}{v.reason}" for name, v in self.verdicts.items())


def compare(
    K: SimplicialComplex,
    twin: SimplicialComplex,
    *,
    spectra: bool = True,
    cut: bool = False,
    progress: Progress | None = None,
) -> Comparison:
    """Say where two complexes are alike: in counts, tails, hubs, holes and spectra.

    Two estimates are unlike if they differ by more than 5% and by more than twice their combined
    error. Otherwise they are alike, unless the difference or the error is above 15%; then the
    verdict is "unknown". Over several dimensions, one that is unlike decides.

    Parameters
    ----------
    K : SimplicialComplex
        The data.
    twin : SimplicialComplex
        Any other complex, such as ``grow_twin(K)``.
    spectra : bool, default True
        Whether to compare the spectral dimensions, which take most of the time.
    cut : bool, default False
        Whether larger simplices of the data were cut to their faces. That leaves them hollow, so
        the highest Betti number is then not compared.
    progress : callable, optional
        Called with the finished share of the work.

    Returns
    -------
    Comparison
        A verdict with its reason for each measure, and the numbers behind them.

    Raises
    ------
    UndefinedError
        If either complex is empty.
    ValueError
        If either argument is not a complex.

    See Also
    --------
    assess : A verdict by many twins, which allows for chance.

    References
    ----------
    D. Febbe, D. Fanelli and T. Carletti, arXiv:2605.17004, which compares the model with data.

    Examples
    --------
    >>> import sc_core as sc
    >>> ring = sc.SimplicialComplex.from_simplices([(i, (i + 1) % 1000) for i in range(1000)])
    >>> found = sc.compare(ring, sc.grow_twin(ring))
    >>> found.counts.verdict, found.hub.verdict, found.low_end.verdict
    ('alike', 'unlike', 'unlike')
    """
    require_complex(K)
    require_complex(twin, "twin")
    if not (K.count(0) and twin.count(0)):
        raise UndefinedError("an empty complex cannot be compared with another")
    ours = _measure(K, spectra, stage(progress, 0, 0.5))
    return compare_measures(ours, _measure(twin, spectra, stage(progress, 0.5, 1)), cut=cut)


def compare_measures(data: Measures, twin: Measures, *, cut: bool = False) -> Comparison:
    """Judge what is measured already. One side may hold only numbers that a paper prints.

    Parameters
    ----------
    data, twin : Measures
        The two sides. A measure that either lacks gets no verdict.
    cut : bool, default False
        As for `compare`.

    Returns
    -------
    Comparison
        The verdicts.
    """
    hub = holes = paper = low = None
    if data.largest_degree is not None and twin.largest_degree is not None:
        hub = verdicts.judge_hubs(data.largest_degree, twin.largest_degree)
    if data.betti and twin.betti:
        top = max(1, len(data.f_vector) - 1) if cut else None
        holes = verdicts.judge_holes(data.betti, twin.betti, top)
    if data.dimensions and twin.dimensions:
        paper = verdicts.judge_spectra(data, twin, "paper")
        low = verdicts.judge_spectra(data, twin, "low")
    counts = verdicts.judge_counts(data.f_vector, twin.f_vector)
    return Comparison(counts, verdicts.judge_tails(data, twin), hub, holes, paper, low, data, twin)


def _measure(K: SimplicialComplex, spectra: bool, progress: Progress) -> Measures:
    def dimensions(d: int) -> Dimensions:
        report = stage(progress, 0.2 + 0.8 * d / K.dim, 0.2 + 0.8 * (d + 1) / K.dim)
        return eigenvalue_cdf(K, d, progress=report).dimensions()

    betti = attempt(betti_numbers, K, progress=stage(progress, 0, 0.2))
    found = {d: attempt(dimensions, d) for d in range(K.dim * bool(spectra))}
    measures = replace(measure_degrees(K), betti=betti, dimensions=found)
    progress(1)
    return measures
