"""Power-law fits against the powerlaw package, and the speed of degree laws and histories."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import powerlaw

import sc_core as sc
from benchmarks.harness import Row, best_time, duration, speedup
from sc_core.common._types import Ints
from sc_core.degrees import _shifted, _systematic_error, _zeta
from sc_core.theory import law

N = 10**6
K_MAX = 10**5


def _peer(degrees: Ints) -> float:
    with warnings.catch_warnings(action="ignore"):
        return float(powerlaw.Fit(degrees, discrete=True, verbose=0).power_law.alpha)


def _afresh(function: Callable[..., object], *arguments: Any, **options: Any) -> float:
    """The time of a call that finds none of its results kept from an earlier one."""

    def work() -> object:
        for kept in (_shifted.search, _zeta.fit, _systematic_error.error_parts, law._spectra):
            kept.cache_clear()
        return function(*arguments, **options)

    return best_time(work)


def _slowest_law(dim: int, m: int = 1) -> float:
    p = (1 / dim,) * dim
    return max(_afresh(sc.theory.degree_law, p, d, K_MAX, 1.0, m) for d in range(dim))


def run() -> Iterator[Row]:
    K = sc.grow((0, 0, 1), N)
    degrees = K.degrees(0)
    theirs = best_time(partial(_peer, degrees), 1)
    for model in ("shifted", "zeta"):
        ours = _afresh(sc.fit_power_law, degrees, model=model)
        yield speedup(
            f"The {model} fit, 10^6 degrees, automatic k_min", ours, "powerlaw", theirs, 10
        )
    small = sc.grow((0.2, 0.3, 0.5), 300).degrees(0)
    yield Row("The shifted fit, 300 degrees", duration(_afresh(sc.fit_power_law, small)))
    verdict = _afresh(sc.compare_tails, degrees)
    yield Row("`compare_tails`, 10^6 degrees", duration(verdict))

    slowest = _slowest_law(3)
    yield Row("A degree law to k = 10^5, D = 3", duration(slowest), "0.3 s or less", slowest <= 0.3)
    yield Row("The same, D = 6", duration(_slowest_law(6)))
    yield Row("The same, D = 3 and m = 300", duration(_slowest_law(3, 300)))
    history = max(best_time(partial(sc.hub_history, K, d)) for d in range(3))
    yield Row("The hub's history, p_3 = 1, 10^6 nodes", duration(history))
