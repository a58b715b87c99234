"""How often `compare_tails` is wrong on samples of known laws, and how long it takes."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

import sc_core as sc
from benchmarks.harness import Row, best_time, duration
from sc_core.common import Floats

SAMPLES, ALLOWED = 100, 5
RNG = np.random.default_rng(0)
K = np.arange(1.0, 200_001)

Sampler = Callable[[int], ArrayLike]


def _discrete(weights: Floats) -> Sampler:
    below = np.cumsum(weights / weights.sum())
    return lambda n: 1 + np.searchsorted(below, RNG.random(n))


# Each setting has its own size, and its own way of making whole numbers.
LAWS: dict[str, list[tuple[int, Sampler]]] = {
    "log-normal": [
        (300, lambda n: np.ceil(RNG.lognormal(0, 2, n))),
        (10_000, lambda n: np.floor(RNG.lognormal(-1, 1.5, n))),
        (30_000, _discrete(np.exp(-0.5 * (np.log(K) / 1.5) ** 2) / K)),
        (100_000, lambda n: np.rint(RNG.lognormal(1, 1, n))),
        (100_000, lambda n: np.ceil(RNG.lognormal(0, 1.5, n))),
    ],
    "stretched exponential": [
        (300, lambda n: np.rint(RNG.weibull(0.2, n))),
        (3000, lambda n: np.floor(5 * RNG.weibull(0.5, n))),
        (30_000, _discrete(np.exp(-(K**0.4)))),
        (100_000, lambda n: np.ceil(0.3 * RNG.weibull(0.3, n))),
    ],
    "cut-off": [
        (300, _discrete(K**-2 * np.exp(-K / 1000))),
        (3000, _discrete(K**-1.5 * np.exp(-K / 50))),
        (30_000, _discrete(K**-2 * np.exp(-K / 100))),
        (100_000, _discrete(K**-2.5 * np.exp(-K / 1000))),
    ],
}


def _called_power_laws(n: int, draw: Sampler) -> int:
    return sum(sc.compare_tails(draw(n)).verdict == "power law" for _ in range(SAMPLES))


def run() -> Iterator[Row]:
    for name, settings in LAWS.items():
        worst = max(_called_power_laws(*setting) for setting in settings)
        work = f"Samples of a {name} law called a power law, worst of {len(settings)} settings"
        yield Row(work, f"{worst} of {SAMPLES}", f"{ALLOWED} or fewer", worst <= ALLOWED)
    grown = (sc.grow((0, 0, 1), 10**5, seed) for seed in range(20))
    verdicts = [sc.compare_tails(each.degrees(d)).verdict for each in grown for d in (0, 1)]
    right = verdicts.count("power law")
    work = "Nodes and links of p_3 = 1 at 10^5 nodes called a power law, 20 seeds"
    yield Row(work, f"{right} of {len(verdicts)}", "all", right == len(verdicts))
    degrees = sc.grow((0, 0, 1), 10**6).degrees(0)
    yield Row(
        "`compare_tails`, 10^6 degrees", duration(best_time(partial(sc.compare_tails, degrees)))
    )
