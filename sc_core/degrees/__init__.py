"""Measured degrees: their distribution, their tails, their growth over time, and ensembles."""

from sc_core.degrees.distribution import Distribution, bin_degrees, binned_law, degree_distribution
from sc_core.degrees.ensemble import Ensemble, ensemble
from sc_core.degrees.history import BetaFit, History, degree_history, fit_beta, hub_history
from sc_core.degrees.pooling import binned_fits, pooled_distribution, pooled_exponent, usable_fits
from sc_core.degrees.power_law import Model, PowerLawFit, fit_power_law, is_precise
from sc_core.degrees.tails import CRITICAL_Z, RivalFit, TailComparison, compare_tails
from sc_core.theory.exponents import ngf_gamma
from sc_core.theory.law import law_and_ccdf

__all__ = [
    "CRITICAL_Z",
    "BetaFit",
    "Distribution",
    "Ensemble",
    "History",
    "Model",
    "PowerLawFit",
    "RivalFit",
    "TailComparison",
    "bin_degrees",
    "binned_fits",
    "binned_law",
    "compare_tails",
    "degree_distribution",
    "degree_history",
    "ensemble",
    "fit_beta",
    "fit_power_law",
    "hub_history",
    "is_precise",
    "law_and_ccdf",
    "ngf_gamma",
    "pooled_distribution",
    "pooled_exponent",
    "usable_fits",
]
