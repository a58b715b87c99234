"""What each part of the Data page is given to work on."""

from dataclasses import dataclass

from sc_app.kit.data_source import Source
from sc_app.kit.plan import Views
from sc_app.kit.query import Query
from sc_app.kit.view import View
from sc_core import SimplicialComplex
from sc_core.formats import Reading


@dataclass(frozen=True)
class Opened:
    """Data that was read and has at least one node. `seed` is that of its twin."""

    source: Source
    reading: Reading
    seed: int
    query: Query

    @property
    def complex(self) -> SimplicialComplex:
        return self.reading.complex

    @property
    def is_cut(self) -> bool:
        """Whether larger simplices were replaced by their faces, which leaves them hollow."""
        return self.reading.n_larger > 0 and self.source.options["larger"] == "skeleton"


def hidden(*panels: str) -> Views:
    nothing: View = {"hidden": True}
    return ((panel, nothing) for panel in panels)
