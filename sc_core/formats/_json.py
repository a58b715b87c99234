"""Reading JSON a piece at a time, under a limit on depth, and the metadata that we write."""

import json
import re
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any, TypeVar

import numpy as np

from sc_core._version import __version__
from sc_core.common._checks import shown
from sc_core.complex import SimplicialComplex
from sc_core.errors import TooLargeError
from sc_core.formats._labels import tidy
from sc_core.formats.options import MAX_DEPTH
from sc_core.formats.report import Account, line_at, quoted
from sc_core.growth import PARAMETERS

T = TypeVar("T")

STARTS = re.compile(r'\s*+(?:\{\s*+"[^"\n]*+"\s*+:|\[\s*+[\[{])')
_decode = json.JSONDecoder().raw_decode
_NO_SPACE = re.compile(r"[^ \t\n\r]")
_STRING = re.compile(rb'"[^"]*+"?')
_ONE_BRACKET, _NO_MARKS = bytes.maketrans(b"{}", b"[]"), bytes(set(range(256)) - set(b'"[]{}\n'))
_COMMA = re.compile(r"[ \t\n\r]*,[ \t\n\r]*")


def metadata(K: SimplicialComplex) -> dict[str, Any]:
    """What wrote a file and, for a grown complex, the arguments that grow it again."""
    settings = {"settings": K.growth.arguments()} if K.growth else {}
    if ngf := K.ngf:
        settings["ngf"] = asdict(ngf)
    return {"generator": "sc-explorer", "version": __version__, **settings}


def note_extensions(stated: str, account: Account) -> None:
    """Say so if our metadata, or the first line of our list, leaves the paper's model."""
    for name, each in PARAMETERS.items():
        if each.extension and (found := re.search(rf'\b{name}(?:": |=)([0-9][0-9.e-]*)', stated)):
            account.note(
                f"It was grown with {each.symbol} = {found[1].removesuffix('.0')}. A twin has "
                f"{each.symbol} = {each.default:g}, unless you ask for another."
            )


def strict(value: Any) -> str:
    return json.dumps(value, allow_nan=False)


def has_field(text: str, key: str) -> bool:
    """Whether it is an object with this key somewhere in it."""
    return bool(re.match(r"\s*+\{", text) and re.search(rf'"{key}"\s*+:', text))


def name_in(attributes: Any) -> str:
    """The name or the label among a node's attributes, in any letter case, or else ""."""
    pairs = attributes.items() if isinstance(attributes, dict) else ()
    texts = {key.lower(): str(x).strip() for key, x in pairs if type(x) in (str, int)}
    return tidy(texts.get("name") or texts.get("label", "")).encode(errors="replace").decode()


class Cursor:
    """Walks the outer levels of a document, so that a long array is never in memory as objects."""

    def __init__(self, text: str, first_line: int = 1) -> None:
        if text.count("[") + text.count("{") > MAX_DEPTH:
            _check_depth(text, first_line)
        self.text, self.first_line = text, first_line
        self.position = self._start = self._after_space(0)  # and that of the last value

    def error(self, message: str) -> ValueError:
        line = line_at(self.text, self._start) + self.first_line - 1
        return ValueError(f"line {line}: {message}")

    def takes(self, mark: str) -> bool:
        """Step over `mark` if it comes next. The empty mark is the end of the text."""
        self.position = self._start = self._after_space(self.position)
        if found := self.text[self.position : self.position + 1] == mark:
            self.position = self._after_space(self.position + len(mark))
        return found

    def needs(self, mark: str, wanted: str) -> None:
        if not self.takes(mark):
            rest = self.text[self.position : self.position + 20]
            got = quoted(rest) if rest else "the end of the file"
            raise self.error(f"the text is not valid JSON: expected {wanted}, got {got}")

    def value(self) -> Any:
        self._start = self.position
        try:
            value, self.position = _decode(self.text, self.position)
        except json.JSONDecodeError as error:
            place = f"line {error.lineno + self.first_line - 1}, column {error.colno}"
            raise ValueError(f"{place}: the text is not valid JSON ({error.msg})") from None
        except ValueError:
            raise self.error("a number has too many digits") from None
        return value

    def entries(self, closing: str) -> Iterator[None]:
        """After an opening bracket, stop at each entry, which the caller must take."""
        if not self.takes(closing):
            yield
            while comma := _COMMA.match(self.text, self.position):
                self.position = comma.end()
                yield
            self.needs(closing, f'"," or "{closing}"')

    def _after_space(self, position: int) -> int:
        return found.start() if (found := _NO_SPACE.search(self.text, position)) else len(self.text)


def _check_depth(text: str, first_line: int) -> None:
    """Count the brackets outside strings, since each Python's parser gives up at another depth."""
    plain = text.encode(errors="replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = _STRING.sub(b"", plain.translate(_ONE_BRACKET, _NO_MARKS).replace(b'""', b""))
    codes = np.frombuffer(marks, dtype=np.uint8)
    depths = np.cumsum((codes == ord("[")).astype(np.int8) - (codes == ord("]")), dtype=np.int32)
    if (is_deep := depths > MAX_DEPTH).any():
        line = first_line + marks.count(b"\n", 0, is_deep.argmax())
        raise TooLargeError(f"line {line}: JSON may nest at most {MAX_DEPTH} deep")


def parse(text: str, first_line: int = 1) -> Any:
    """Return a whole document."""
    cursor = Cursor(text.rstrip(), first_line)
    value = cursor.value()
    cursor.needs("", "nothing more")
    return value


def expect(kind: type[T], what: str, value: Any) -> T:
    if not isinstance(value, kind):
        wanted = "an object" if kind is dict else "an array"
        raise ValueError(f"{what} must be {wanted}, got {shown(value)}")
    return value
