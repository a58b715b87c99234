"""Measuring a grid of settings, on the cores of this machine or on a Dask cluster."""
