"""The f-vector beside its expected value."""

from sc_app.kit import palette
from sc_app.kit.view import Tile, View
from sc_core import SimplicialComplex


def counts_view(K: SimplicialComplex) -> View:
    assert K.growth is not None
    expected = K.growth.expected_f_vector()
    merging = " With m > 1 repeats merge, so the true mean is a little lower." * (K.growth.m > 1)
    tiles: list[Tile] = [
        {
            "dim": d,
            "value": f"{K.count(d):,}",
            "label": palette.plural(d),
            "detail": f"theory {'≈ ' if d and merging else ''}{_mean(mean)}",
            "tip": f"N_{{{d}}}: the exact count, over its expected value.{merging if d else ''}",
        }
        for d, mean in enumerate(expected)
    ]
    return {"tiles": tiles}


def _mean(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.1f}".removesuffix(".0")
