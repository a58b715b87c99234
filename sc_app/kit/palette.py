"""The one colour and the one name of each dimension."""

from sc_core.common import plural as plural

# Slate for nodes, then Okabe and Ito's set for colour-blind readers. All read on both themes.
COLOURS = (
    "#7a8598",
    "#0a7cc1",
    "#e69f00",
    "#009e73",
    "#cc79a7",
    "#d55e00",
    "#56b4e9",
    "#b8ad1f",
    "#8a6fd1",
)
SYMBOLS = (
    "circle",
    "square",
    "triangle-up",
    "diamond",
    "pentagon",
    "hexagon",
    "star",
    "cross",
    "x",
)
_NAMES = ("node", "link", "triangle", "tetrahedron")


def singular(d: int) -> str:
    return _NAMES[d] if d < len(_NAMES) else f"{d}-simplex"


def translucent(colour: str, alpha: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{alpha})"


def style_rules() -> str:
    """The CSS that gives each dimension its colour."""
    return "".join(
        f":root{{--d{d}:{colour}}} .d{d}{{--dimension:{colour}}}"
        for d, colour in enumerate(COLOURS)
    )
