"""Telling running text and program code from rows of nodes."""

import re

_PROSE = re.compile(r"(?<![,;\t|])\b(?:the|of|and|is|are|to|in|that|this|for|with) [a-z]")
_CODE = re.compile(
    r"^ *(?:import \w|from [\w.]+ import |def \w+\(|#include|function\b)", re.MULTILINE
)


def is_prose(head: str) -> bool:
    lines = [x for x in head.split("\n")[:200] if x.strip() and x.lstrip()[0] not in "#%/"]
    if any(10 * sum(mark in line for line in lines) >= 8 * len(lines) for mark in "\t;|,"):
        return False
    n_sentences = sum(len(_PROSE.findall(line[:500])) > 1 for line in lines)
    return (n_sentences > 1 and 3 * n_sentences > len(lines)) or len(_CODE.findall(head)) > 1
