"""The page's own URL keys. The coupling, the speed and the moment never reach the server."""

import re
from dataclasses import dataclass
from typing import Self

from sc_app.kit import data_source, limits, pinned, subject
from sc_app.kit.query import Query, QueryError, one_of, whole

PROCESSES = {
    "walk": "Walkers",
    "signal": "Diffusion",
    "oscillators": "Oscillators",
    "roughness": "Roughness",
}
CARRIERS = {"0": "On nodes", "1": "On links", "2": "On triangles", "3": "On tetrahedra"}
WALKERS = (1, 2, 3, 5, 10, 20, 30, 50, 100, 200)
REACHES = (1000, 3000, 10_000, 30_000, 100_000, 300_000, limits.MAX_NODES)
DEFAULTS = {
    "process": "walk",
    "walkers": "30",
    "drop": "",
    "carrier": "0",
    "reach": "30000",
    "largest": "none",
}
KEYS = (*subject.KEYS, pinned.KEY, *DEFAULTS)
STEPS = 1000


@dataclass(frozen=True)
class Options:
    """`drop` holds the node numbers of the link that gets the signal, if one was chosen."""

    process: str
    walkers: int
    drop: tuple[int, ...]
    carrier: int
    reach: int
    largest: bool
    seed: int

    @classmethod
    def read(cls, query: Query) -> Self:
        text = DEFAULTS | dict(query)
        if not re.fullmatch(r"(\d{1,9}-\d{1,9})?", text["drop"], re.ASCII):
            message = (
                f"A link is named by two node numbers, such as 3-7, not {text['drop'][:40]!r}."
            )
            raise QueryError("drop", message)
        return cls(
            one_of("process", text["process"], "The process", PROCESSES),
            whole("walkers", text["walkers"], "The number of walkers", 1, WALKERS[-1]),
            tuple(sorted(map(int, re.findall(r"\d+", text["drop"])))),
            int(one_of("carrier", text["carrier"], "The dimension of the oscillators", CARRIERS)),
            whole("reach", text["reach"], "The final number of nodes", REACHES[0], REACHES[-1]),
            one_of("largest", text["largest"], "The choice of component", ("1", "none")) == "1",
            data_source.twin_seed(query),
        )
