"""The complex that a process is played on. It is always the whole, or the process is refused."""

from dataclasses import dataclass
from typing import Any

from sc_app.kit.view import View
from sc_app.panels.scene.data import drawn_nodes
from sc_app.panels.scene.grown import drawn_part
from sc_core import SimplicialComplex, TooLargeError

MAX_SOLVED_NODES = 20_000  # for a signal or oscillators, which the browser integrates as it plays


@dataclass(frozen=True)
class Stage:
    complex: SimplicialComplex
    data: dict[str, Any]
    caption: str

    def scene(self, motion: dict[str, Any] | None, detail: str = "") -> View:
        """The 3D view, with what assets/pages/dynamics.mjs needs to play a process in it."""
        return self.captioned({"data": self.data | {"motion": motion}}, detail)

    def captioned(self, view: View, detail: str) -> View:
        """Name the settings for a saved figure."""
        return view | {"caption": ". ".join(filter(None, (self.caption, detail)))}


def require_playable(K: SimplicialComplex, process: str) -> None:
    most = drawn_part(K).count(0) if K.growth else len(drawn_nodes(K))
    if process != "walk":
        most = min(most, MAX_SOLVED_NODES)
    if K.count(0) > most:
        raise TooLargeError(
            f"this process is played on the whole complex, and a browser can do that for at most "
            f"{most:,} of its {K.count(0):,} nodes. Choose a smaller complex, or use sc.dynamics "
            "in Python"
        )
