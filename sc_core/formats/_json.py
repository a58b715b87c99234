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
_SPACE = re.compile(r"[ \t\n\r]*")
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
        self.text, self.first_line, self.position = text, first_line, 0
        self._start = 0  # of the last value, for messages

    def error(self, message: str) -> ValueError:
        line = line_at(self.text, self._start) + self.first_line - 1
        return ValueError(f"line {line}: {message}")

    def takes(self, mark: str) -> bool:
        """Step over `mark` if it comes next."""
        self._skip_space()
        found = self.text.startswith(mark, self.position)
        self.position += found * len(mark)
        return found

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

    def members(self) -> Iterator[str]:
        """After "{", yield each key with the cursor at its value, which the caller must take."""
        for _ in self.entries("}"):
            if not self.text.startswith('"', self.position):
                raise self._unexpected("a key in double quotes")
            key = self.value()
            if not self.takes(":"):
                raise self._unexpected('":"')
            self._skip_space()
            yield key

    def entries(self, closing: str) -> Iterator[None]:
        """After an opening bracket, stop at each entry, which the caller must take."""
        if self.takes(closing):
            return
        yield
        while comma := _COMMA.match(self.text, self.position):
            self.position = comma.end()
            yield
        if not self.takes(closing):
            raise self._unexpected(f'"," or "{closing}"')

    def finish(self) -> None:
        self._skip_space()
        if self.position < len(self.text):
            raise self._unexpected("nothing more")

    def _skip_space(self) -> None:
        if space := _SPACE.match(self.text, self.position):
            self._start = self.position = space.end()

    def _unexpected(self, wanted: str) -> ValueError:
        rest = self.text[self.position : self.position + 20]
        got = quoted(rest) if rest else "the end of the file"
        self._start = self.position
        return self.error(f"the text is not valid JSON: expected {wanted}, got {got}")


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
    cursor.takes("")
    value = cursor.value()
    cursor.finish()
    return value


def expect(kind: type[T], what: str, value: Any) -> T:
    if not isinstance(value, kind):
        wanted = "an object" if kind is dict else "an array"
        raise ValueError(f"{what} must be {wanted}, got {shown(value)}")
    return value
