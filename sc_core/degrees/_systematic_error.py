"""The systematic error of γ: how far it moves when the choices behind a fit are made otherwise.

Most tails only approach their power law. The tests that pick k_min then pass a tail whose γ is
still off by several statistical errors. So the fit is repeated with the other form of the law, and
on the upper half and the upper quarter of the tail. docs/calibration.md has the coverage.
"""

import math
from functools import lru_cache

import numpy as np

from sc_core.common._types import Floats
from sc_core.degrees import _goodness, _shifted, _zeta
from sc_core.degrees._shifted import Shifted
from sc_core.degrees._tally import Tally
from sc_core.degrees._zeta import Zeta

# A shorter tail is noisier, so each change of γ counts by the square root of its share of the tail.
# The change to the other law counts as much as that to the upper half.
SHARES = (1 / 2, 1 / 4)
WEIGHTS = np.sqrt((SHARES[0], *SHARES))
CHANCE = 2.58  # standard deviations, at the level 1% of the other tests
SHORTEST = 20  # degrees in a tail that is fitted again


@lru_cache(maxsize=16)
def error_parts(tally: Tally, law: Shifted | Zeta) -> tuple[float, Floats]:
    """The statistical error of γ, and its weighted changes.

    The changes are all 0 if the law holds for every positive degree.
    """
    tail = tally.tail(law.k_min)
    shifted = law if isinstance(law, Shifted) else _shifted.fit(tail, law.k_min)
    other = _zeta.fit(tail, law.k_min) if law is shifted else shifted
    lead = tail.log_likelihood(law) - tail.log_likelihood(other)
    half, quarter = (_upper_fit(tail, share, shifted) for share in SHARES)
    if tail.size == tally.tail(1).size and _holds(tail, law, lead, half):
        return law.error, np.zeros(len(WEIGHTS))
    if law is shifted and lead > _goodness.CLEAR_GAIN:  # the degrees rule the plain law out
        other = law
    moves = np.array([other.gamma - law.gamma, *(x.gamma - shifted.gamma for x in (half, quarter))])
    # A shift that may be there makes γ less certain. An exponential tail has no finite γ or error.
    return min(max(law.error, other.error), law.gamma), WEIGHTS * moves.clip(-law.gamma, law.gamma)


def _holds(tail: Tally, law: Shifted | Zeta, lead: float, half: Shifted) -> bool:
    """Whether the degrees confirm the form of the law, so that only chance moves its γ."""
    is_long = tail.size >= _goodness.FOR_PLAIN
    if isinstance(law, Zeta):
        confirmed = is_long and -lead < _goodness.CLEAR_GAIN
    else:
        # Hausman's test: the variance of the change is the difference of the two variances.
        chance = math.sqrt(max(half.error**2 - law.error**2, 0))
        may_be_plain = is_long and lead <= _goodness.CLEAR_GAIN
        confirmed = not may_be_plain and abs(half.gamma - law.gamma) <= CHANCE * chance
    return confirmed and _goodness.suits(tail, law)


def _upper_fit(tail: Tally, share: float, whole: Shifted) -> Shifted:
    """The shifted law on the longest tail that holds at most this share, or else `whole`."""
    upper = tail.tail(np.min(tail.values[tail.at_least <= share * tail.size], initial=math.inf))
    if upper.size < SHORTEST or len(upper.values) <= _goodness.N_PARAMETERS:
        return whole
    return _shifted.fit(upper, int(upper.values[0]), whole)
