"""The 3D view as one HTML document that holds its own scripts, for a notebook or a file."""

import html
import posixpath
import re
from dataclasses import dataclass
from functools import cache
from os import PathLike
from pathlib import Path
from typing import Any
from urllib.parse import quote

import numpy as np

from sc_app.kit import palette
from sc_app.kit.encoding import encode
from sc_app.kit.files import project_folder
from sc_app.panels.scene.data import data_scene, drawn_nodes
from sc_app.panels.scene.grown import drawn_part, grown_scene
from sc_core import SimplicialComplex, UndefinedError
from sc_core.common import Floats, shown
from sc_core.parts import simplices_among

_ENTRY = "scene/notebook.mjs"
_COLOURINGS = ("dimension", "degree", "age", "chance")


@dataclass(frozen=True, repr=False)
class ComplexView:
    """The 3D view of a complex. A notebook shows it in a frame of its own.

    Attributes
    ----------
    html : str
        A whole HTML document, which needs no network.
    f_vector : tuple of int
        The counts of the complex.
    height : int
        The height of the frame, in pixels.

    Examples
    --------
    >>> import sc_core as sc
    >>> from sc_app import plot
    >>> plot.view(sc.grow((0, 1), 50)).html[:15]
    '<!DOCTYPE html>'
    """

    html: str
    f_vector: tuple[int, ...]
    height: int

    def save(self, path: str | PathLike[str]) -> None:
        """Write the view as an HTML file.

        Parameters
        ----------
        path : str or pathlib.Path
            The file to write. It may start with ``~``.

        Raises
        ------
        OSError
            If the file cannot be written.
        """
        Path(path).expanduser().write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        # The sandbox keeps views apart from each other and from the notebook.
        return (
            f'<div><iframe title="The complex in 3D" sandbox="allow-scripts" style="width: 100%; '
            f'height: {self.height}px; border: 0" srcdoc="{html.escape(self.html)}"></iframe></div>'
        )

    def __repr__(self) -> str:
        return f"ComplexView(f_vector={self.f_vector})"


def complex_view(K: SimplicialComplex, color: Any, d: Any, title: Any, height: Any) -> ComplexView:
    if not K.count(0):
        raise UndefinedError("the complex has no node, so there is nothing to draw")
    if not isinstance(height, int | np.integer) or not 100 <= height <= 10_000:
        raise ValueError(f"height must be a whole number from 100 to 10,000, got {shown(height)}")
    settings: dict[str, Any] = {"colour": "dimension", "field": None}
    if isinstance(color, str):
        known = _COLOURINGS[: None if K.growth else 2]
        if color not in known:
            raise ValueError(f"color must be an array or one of {known}, got {shown(color)}")
        settings["colour"] = color
    elif color is not None:
        settings["field"] = _field(K, *_checked_values(K, color, d), str(title))
    scene = grown_scene(K) if K.growth else data_scene(K)
    note = " ".join([*scene.get("notes", ()), *scene.get("verbatim", ())])
    document = _document(settings | {"data": scene["data"]}, note)
    return ComplexView(document, K.f_vector, int(height))


def _checked_values(K: SimplicialComplex, color: Any, d: Any) -> tuple[Floats, int]:
    values = np.asarray(color.toarray() if hasattr(color, "toarray") else color)
    if values.dtype.kind not in "biuf" or values.ndim == 0 or values.size != len(values):
        raise ValueError(f"color must be one column of real numbers, got {shown(color)}")
    values = values.ravel().astype(float)
    if np.isinf(values).any() or np.isnan(values).all():
        raise ValueError("color must have a finite value, and no infinite one; NaN is drawn grey")
    fitting = [q for q in (range(K.dim + 1) if d is None else [d]) if K.count(q) == len(values)]
    if not fitting:
        which = "one dimension" if d is None else f"dimension {d}"
        raise ValueError(
            f"color must have one value for each simplex of {which}; the counts are {K.f_vector}, "
            f"got {len(values):,} values"
        )
    return values, int(fitting[0])


def _field(K: SimplicialComplex, values: Floats, d: int, title: str) -> dict[str, Any]:
    if K.growth:
        drawn = values[: drawn_part(K).count(d)]
    else:
        drawn = values[simplices_among(K, drawn_nodes(K))[d]]
    is_signed = bool(np.nanmin(values) < 0 < np.nanmax(values))
    return {
        "d": d,
        "values": drawn,
        "title": title or f"Values on {palette.plural(d)}",
        "ramp": "diverging" if is_signed and d != 1 else "sequential",
        "arrows": is_signed and d == 1,
    }


def _document(settings: dict[str, Any], note: str) -> str:
    data = encode(settings).replace("<", "\\u003c")
    caption = f"<p>{html.escape(note)}</p>" if note else ""
    return (
        f'<!DOCTYPE html><html lang="en"><meta charset="utf-8">{_head()}'
        f'<body><main class="stage"></main>{caption}'
        f'<script type="module">import {{ open }} from "{_ENTRY}"; open({data});</script>'
    )


@cache
def _head() -> str:
    """The styles, and every module of the viewer as an import map of data URLs."""
    assets, imports, needed = project_folder("assets"), {}, [_ENTRY]
    while needed:
        name = needed.pop()
        source = (assets / name).read_text(encoding="utf-8")
        for relative in set(re.findall(r'from "(\.[^"]+)"', source)):
            other = posixpath.normpath(posixpath.join(posixpath.dirname(name), relative))
            source = source.replace(f'from "{relative}"', f'from "{other}"')
            needed += [] if other in imports else [other]
        imports[name] = "data:text/javascript;charset=utf-8," + quote(source, safe=" (){}[],;:=*+")
    sheets = (assets / "styles" / f"{name}.css" for name in ("base", "stage"))
    styles = "".join(sheet.read_text(encoding="utf-8") for sheet in sheets) + palette.style_rules()
    return (
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>A simplicial complex</title><style>{styles}"
        "body{height:100vh;display:flex;flex-direction:column;background:var(--card)}"
        ".stage{flex:1;min-height:0} body>p{margin:4px 12px 8px;color:var(--muted)}</style>"
        f'<script type="importmap">{encode({"imports": imports})}</script>'
    )
