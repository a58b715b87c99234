"""Measured degrees: their distribution, power-law fits, growth over time, and ensembles."""
