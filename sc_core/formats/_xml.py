"""Reading an XML document an element at a time, under a limit on depth, with no entities."""

import re
from collections.abc import Container, Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from sc_core.errors import TooLargeError
from sc_core.formats.options import MAX_DEPTH
from sc_core.formats.report import Account

_BLOCK = 2**12  # so that elements are gone before the garbage collector looks at them
_REQUIRED = {"node": ["id"], "edge": ["source", "target"], "endpoint": ["node"]}
_ROOT = re.compile(
    r"(?:\s++|<\?.*?\?>|<!--.*?-->|<![^>\[]*+(?:\[.*?\])?\s*+>)*+<(?:\w+:)?(\w+)", re.DOTALL
)


def root(text: str) -> str:
    """The name of the first element, or "" if the text does not begin as XML does."""
    return match[1] if (match := _ROOT.match(text)) else ""


def elements(
    text: str, top: str, wanted: Container[str], account: Account
) -> Iterator[tuple[Element, list[Element]]]:
    """Yield each element with a wanted tag as it ends, and those between it and the root `top`.

    It is then taken out of its parent, so the document is never all in memory. Whatever lies in
    a <data> element belongs to another program, and is left there.
    """
    parser, builder, text = expat.ParserCreate(), TreeBuilder(), text.lstrip() or " "
    path: list[Element] = []
    ended: list[tuple[Element, list[Element]]] = []

    def error(message: str, kind: type[ValueError] = ValueError) -> ValueError:
        return kind(f"line {parser.CurrentLineNumber}: {message}")

    def start(name: str, attributes: dict[str, str]) -> None:
        path.append(element := builder.start(name.rpartition(":")[2], attributes))
        if path[0].tag != top:
            raise error(
                f"an XML file must be GraphML or GEXF, got the element <{element.tag[:40]}> for "
                f"<{top}>; export a graph as GraphML, and a bibliography as RIS"
            )
        if len(path) > MAX_DEPTH:
            raise error(f"XML may nest at most {MAX_DEPTH} deep", TooLargeError)

    def end(name: str) -> None:
        element = builder.end(path.pop().tag)
        if "data" in [each.tag for each in path]:
            return
        for key in _REQUIRED.get(element.tag, ()):
            if key not in element.attrib:
                raise error(f"<{element.tag}> must have the attribute {key!r}, got none")
        if element.tag in wanted:
            ended.append((element, path[1:]))
            del path[-1][-1]

    def refuse_entities(*declaration: object) -> None:
        raise error("XML may not declare entities, which can unpack without limit")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, refuse_entities
    place, size = 0, _BLOCK
    while place < len(text):
        try:
            parser.Parse(text[place : place + size], place + size >= len(text))
        except expat.ExpatError as fault:
            raise error(f"the text is not valid XML ({expat.ErrorString(fault.code)})") from None
        except UnicodeEncodeError:
            raise error("the text is not valid XML (a broken character)") from None
        place += size
        size = _BLOCK if ended else min(2 * size, 2**20)  # expat reads an unfinished tag again
        yield from ended
        ended.clear()
        account.parsed(place / len(text))
