"""The one way that hot loops are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


def compiled(**options: Any) -> Callable[[F], F]:
    """Return a decorator that compiles with numba, cached on disk and free of the GIL.

    Kernels run on threads where they need several cores. Numba's `parallel=True` is out, since
    its thread pool does not survive a fork.
    """

    def decorate(function: F) -> F:
        try:
            return cast(F, numba.njit(cache=True, nogil=True, **options)(function))
        except RuntimeError:  # no folder is writable, so compile in memory
            return cast(F, numba.njit(nogil=True, **options)(function))

    return decorate
