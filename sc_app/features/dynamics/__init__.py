"""The Dynamics page: walkers, a diffusing signal, oscillators and roughness."""
