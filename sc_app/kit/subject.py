"""The complex that a page works on: a grown one, or the data that is open on the Data page."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from sc_app.kit import data_source, settings
from sc_app.kit.data_source import BUILT_IN, Source
from sc_app.kit.plan import Plan, Reporter, Request, Views, grown, growth_plan
from sc_app.kit.query import one_of
from sc_core import SimplicialComplex
from sc_core.common import Progress
from sc_core.growth import Growth

GROWN, DATA = "grown", "data"
KEYS = tuple(dict.fromkeys((*settings.KEYS, "on", *data_source.KEYS)))
_BYTES_A_SIMPLEX = 20


@dataclass(frozen=True)
class Grown:
    """A complex that the URL's settings grow."""

    request: Request
    growth: Growth
    title = ""
    verb = "Growing"

    def expected_f_vector(self) -> Sequence[float]:
        return list(self.growth.expected_f_vector())

    def complex(self, progress: Progress | None = None) -> SimplicialComplex:
        return grown(self.growth, progress)

    def plan(self, run: Callable[[Reporter], Views], seconds: float) -> Plan:
        return growth_plan(self.request, self.growth, run, seconds)


@dataclass(frozen=True)
class Data:
    """An example, an upload or the served file, with its reading options."""

    source: Source
    growth = None
    verb = "Reading"

    @property
    def title(self) -> str:
        return self.source.title

    def expected_f_vector(self) -> Sequence[float]:
        """The size of a file shows only once it is read, so it is guessed from its bytes."""
        if self.source.is_quick:
            return self.complex().f_vector
        return (min(1000 + self.source.n_bytes / _BYTES_A_SIMPLEX, 10**6),) * 4

    def complex(self, progress: Progress | None = None) -> SimplicialComplex:
        return self.source.read(progress).complex

    def plan(self, run: Callable[[Reporter], Views], seconds: float) -> Plan:
        cost = seconds if self.source.is_quick else seconds + self.source.seconds
        return Plan(run, cost, cached=not self.source.is_file)


Subject = Grown | Data


def from_request(request: Request) -> Subject:
    """Check what the URL asks for. Nothing is grown or opened yet."""
    if one_of("on", request.query.get("on", GROWN), "The complex", (GROWN, DATA)) == GROWN:
        return Grown(request, settings.from_query(request.query))
    source = data_source.from_request(request)
    if source.name in BUILT_IN:
        raise ValueError(
            f"“{source.title}” is shown on the Data page only, since it is not a single complex. "
            "Choose a file or another example there."
        )
    if source.is_file:
        source.file_names()
    return Data(source)
