"""Measured degrees: their distribution, power-law fits, growth over time, and ensembles."""

from sc_core.degrees.distribution import Distribution, binned_law, degree_distribution
from sc_core.degrees.ensemble import Ensemble, ensemble, summarise
from sc_core.degrees.history import BetaFit, birth_times, degree_history, fit_beta, hub_history
from sc_core.degrees.power_law import Model, PowerLawFit, fit_power_law
from sc_core.theory.exponents import ngf_gamma
from sc_core.theory.law import law_and_ccdf

__all__ = [
    "BetaFit",
    "Distribution",
    "Ensemble",
    "Model",
    "PowerLawFit",
    "binned_law",
    "birth_times",
    "degree_distribution",
    "degree_history",
    "ensemble",
    "fit_beta",
    "fit_power_law",
    "hub_history",
    "law_and_ccdf",
    "ngf_gamma",
    "summarise",
]
