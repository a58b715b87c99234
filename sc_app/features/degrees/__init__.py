"""The Degrees page: distributions, fits and growth over time."""
