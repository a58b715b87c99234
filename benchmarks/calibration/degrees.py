"""The exponents γ and β, and the verdict on a tail."""

import re
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.random import Generator, default_rng
from numpy.typing import ArrayLike

import sc_core as sc
from benchmarks.calibration.trials import Estimate, Rate, Sections, described
from sc_core.common import Floats
from sc_core.degrees import Model

SIMPLICES = ("Nodes", "Links", "Triangles")
Sample = tuple[str, float, Callable[[int], ArrayLike]]  # its name, its γ, and the degrees of a seed


def grown(p: tuple[float, ...], d: int, n: int, **options: Any) -> Sample:
    name = f"{SIMPLICES[d]} of {described(p, n, **options)}"
    gamma = sc.theory.gamma(p, d, options.get("epsilon", 0.0))
    return name, gamma, lambda seed: sc.grow(p, n, seed, **options).degrees(d)


def zipf(gamma: float, n: int) -> Sample:
    return f"Zipf, γ = {gamma:g}, {n:,} degrees", gamma, lambda s: default_rng(s).zipf(gamma, n)


def drawn(name: str, n: int, draw: Callable[[Generator, int], ArrayLike]) -> Sample:
    return f"{name}, {n:,} degrees", np.inf, lambda seed: draw(default_rng(seed), n)


def cut_off(exponent: float, scale: int, n: int) -> Sample:
    @cache
    def below() -> Floats:
        k = np.arange(1.0, 40 * scale)
        return np.cumsum(k**-exponent * np.exp(-k / scale))

    name = f"$k^{{-{exponent:g}}} e^{{-k/{scale}}}$"
    return drawn(name, n, lambda rng, n: 1 + np.searchsorted(below(), below()[-1] * rng.random(n)))


def gamma_trial(sample: Sample, model: Model = "shifted", runs: int = 40) -> Estimate:
    name, gamma, degrees = sample

    def measure(seed: int) -> tuple[float, float]:
        fit = sc.fit_power_law(degrees(seed), model=model)
        if not fit.precise:
            raise sc.UndefinedError("too uncertain")
        return fit.gamma, fit.error

    return Estimate(name, gamma, measure, runs)


def verdict_trial(sample: Sample, runs: int = 40, **bounds: float) -> Rate:
    name, _, degrees = sample
    return Rate(
        name,
        "power law",
        lambda seed: sc.compare_tails(degrees(seed)).verdict == "power law",
        runs,
        **bounds,
    )


def cut_off_trial(exponent: float, scale: int, n: int) -> Rate:
    """A late cut-off may pass for a power law, but the verdict must then leave room for it."""
    name, _, degrees = cut_off(exponent, scale, n)

    def is_denied(seed: int) -> bool:
        found = sc.compare_tails(degrees(seed))
        return found.verdict == "power law" and excluded_cut_off(found) >= scale

    return Rate(name, "power law, and this cut-off is ruled out", is_denied, 40, most=0.05)


def excluded_cut_off(found: sc.TailComparison) -> int:
    """The scale up to which the reason for a power law rules out a cut-off."""
    (scale,) = re.findall(r"K up to ([\d,]+),", found.reason)
    return int(scale.replace(",", ""))


def exclusion_trial(sample: Sample) -> Rate:
    name, _, degrees = sample
    return Rate(name, "no power law", lambda s: sc.compare_tails(degrees(s)).excluded, 40, most=0.1)


def beta_trial(p: tuple[float, ...], d: int, n: int, **options: Any) -> Estimate:
    def measure(seed: int) -> tuple[float, float]:
        fit = sc.fit_beta(sc.grow(p, n, seed, **options), d)
        return fit.value, fit.error

    name, gamma, _ = grown(p, d, n, **options)
    return Estimate(name, 1 / (gamma - 1), measure, 40)


POWER_LAWS = [
    grown((0.3, 0.5, 0.2), 1, 100_000),
    grown((0.3, 0.5, 0.2), 0, 100_000),
    grown((0.4, 0.2, 0.4), 1, 30_000),
    grown((0.1, 0.6, 0.3), 0, 5000),
    grown((0.7, 0.3), 0, 50_000),
    grown((0.7, 0.3), 0, 500),
    grown((0.4, 0.6), 0, 30_000, m=2),
    grown((0.4, 0.6), 0, 30_000, epsilon=2),
    grown((0, 1), 0, 10_000),
    grown((0, 0, 1), 2, 50_000),
    zipf(2, 5000),
    zipf(2.5, 100_000),
    zipf(3, 30_000),
]
OTHER_LAWS = [  # each has its own size, and its own way of making whole numbers
    drawn("Log-normal, σ = 2", 300, lambda rng, n: np.ceil(rng.lognormal(0, 2, n))),
    drawn("Log-normal, σ = 1.5", 10_000, lambda rng, n: np.floor(rng.lognormal(-1, 1.5, n))),
    drawn("Log-normal, σ = 2.5", 100_000, lambda rng, n: np.rint(rng.lognormal(1, 2.5, n))),
    drawn("Stretched, b = 0.2", 3000, lambda rng, n: np.rint(rng.weibull(0.2, n))),
    drawn("Stretched, b = 0.3", 100_000, lambda rng, n: np.ceil(0.3 * rng.weibull(0.3, n))),
    cut_off(2, 1000, 300),
    cut_off(1.5, 50, 3000),
    cut_off(2, 300, 10_000),
    cut_off(2.5, 200, 100_000),
    cut_off(2.5, 1000, 100_000),  # about one degree short of a plain power law
]

SECTIONS: Sections = {
    "gamma": [gamma_trial(sample) for sample in POWER_LAWS],
    "gamma-zeta": [gamma_trial(sample, "zeta") for sample in POWER_LAWS],
    "tails": [
        *(verdict_trial(sample, most=0.05) for sample in OTHER_LAWS),
        cut_off_trial(2.5, 1000, 100_000),
        cut_off_trial(2.5, 3000, 100_000),
        cut_off_trial(2, 2000, 5000),
        cut_off_trial(3, 200, 100_000),
        verdict_trial(zipf(2, 5000), least=0.85),
        verdict_trial(zipf(2.5, 100_000), least=0.85),
        verdict_trial(zipf(3, 30_000), least=0.85),
        *(verdict_trial(grown((0, 0, 1), d, 100_000), 20, least=0.95) for d in (0, 1)),
        exclusion_trial(zipf(3, 30_000)),
        exclusion_trial(grown((0, 0, 1), 2, 10_000)),
        exclusion_trial(grown((0.3, 0.5, 0.2), 1, 30_000)),
    ],
    "beta": [
        beta_trial((1,), 0, 100_000),
        beta_trial((0, 1), 0, 300),
        beta_trial((0, 1), 0, 10_000),
        beta_trial((0, 0, 1), 1, 30_000),
        beta_trial((0.3, 0.5, 0.2), 0, 30_000),
        beta_trial((0.3, 0.5, 0.2), 2, 30_000),
        beta_trial((0.5, 0.5), 0, 30_000, epsilon=1, m=3),
    ],
}
