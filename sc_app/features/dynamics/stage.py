"""The part of a complex that is drawn. The animations and their plots are of that part."""

from dataclasses import dataclass
from typing import Any

from sc_app.kit.view import View
from sc_app.panels.scene.data import drawn_nodes
from sc_app.panels.scene.grown import drawn_part, geometry
from sc_core import SimplicialComplex, force_layout
from sc_core.common import Progress
from sc_core.parts import induced


@dataclass(frozen=True)
class Stage:
    whole: SimplicialComplex
    drawn: SimplicialComplex
    data: dict[str, Any]
    caption: str

    def scene(self, motion: dict[str, Any] | None, detail: str = "") -> View:
        """The 3D view, with what assets/pages/dynamics.mjs needs to play a process in it."""
        return self.captioned({"data": self.data | {"motion": motion}}, detail)

    def captioned(self, view: View, detail: str) -> View:
        """Name the settings for a saved figure, and say so where only a part is used."""
        part = []
        if self.drawn.count(0) < self.whole.count(0):
            which = "the oldest" if self.whole.growth else "those nearest to the largest hub"
            part = [
                f"The complex is too large to draw, so the process runs on {self.drawn.count(0):,} "
                f"of its {self.whole.count(0):,} nodes: {which}."
            ]
        caption = ". ".join(filter(None, (self.caption, detail, *part)))
        return view | {"caption": caption, "notes": [*view.get("notes", ()), *part]}


def drawn(K: SimplicialComplex) -> SimplicialComplex:
    return drawn_part(K) if K.growth else induced(K, drawn_nodes(K))


def staged(K: SimplicialComplex, caption: str, progress: Progress) -> Stage:
    part = drawn(K)
    data = geometry(part, force_layout(part, progress=progress))
    if not K.growth:
        data["labels"] = [str(label) for label in part.labels]
    return Stage(K, part, data, caption)
