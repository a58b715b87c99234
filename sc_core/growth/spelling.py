"""Numbers as people type them: on the command line, in a URL, in a box or in a table.

The dashboard's boxes use a copy of these rules, assets/numbers.mjs, which is tested against this.
"""

import math
import re

from sc_core.common import _checks

_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+")
_DECIMAL_COMMA = re.compile(r"[+-]?\d*,\d+([eE][+-]?\d+)?")


def read_number(text: str, whole: bool = False) -> float:
    """Read one number, such as 2, 0.5, 0,5, 1/3 or 1e6.

    Parameters
    ----------
    text : str
        The number. A comma in it is a decimal mark.
    whole : bool
        Whether a whole number is expected. Commas may then group thousands, as in 10,000.

    Returns
    -------
    int or float
        An int if the text is only digits, so that a long seed keeps them all.

    Raises
    ------
    ValueError
        If the text is not a finite number, or can be read in two ways, as 1,500 can unless
        `whole` is true.

    Examples
    --------
    >>> import sc_core as sc
    >>> [sc.growth.read_number(text) for text in ("0,5", "1/4", "1e3", "7")]
    [0.5, 0.25, 1000.0, 7]
    """
    above, slash, below = text.partition("/")
    value = _part(above, whole)
    if slash:
        if not (divisor := _part(below, whole)):
            raise ZeroDenominatorError(f"a denominator must not be 0, got {_checks.shown(text)}")
        value /= divisor
    if not math.isfinite(value):
        raise ValueError(f"a number must look like 2, 0.5, 1/3 or 1e6, got {_checks.shown(text)}")
    return value


class UnclearError(ValueError):
    """The comma in a number may be a decimal mark, or may group thousands."""


class ZeroDenominatorError(ValueError):
    """A fraction has no value."""


def split_values(text: str) -> list[str]:
    """Split a list of values at its commas, or at its semicolons if it has any.

    Parameters
    ----------
    text : str
        The list. With semicolons between its values, they may have decimal commas.

    Returns
    -------
    list of str
        The values, without the spaces around them.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.growth.split_values("0,5"), sc.growth.split_values("0,5; 0,5")
    (['0', '5'], ['0,5', '0,5'])
    """
    return [part.strip() for part in text.split(";" if ";" in text else ",")]


def written(value: float | str) -> str:
    """Return the shortest text that reads back as exactly this value.

    Parameters
    ----------
    value : int, float or str
        A number, or a word such as "lower".

    Returns
    -------
    str
        A whole float loses its ".0".

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.growth.written(2.0), sc.growth.written(0.1)
    ('2', '0.1')
    """
    return str(_checks.plain(value)).removesuffix(".0")


def _part(text: str, whole: bool) -> float:
    """A number with no slash in it, or NaN."""
    text = text.strip().replace("−", "-")
    if _GROUPED.fullmatch(text):
        if not whole and text.count(",") == 1:
            ways = text.replace(",", "."), text.replace(",", "")
            raise UnclearError(f"{text} can be read in two ways: write {' or '.join(ways)}")
        text = text.replace(",", "")
    elif _DECIMAL_COMMA.fullmatch(text):
        text = text.replace(",", ".")
    try:
        value = float(text)
    except ValueError:
        return math.nan
    if not math.isfinite(value):
        return math.nan
    return int(text) if text.isdecimal() else value
