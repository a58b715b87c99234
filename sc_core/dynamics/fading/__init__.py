"""One unit of flow that is dropped on a link, and what diffusion leaves of it."""

from dataclasses import dataclass

import numpy as np

from sc_core.common import Floats, Progress, stage
from sc_core.complex import SimplicialComplex
from sc_core.dynamics.diffusion import diffuse
from sc_core.errors import UndefinedError
from sc_core.signals import hodge_decompose

__all__ = ["Fading", "fading_signal"]

FIRST_TIME = 0.001
LAST_TIMES = (10, 100, 1000, 10_000)
TIMES_A_DECADE = 10
FADED = 1e-6  # of the squared norm
ROUNDING = 1e-12


@dataclass(frozen=True)
class Fading:
    """The squared norms of the parts of the signal, which add up to 1 at the start."""

    link: int
    times: Floats
    gradient: Floats
    curl: Floats
    harmonic: float
    has_holes: bool


def fading_signal(
    K: SimplicialComplex, nodes: tuple[int, ...] = (), progress: Progress | None = None
) -> Fading:
    """Follow a signal on the link between two ascending nodes, until all that can fade is gone.

    If there is no such link, it takes one that lies on a hole, or else the one of highest degree.
    """
    if not K.count(1):
        raise UndefinedError("the complex has no links on which a signal could be dropped")
    probe = np.random.default_rng(0).standard_normal(K.count(1))
    circling = hodge_decompose(K, 1, probe, progress=stage(progress, 0, 0.15))
    has_holes = circling.shares["harmonic"] > ROUNDING
    matches = np.flatnonzero((K.simplices(1) == nodes).all(axis=1)) if nodes else np.empty(0)
    usual = np.abs(circling.harmonic).argmax() if has_holes else K.degrees(1).argmax()
    link = int(matches[0] if len(matches) else usual)
    parts = hodge_decompose(K, 1, np.arange(K.count(1)) == link)
    for last in LAST_TIMES:
        count = round(TIMES_A_DECADE * np.log10(last / FIRST_TIME)) + 1
        times = np.geomspace(FIRST_TIME, last, count)
        gradient, curl = (
            (diffuse(K, 1, part, times, progress=stage(progress, 0.15, 1)) ** 2).sum(axis=1)
            for part in (parts.gradient, parts.curl)
        )
        if gradient[-1] + curl[-1] < FADED:
            break
    harmonic = parts.shares["harmonic"] if parts.shares["harmonic"] > ROUNDING else 0.0
    return Fading(link, times, gradient, curl, harmonic, has_holes)
