"""Pajek's networks and projects. networkx reads neither lists of links nor two-mode networks."""

import re
from dataclasses import replace

import numpy as np

from sc_core.common._types import Floats, Ints
from sc_core.formats._format import Document, Format, by_mark
from sc_core.formats._groups import TIMED_BY_NODES, Groups, check_nodes, links
from sc_core.formats._labels import without_entities
from sc_core.formats._matrices import TWO_MODES, ask_two_modes
from sc_core.formats._numbered_nodes import link_ends, number_rows, numbered
from sc_core.formats.report import Account, quoted

_SECTION = re.compile(r"^[ \t]*+\*([a-z]++)(.*)", re.MULTILINE | re.IGNORECASE)
_VERTICES = re.compile(r"^[ \t]*+\*vertices[ \t]++[0-9]", re.MULTILINE | re.IGNORECASE)
_VERTEX = re.compile(r'^[ \t]*+([0-9]{1,10})[ \t]++(?:"([^"\n]*+)"|([^\s"]++))(.*)', re.MULTILINE)
_RELATION = re.compile(r"^[ \t]*+[0-9]++:", re.MULTILINE)
_TIME_SET = re.compile(r'(?:[^"\[]++|"[^"]*+")*+\[([0-9 ,*-]++)\]')  # such as [5-9,12-*]
_LINKS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_OTHERS = ("network", "partition", "vector", "permutation", "cluster", "hierarchy", "properties")

Section = tuple[str, str, str, int]  # its keyword, the rest of that line, its body, its line


def _read(document: Document, account: Account) -> Groups:
    networks = _networks(document.text)
    if not networks:
        raise ValueError("a Pajek file must hold a network, got no *Vertices with links below")
    chosen = account.choose_part("network", [""] * len(networks))
    (_, head, body, line), *sections = networks[chosen]
    sizes = number_rows(head.partition("%")[0], line, account).integers().tolist()
    if not 0 < len(sizes) < 3 or not 0 <= sizes[-1] <= sizes[0]:
        raise ValueError(f"line {line}: *Vertices must give their number, got {quoted(head)}")
    n_nodes, n_first = sizes[0], sizes[1] if len(sizes) > 1 else 0
    check_nodes(n_nodes, account)
    parts = [_links(each, n_nodes, n_first, account) for each in sections]
    ends, own = map(np.concatenate, zip(*parts, strict=True))
    vertices = _VERTEX.findall(body)
    names = {int(x): without_entities(name or bare).strip() for x, name, bare, _ in vertices}
    groups = numbered(0 if 0 in names else 1, n_nodes, *links(ends[:, 0], ends[:, 1]), account)
    groups = replace(groups, names={k: x for k, x in names.items() if x})
    if "[" in document.text and account.options.time is None:
        births = {int(x): _start(rest) for x, _, _, rest in vertices}
        by_nodes = np.fmax(*np.vectorize(births.get, otypes="d")(ends.T, np.nan))
        if (np.isnan(own) & ~np.isnan(by_nodes)).any():
            account.caution(TIMED_BY_NODES)
        times = np.where(np.isnan(own), by_nodes, own)
        if not np.isnan(times).all():
            groups = replace(groups, times=times, time_name="the time sets")
    if len(relations := {x[1].strip() for x in sections if ":" in x[1]}) > 1:
        account.note(f"The links of all {len(relations):,} relations are taken together.")
    if n_first:
        return _two_modes(groups, n_first, account)
    account.note("Read as Pajek. Triangles of links are not filled.")
    return groups


def _networks(text: str) -> list[list[Section]]:
    """A project also holds partitions and vectors, which begin with *Vertices too."""
    heads, line, place = list(_SECTION.finditer(text)), 1, 0
    networks: list[list[Section]] = []
    for head, following in zip(heads, [*heads[1:], None], strict=False):
        line, place = line + text.count("\n", place, head.start()), head.start()
        section = head[1].lower(), head[2], text[head.end() : following and following.start()], line
        if section[0] == "vertices":
            networks.append([section])
        elif section[0] in _LINKS and networks:
            networks[-1].append(section)
        elif section[0] not in _OTHERS:
            raise ValueError(f"line {line}: expected a section of Pajek, got {quoted(head[0])}")
    return [network for network in networks if len(network) > 1]


def _links(section: Section, n_nodes: int, n_first: int, account: Account) -> tuple[Ints, Floats]:
    """The two ends of each link, and its time or NaN."""
    keyword, _, body, line = section
    body = re.sub(r"\B-", "", body) if keyword.endswith("list") else body  # the signs of links
    table = number_rows(_RELATION.sub("", body) if ":" in body else body, line, account)
    if keyword == "matrix":
        shape = (n_first, n_nodes - n_first) if n_first else (n_nodes, n_nodes)
        if len(values := table.numbers()) != shape[0] * shape[1]:
            raise ValueError(
                f"line {line}: *Matrix must have {shape[0]:,} by {shape[1]:,} entries, "
                f"got {len(values):,}"
            )
        matrix, is_weighted = values.reshape(shape) != 0, not np.isin(values, (0, 1)).all()
        account.ignore(not n_first and not np.array_equal(matrix, matrix.T), is_weighted)
        ends = np.argwhere(matrix) + np.array([1, 1 + n_first])
    elif keyword.endswith("list"):
        ends = np.column_stack(table.first_with_others(table.integers()))
    else:
        ends = link_ends(table, account)
    account.ignore(direction=keyword.startswith("arcs") and len(ends) > 0 and not n_first)
    if keyword not in ("edges", "arcs") or "[" not in body:
        return ends, np.full(len(ends), np.nan)
    rows = body.split("\n")
    return ends, np.array([_start(rows[table.line(row) - line]) for row in range(len(ends))])


def _start(row: str) -> float:
    """The earliest time in the time set of a vertex or a link, or NaN."""
    found = _TIME_SET.match(row)
    return min(map(float, re.findall(r"[0-9]++", found[1] if found else "")), default=np.nan)


def _two_modes(groups: Groups, n_first: int, account: Account) -> Groups:
    if (layout := ask_two_modes(account)) not in TWO_MODES:
        raise ValueError(f"layout must be one of {', '.join(TWO_MODES)} here, got {layout!r}")
    account.note(f"Read as a two-mode Pajek network: {TWO_MODES[layout]}.")
    if layout == "links":
        return groups
    first, second = np.sort(groups.members.reshape(-1, 2)).T
    if (first >= n_first).any() or (second < n_first).any():
        raise ValueError("each link of a two-mode network must join its two kinds, got one within")
    owners, members, declared = second, first, range(n_first)
    if layout == "groups-first":
        owners, members, declared = first, second, range(n_first, len(groups.labels))
    times = None
    if groups.times is not None:  # a group is born with its first link
        np.fmin.at(times := np.full(len(groups.labels), np.nan), owners, groups.times)
    return replace(groups, owners=owners, members=members, declared=declared, times=times)


FORMAT = Format("pajek", "Pajek", (".net", ".paj"), by_mark(_VERTICES), _read)
