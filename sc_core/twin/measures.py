"""What is measured on data and on its twin. Where a value is missing, the reason is kept."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, ParamSpec, TypeVar

from sc_core.complex import SimplicialComplex, require_complex
from sc_core.degrees import TailComparison, compare_tails
from sc_core.errors import TooLargeError, UndefinedError
from sc_core.spectra import Dimensions

P = ParamSpec("P")
T = TypeVar("T")


class Estimate(NamedTuple):
    """A measured value.

    Attributes
    ----------
    value : float
        The value.
    error : float
        Its standard error, or 0 if that is not known.

    Examples
    --------
    >>> import sc_core as sc
    >>> K = sc.grow((0, 1), 2000)
    >>> value, error = sc.compare(K, K, spectra=False).data.gammas[0]
    >>> round(value, 1), round(error, 1)
    (2.5, 0.1)
    """

    value: float
    error: float = 0.0


@dataclass(frozen=True)
class Measures:
    """One side of a comparison. What was not measured is None or empty.

    A string in place of a result is the reason why there is none.

    Attributes
    ----------
    f_vector : sequence of int
        The counts N_0 … N_D.
    gammas : dict of int to Estimate or str
        For each d, the exponent γ where it has a meaning. For data, the verdict on the tail must be
        "power law". A complex that the model grew with α = 1 has a power law by theory, so it is
        enough that its degrees do not exclude one. In both cases the error must be small.
    tails : dict of int to TailComparison or str
        For each d, the result of `compare_tails`.
    largest_degree : int or None
        The largest degree of a node.
    betti : sequence of int, str or None
        The Betti numbers.
    dimensions : dict of int to Dimensions or str
        For each d, the spectral dimension in the paper's window and at the low end.

    Examples
    --------
    >>> import sc_core as sc
    >>> K = sc.grow((0, 1), 2000)
    >>> found = sc.compare(K, sc.grow_twin(K), spectra=False).data
    >>> found.betti, round(found.gammas[0].value, 1)
    ((1, 0, 0), 2.5)
    """

    f_vector: Sequence[int]
    gammas: Mapping[int, Estimate | str] = field(repr=False)
    tails: Mapping[int, TailComparison | str] = field(default_factory=dict, repr=False)
    largest_degree: int | None = None
    betti: Sequence[int] | str | None = None
    dimensions: Mapping[int, Dimensions | str] = field(default_factory=dict, repr=False)


def attempt(measure: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T | str:
    """Return the result of this call, or the reason why it is undefined or too large."""
    try:
        return measure(*args, **kwargs)
    except (UndefinedError, TooLargeError) as reason:
        return str(reason)


def measure_degrees(K: SimplicialComplex) -> Measures:
    """Return the quick measures of a complex: its counts, its tails and its largest degree.

    Parameters
    ----------
    K : SimplicialComplex
        Any complex.

    Returns
    -------
    Measures
        The Betti numbers and the spectral dimensions are left empty.
    """
    require_complex(K)
    tails = {d: attempt(compare_tails, K.degrees(d)) for d in range(K.dim)}
    is_linear = K.growth is not None and K.growth.alpha == 1
    gammas = {d: _exponent(tail, is_linear) for d, tail in tails.items()}
    return Measures(K.f_vector, gammas, tails, int(K.degrees(0).max(initial=0)))


def _exponent(tail: TailComparison | str, by_theory: bool) -> Estimate | str:
    if isinstance(tail, str):
        return tail
    allowed = tail.gamma is not None or (by_theory and not tail.excluded)
    if allowed and tail.fit and tail.fit.precise:
        return Estimate(tail.fit.gamma, tail.fit.error)
    return "the error of γ is too large to give a value" if allowed and tail.fit else tail.reason
