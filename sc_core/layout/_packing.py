"""Packing components in flat rings round the largest, where they do not hide it."""

import numpy as np

from sc_core.common._types import Floats, Ints

MARGIN = 0.4
"""The free space round each component, in link lengths."""


def pack(x: Floats, sizes: Ints) -> Floats:
    """Move apart components that are each centred on the origin and contiguous, largest first."""
    if len(sizes) == 1:
        return x
    radii = np.maximum.reduceat(np.linalg.norm(x, axis=1), np.cumsum(sizes) - sizes) + MARGIN
    # A crowd of small parts shrinks to the area that its share of the nodes deserves.
    allowed = radii[0] ** 2 * max(0.5, sizes[1:].sum() / sizes[0])
    scales = np.full(len(sizes), min(1.0, np.sqrt(allowed / np.sum(radii[1:] ** 2))))
    scales[0] = 1
    radii *= scales
    others = 1 + np.argsort(-radii[1:], kind="stable")
    centres = np.zeros((len(sizes), 3))
    centres[others, :2] = _rings(radii[others], radii[0])
    return x * np.repeat(scales, sizes)[:, None] + np.repeat(centres, sizes, axis=0)


def _rings(radii: Floats, inner: float) -> Floats:
    """Return centres for discs of falling radius, in rings outside the radius `inner`."""
    rings = []
    while len(radii):
        middle = inner + radii[0]
        angles = 2 * np.arcsin(radii / middle)  # what each disc covers, seen from the origin
        angles = angles[np.cumsum(angles) <= 2 * np.pi]
        turns = (np.cumsum(angles) - (angles + angles[0]) / 2) * (2 * np.pi / angles.sum())
        rings.append(middle * np.column_stack((np.cos(turns), np.sin(turns))))
        inner, radii = middle + radii[0], radii[len(angles) :]
    return np.vstack(rings)
