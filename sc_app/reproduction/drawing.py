"""A small complex as SVG, which needs neither WebGL nor a script and so also prints."""

import numpy as np

from sc_app.kit import palette
from sc_core import SimplicialComplex, force_layout
from sc_core.common import Floats, Ints

SIDE = 300
MARGIN = 14


def projected(K: SimplicialComplex) -> Floats:
    """The 3D layout, turned to show its broadest side and scaled to fill the picture."""
    positions = np.array(force_layout(K), dtype=float)
    positions -= positions.mean(axis=0)
    positions = positions @ np.linalg.svd(positions, full_matrices=False)[2].T
    positions -= (positions.max(axis=0) + positions.min(axis=0)) / 2
    scale: float = (SIDE / 2 - MARGIN) / np.abs(positions[:, :2]).max()
    return positions * scale + SIDE / 2


def drawing(K: SimplicialComplex, positions: Floats, label: str, newest: int = -1) -> str:
    """Simplices from back to front, in the colour of the largest one that holds them.

    The node `newest` and what it brought stand out.
    """
    shapes = []
    radii = (2.0 + np.sqrt(K.degrees(0))) * (1.8 if K.count(0) < 20 else 0.9)
    for d, owners in enumerate(_largest_holders(K)[:3]):
        for nodes, owner in zip(K.simplices(d), owners, strict=True):
            corners = positions[nodes]
            shape = _shape(corners, owner, radii[nodes[0]], nodes[-1] == newest)
            shapes.append((d == 0, corners[:, 2].mean() - d, shape))
    body = "".join(shape for *_, shape in sorted(shapes))
    return f'<svg viewBox="0 0 {SIDE} {SIDE}" role="img" aria-label="{label}">{body}</svg>'


def _largest_holders(K: SimplicialComplex) -> list[Ints]:
    """For each simplex, the highest dimension of one that contains it."""
    holders = [np.full(count, d) for d, count in enumerate(K.f_vector)]
    for d in range(K.dim, 0, -1):
        np.maximum.at(holders[d - 1], K.faces(d), holders[d][:, None])
    return list(holders)


def _shape(corners: Floats, owner: int, radius: float, fresh: bool) -> str:
    colour = palette.COLOURS[owner]
    if len(corners) == 1:
        x, y = corners[0, :2]
        fill = "var(--ink)" if fresh else palette.COLOURS[0]
        style = f"fill:{fill};stroke:var(--card)"
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" style="{style}"/>'
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in corners[:, :2])
    if len(corners) == 2:
        return f'<polyline points="{path}" stroke="{colour}" stroke-width="{5 if fresh else 1.2}"/>'
    opacity = 0.55 if fresh else 0.18 if owner == 2 else 0.06  # faces of a solid lie in layers
    return f'<polygon points="{path}" fill="{colour}" fill-opacity="{opacity}"/>'
