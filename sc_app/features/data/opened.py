"""What each part of the Data page is given to work on."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from sc_app.kit.data_source import Source
from sc_core import SimplicialComplex, grow_twin
from sc_core.formats import Reading
from sc_core.temporal import Events
from sc_core.twin import attempt


@dataclass(frozen=True)
class Opened:
    """Data that was read and has at least one node. `seed` is that of its twins and shuffles.

    `events` is None for data with no times, and an error where its times cannot be used. `null`
    is what the data is compared with, and `asks_alpha` whether the twins' α is to be fitted.
    """

    source: Source
    reading: Reading
    events: Events | ValueError | None
    seed: int
    null: str
    asks_alpha: bool

    @property
    def complex(self) -> SimplicialComplex:
        return self.reading.complex

    @property
    def data(self) -> Events | Reading:
        """What is compared with the model or with chance."""
        return self.events if isinstance(self.events, Events) else self.reading

    @property
    def is_cut(self) -> bool:
        """Whether larger simplices were replaced by their faces, which leaves them hollow."""
        return self.reading.n_larger > 0 and self.source.options["larger"] == "skeleton"

    @property
    def alpha(self) -> float | Literal["fit"]:
        """The twins' α. It is 1 unless it was to be fitted, and can be."""
        return "fit" if self.asks_alpha and not isinstance(self._fitted_twin, str) else 1.0

    @cached_property
    def twin(self) -> SimplicialComplex | str:
        """The one twin that the page's plots show, or the reason why there is none."""
        if self.alpha == "fit":
            return self._fitted_twin
        return attempt(grow_twin, self.data, self.seed)

    @cached_property
    def _fitted_twin(self) -> SimplicialComplex | str:
        return attempt(grow_twin, self.data, self.seed, alpha="fit")
