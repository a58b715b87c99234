"""The link with which every lesson ends."""

from sc_app.kit import settings
from sc_app.kit.view import View
from sc_core.growth import Growth


def explore_link(growth: Growth, text: str = "Open this setting in Explore") -> View:
    return {"links": [{"text": text, "href": settings.link(growth)}]}


def pure(dim: int, n_nodes: int) -> Growth:
    """The run in which every new simplex has dimension `dim`."""
    return Growth.checked((0,) * (dim - 1) + (1,), n_nodes, 1)
