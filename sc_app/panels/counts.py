"""The f-vector beside its expected value, and the Betti numbers."""

from sc_app.kit import palette
from sc_app.kit.view import Tile, View, sentence
from sc_core import SimplicialComplex, betti_numbers, theory
from sc_core.common import Progress
from sc_core.twin import attempt

_MERGING = " With m > 1 a simplex can be added twice, so the true mean is a little lower."


def counts_view(K: SimplicialComplex) -> View:
    assert K.growth is not None
    tiles: list[Tile] = [
        {
            "dim": d,
            "value": f"{K.count(d):,}",
            "label": palette.plural(d),
            "detail": "",
            "tip": f"N_{{{d}}} is counted exactly.",
        }
        for d in range(max(K.dim, len(K.growth.p)) + 1)
    ]
    if isinstance(expected := attempt(theory.of_run(K.growth).counts), str):
        for tile in tiles:
            tile["tip"] += f" {expected}"
        return {"tiles": tiles}
    for d, (tile, mean) in enumerate(zip(tiles, expected, strict=True)):
        merging = _MERGING * (d > 0 and K.growth.m > 1)
        tile["detail"] = f"theory {'≈ ' * bool(merging)}{_mean(mean)}"
        tile["tip"] += f" Below it is the value that theory expects.{merging}"
    return {"tiles": tiles}


def betti_view(K: SimplicialComplex, progress: Progress | None = None, cut: bool = False) -> View:
    """What assets/scene/tools/betti-buttons.mjs shows beside the counts.

    Where larger simplices were `cut` to their faces, the last number would count those, and is
    left out.
    """
    if isinstance(betti := attempt(betti_numbers, K, progress=progress), str):
        return {"data": {"reason": sentence(betti)}}
    return {"data": {"betti": list(betti[:-1] if cut else betti)}}


def _mean(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.1f}".removesuffix(".0")
