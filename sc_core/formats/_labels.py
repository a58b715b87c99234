"""Labels as the cells of a text file.

A cell has no type, and other programs trim it or run it as a formula. So our own files put an
apostrophe, a spreadsheet's sign for text, before any label that would not come back as it is.
"""

import html
import re
import unicodedata
from urllib.parse import quote, unquote

from sc_core.common._types import Label

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,3999}")
_DECIMAL = re.compile(r"-?[0-9]{1,18}\.[0-9]++(?:[eE][+-]?[0-9]{1,2})?")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f"))
_RISKY_STARTS = tuple("'=+-@#%/`")


def tidy(cell: str) -> str:
    """Remove differences that nobody can see: outer space, and how accents are stored."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE)).replace("\xa0", " ")
    return cell.strip()


def without_entities(text: str) -> str:
    """GML and Pajek write letters as HTML does, such as "&#345;" and "&amp;"."""
    return re.sub(r"&#?\w{1,10};", lambda x: html.unescape(x[0]), text) if "&" in text else text


def plain_label(cell: str) -> Label:
    """An integer only if it would be written the same way again, so "007" stays text."""
    return int(cell) if _INTEGER.fullmatch(cell) else cell


def plain_number(text: str) -> Label | float:
    """A time that is written as a number, as that number. Anything else stays as it is."""
    return float(text) if _DECIMAL.fullmatch(text) else plain_label(text)


def escaped(label: Label) -> str:
    if isinstance(label, int):
        return str(label)
    intact = label.isprintable() and tidy(label) == label
    if intact and label and not label.startswith(_RISKY_STARTS) and not _INTEGER.fullmatch(label):
        return label
    if intact:
        return "'" + label.replace("%", "%25")
    return "'" + quote(label, errors="surrogatepass")


def unescaped(cell: str) -> Label:
    if not cell.startswith("'"):
        return plain_label(cell)
    try:
        return unquote(cell[1:], errors="surrogatepass")
    except UnicodeDecodeError:  # edited by hand
        return cell[1:]
