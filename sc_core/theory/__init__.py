"""What the model gives in the limit of many nodes: its exponents and its whole degree law."""

from sc_core.theory.exponents import beta, gamma
from sc_core.theory.law import degree_law

__all__ = ["beta", "degree_law", "gamma"]
