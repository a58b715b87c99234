"""What the lessons' figures share."""

from sc_app.kit import settings
from sc_app.kit.figure import Figure
from sc_app.kit.pinned import described
from sc_app.kit.view import Tile, View
from sc_core.growth import Growth


def explore_link(growth: Growth, text: str = "Open this setting in Explore") -> View:
    return {"links": [{"text": text, "href": settings.link(growth)}]}


def pure(dim: int, n_nodes: int) -> Growth:
    """The run in which every new simplex has dimension `dim`."""
    return Growth.checked((0,) * (dim - 1) + (1,), n_nodes, 1)


def named(view: View, growth: Growth, more: str = "") -> View:
    """Name the settings for a saved figure, since they are not those of the URL."""
    return view | {"caption": described(growth) + more}


def tile(dim: int, value: str, label: str) -> Tile:
    """A result in print that is large enough for the back of a room."""
    return {"dim": dim, "value": value, "label": label, "detail": ""}


def large_print(figure: Figure) -> Figure:
    layout, font = figure["layout"], {"size": 14}
    for axis in (layout["xaxis"], layout["yaxis"]):
        axis["title"]["font"] = font
    layout["font"] = font
    return figure
