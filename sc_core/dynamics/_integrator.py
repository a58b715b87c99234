"""Adaptive integration of dθ/dt = ω - σ Cᵀ sin(C θ).

A node of degree k relaxes at the rate σk, so a hub forces an explicit method into tiny steps. The
implicit method is free of that limit, but each of its steps costs more. So after every implicit
step the costs are compared, and a stretch of explicit steps follows if those would be cheaper.
"""

import numpy as np
from scipy import sparse

from sc_core.common import Floats, Progress
from sc_core.dynamics._coupling import coupling_of, eigenvalue_bound
from sc_core.dynamics._runge_kutta import BETWEEN, explicit_step, implicit_step
from sc_core.errors import TooLargeError

SOLVER_SHARE = 0.008  # of the tolerance, for each linear solve; these errors add up over the steps
STABLE = 3.0  # the explicit method is stable up to this step times the fastest rate
SLOPES_COST = 12  # of the six right-hand sides of either step, in iterations of the solver
STRETCH = 40  # explicit steps between two implicit ones
MAX_STEPS = 10**7


class Integrator:
    """One run from time 0, which records the phases as it passes each of `times`."""

    def __init__(
        self,
        C: sparse.csr_array,
        sigma: float,
        omega: Floats,
        theta: Floats,
        times: Floats,
        tolerance: float,
    ) -> None:
        from scipy.integrate import RK45  # slow to import; only its coefficients are used

        self.system, self.tolerance = (coupling_of(C), sigma, omega), tolerance
        self.stable_step = STABLE / max(sigma * eigenvalue_bound(C), 1e-12)
        self.order = np.argsort(times)
        self.times = times[self.order]
        self.result = np.tile(theta, (len(times), 1))
        self.t, self.theta, self.steps = 0.0, theta, 0
        self.recorded = np.searchsorted(self.times, 0, side="right")
        self.stages = np.empty((7, len(theta)))
        self.method, self.tableau = RK45, np.zeros((7, 6))
        self.tableau[:6, :5], self.tableau[6] = RK45.A, RK45.B

    def run(self, report: Progress) -> Floats:
        """Return the phases at each time."""
        h, growth, end = min(0.01, self.stable_step / 10), 5.0, self.times[-1]
        while self.t < end:
            report(self.t / end)
            h = self._next_step(h)
            slack = SOLVER_SHARE * self.tolerance
            new, error, work = implicit_step(*self.system, self.theta, h, slack, self.stages)
            if accepted := error <= self.tolerance:
                self._advance(h, new, explicit=False)
            h *= min(growth, self._factor(error, 4))
            growth = 5.0 if accepted else 1.0
            if accepted and h * SLOPES_COST < self.stable_step * (SLOPES_COST + work):
                h = max(h, self._explicit_stretch(h) / 2)
        return self.result

    def _explicit_stretch(self, h: float) -> float:
        """Make some steps by the method of Dormand and Prince, and return the last step size."""
        first = 0
        for _ in range(STRETCH):
            if self.t >= self.times[-1]:
                break
            h = self._next_step(min(h, self.stable_step))
            new = explicit_step(*self.system, self.theta, h, self.tableau, self.stages, first)
            error = h * np.abs(np.einsum("i,ij", self.method.E, self.stages)).max()
            if error <= self.tolerance:
                self._advance(h, new, explicit=True)
                self.stages[0] = self.stages[6]
            h, first = h * min(2, self._factor(error, 5)), 1
        return h

    def _factor(self, error: float, order: int) -> float:
        return max(0.2, 0.85 * (self.tolerance / max(error, 1e-100)) ** (1 / order))

    def _next_step(self, h: float) -> float:
        self.steps += 1
        if self.steps > MAX_STEPS or self.t + h == self.t:
            raise TooLargeError(
                f"the integration must end within {MAX_STEPS:,} steps, but it reached only "
                f"t = {self.t:g} of {self.times[-1]:g}; ask for a shorter time or a larger "
                "tolerance"
            )
        return float(min(h, self.times[-1] - self.t))

    def _advance(self, h: float, new: Floats, explicit: bool) -> None:
        """Accept a step, and interpolate at the times within it."""
        after = self.times[-1] if h == self.times[-1] - self.t else self.t + h
        if after >= self.times[self.recorded]:
            due = slice(self.recorded, np.searchsorted(self.times, after, side="right"))
            x = (self.times[due, None] - self.t) / h
            if explicit:
                change = h * (x ** np.arange(1, 5) @ self.method.P.T) @ self.stages
            else:
                bend, twist = BETWEEN @ self.stages[:5]
                change = x * (new - self.theta + (1 - x) * (bend + x * twist))
            self.result[self.order[due]], self.recorded = self.theta + change, due.stop
        self.t, self.theta = after, new
