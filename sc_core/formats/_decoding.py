"""From bytes to text with plain line ends."""

import codecs
import re
from itertools import islice

from sc_core.formats.options import is_encoding
from sc_core.formats.report import Account, line_at, quoted

_MARKS = {  # UTF-32 comes first, since one of its marks begins with UTF-16's
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}
_CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp949": "Korean",
    "cp950": "Traditional Chinese",
    "mac_roman": "Mac Roman",
    "cp850": "DOS Western European",
}
_DECLARED = re.compile(rb"<\?xml[^>]{0,100}?encoding=[\"']([\w.-]{1,40})")
_CONTROLS = [chr(code) for code in range(32) if chr(code) not in "\t\n\v\f\r"]
_FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][^\x00-\x2f;]{0,60}")


def decode(data: bytes, account: Account) -> str:
    text = _decoded(data, account).lstrip("\ufeff").rstrip("\x1a\x00")  # DOS ends with Ctrl-Z
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if places := [place for control in _CONTROLS if (place := text.find(control)) >= 0]:
        raise ValueError(
            f"line {line_at(text, min(places))}: the file must be text, .xlsx or .npz, "
            f"got the control character {text[min(places)]!r}"
        )
    return text


def _decoded(data: bytes, account: Account) -> str:
    for mark, name in _MARKS.items():
        if data.startswith(mark):
            account.note(f"The encoding is {name}, by its byte-order mark.")
            return _strictly(data, name)
    encoding = _wide_encoding(data[:4096]) or _declared(data)
    if encoding is None and not _decodes(data, "utf-8") and not _is_damaged_utf8(data):
        encoding = _code_page(data, account)
    encoding = account.options.encoding or encoding or "UTF-8"
    account.note(f"The encoding is {encoding}.")
    return _strictly(data, encoding)


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
        raise ValueError(
            f"line {line_at(before, len(before))}: the text must be valid {encoding}, "
            f"got the bytes {data[error.start : error.end][:8].hex(' ')}"
        ) from None


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        return data.isascii() or bool(data.decode(encoding))
    except UnicodeDecodeError:
        return False


def _is_damaged_utf8(data: bytes) -> bool:
    """A code page would garble all the sound letters of a UTF-8 file for the sake of a few."""
    text = data.decode("utf-8", "replace")
    n_foreign = len(text) - len(text.encode("ascii", "ignore"))
    return 4 * text.count("\ufffd") <= n_foreign


def _wide_encoding(start: bytes) -> str | None:
    """UTF-16 with no mark shows by its zero bytes, nearly all on one side."""
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > max(len(start) // 20, 4 * min(even, odd)):
        return "UTF-16-LE" if odd > even else "UTF-16-BE"
    return None


def _declared(data: bytes) -> str | None:
    """What an XML file says of itself, unless an editor has plainly saved it otherwise."""
    name = match[1].decode() if (match := _DECLARED.match(data)) else ""
    return name if is_encoding(name) and not name.lower().startswith("utf") else None


def _code_page(data: bytes, account: Account) -> str:
    """Bytes do not say which code page they are in, so this is always a question."""
    from charset_normalizer import from_bytes  # slow to import, and rarely needed

    words = list(dict.fromkeys(match[0] for match in islice(_FOREIGN_WORD.finditer(data), 2000)))
    possible = [page for page in _CODE_PAGES if _decodes(data, page)]
    matches = from_bytes(b" ".join(words), cp_isolation=possible, threshold=1.0)
    ranked = [page for match in matches for page in match.could_be_from_charset] + possible
    is_western = "cp1252" in possible and _looks_western(words)
    guess = "cp1252" if is_western else min(possible, key=ranked.index)
    choices = {
        page: f"{_CODE_PAGES[page]}: {quoted(words[0].decode(page, 'replace'))}"
        for page in possible
    }
    question = "The file is not UTF-8. Which code page is it in?"
    return account.ask("encoding", question, choices, guess, sure=False)


def _looks_western(words: list[bytes]) -> bool:
    """Detection is unreliable on a few names, so the commonest page stands where it reads well."""
    text = b"".join(words).decode("cp1252", "replace")
    foreign = [c for c in text if not c.isascii()]
    return 2 * len(foreign) <= len(text) and all(
        c.isalpha() or c in "‘’“”–—€°\xa0" for c in foreign
    )
