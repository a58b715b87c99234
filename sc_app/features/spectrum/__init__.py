"""The Spectrum page: eigenvalue CDFs, the gap, diffusion and holes."""
