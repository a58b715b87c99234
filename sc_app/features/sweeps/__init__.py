"""The Sweeps page: maps of quantities over p."""
