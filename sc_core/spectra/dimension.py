"""The spectral dimension."""

from sc_core.common._types import Progress
from sc_core.complex import SimplicialComplex
from sc_core.errors import UndefinedError
from sc_core.spectra._choice import checked_order
from sc_core.spectra.cdf import (
    SpectralDimension,
    Window,
    checked_window,
    eigenvalue_cdf,
    why_undefined,
)


def spectral_dimension(
    K: SimplicialComplex, d: int, window: Window = None, *, progress: Progress | None = None
) -> SpectralDimension:
    """Return d_s, for which the CDF of L_d^up's nonzero spectrum goes as λ^(d_s / 2).

    It is `eigenvalue_cdf(K, d).fit(window)`; keep the CDF to try several windows. The curve is
    bent, so quote the window with the value. Raises `UndefinedError` if growth adds no
    (d+1)-simplex, or if the window holds fewer than three distinct eigenvalues.

    Args:
        K: The complex.
        d: The order of the Laplacian.
        window: (low, high), closed. By default from 0 to 2.5 for d = 0, and to 3 above.
        progress: Called with the finished share, from 0 to 1.

    >>> path = SimplicialComplex.from_simplices([(i, i + 1) for i in range(999)])
    >>> round(spectral_dimension(path, 0, window=(0, 0.1)).value, 2)
    1.0
    """
    d = checked_order(K, d)
    if not (isinstance(window, str) and window == "low"):
        window = checked_window(window, d)
    if reason := why_undefined(K, d):
        raise UndefinedError(reason)
    return eigenvalue_cdf(K, d, progress=progress).fit(window)
