"""Cautions on nodes that can be read, but probably not as the file's author meant them."""

import re
import unicodedata
from collections import Counter, defaultdict

import numpy as np

from sc_core._integer_columns import distinct
from sc_core.common._wording import counted
from sc_core.formats._groups import Groups
from sc_core.formats._tables.cells import Table
from sc_core.formats._tables.column_names import Names
from sc_core.formats._tables.column_types import MISSING, column_type
from sc_core.formats._tables.lists import items
from sc_core.formats.report import Account, quoted

_SAMPLE_CELLS = 1000
_LIST_MARK = re.compile(r"[;\[\]{}]|->")


def of_nodes(nodes: Table, account: Account) -> None:
    """`nodes` holds only the cells that are each read as one node."""
    top = nodes.rows(0, 100)
    rows = [top.cells[top.span(row)].tolist() for row in range(top.n_rows)]
    n_repeating = sum(len(row) > 2 and len(set(row)) < len(row) for row in rows)
    if 2 * n_repeating >= len(rows) > 2 and not account.options.layout:
        account.caution(
            "Most rows have a node twice. If the table is a matrix, it may hold only numbers, "
            "with names in its first row and column."
        )
    places = np.flatnonzero(nodes.cells < 0)[:_SAMPLE_CELLS].tolist()
    texts = {i: x for i in places if isinstance(x := nodes.label(nodes.cells[i]), str)}
    packed = [i for i, text in texts.items() if _LIST_MARK.search(text)]
    if 3 * np.count_nonzero(nodes.cells < 0) <= len(nodes.cells):
        found, doubt = [*texts], "most labels are integers"
    elif column_type(nodes, nodes.cells) == "decimal":
        found, doubt = [*texts], "it may be a measurement"
    elif 3 * len(packed) > len(places) and not account.options.separator:
        found, doubt = packed, "it looks like a list"
    else:
        found, doubt = [i for i in texts if texts[i] in MISSING], "it may mean that there is none"
    if found:
        line, text = nodes.lines[found[0]], quoted(texts[found[0]])
        account.caution(f"On line {line}, {text} is read as one node, but {doubt}.")


def of_authors(
    table: Table, names: Names, columns: list[int], groups: Groups, account: Account
) -> None:
    """Scopus gives each author a number, which shows how well names tell people apart."""
    numbers = next((c for c, name in names.items() if name == "Author(s) ID"), None)
    if numbers is not None and numbers not in columns and not account.options.columns:
        cells = map(table.label, distinct(table.column(numbers)).tolist())
        n_people = len({author for cell in cells for author in items(cell, ";")})
        if n_people and n_people != len(groups.labels):
            account.caution(
                f"The file has {len(groups.labels):,} names of authors, but {n_people:,} of their "
                f"numbers. To go by the numbers, pass columns={numbers}."
            )


def with_names_checked(groups: Groups, account: Account) -> Groups:
    """Point out names that run over two lines, and merge those that differ only in spelling."""
    texts = [label for label in groups.labels if type(label) is str]
    if broken := next((text for text in texts if "\n" in text), None):
        account.caution(
            f"The node {quoted(broken)} runs over several lines. Is a quotation mark out of place?"
        )
    if len(set(map(_key, texts))) == len(texts):
        return groups
    spellings = defaultdict(list)
    for text in texts:
        spellings[_key(text)].append(text)
    one, other, *_ = max(spellings.values(), key=len)
    question = (
        f"{counted(len(texts) - len(spellings), 'name differs', 'names differ')} from another only "
        f"in case or spacing, as {quoted(one)} and {quoted(other)} do. Are they the same node?"
    )
    choices = {False: "no, keep them apart", True: "yes, merge them"}
    if not account.ask("merge_names", question, choices, False, sure=False):
        return groups
    account.note("Merged the names that differ only in case or spacing.")
    uses = Counter(map(groups.labels.__getitem__, groups.members.tolist()))
    usual = {key: min(each, key=lambda x: (-uses[x], x)) for key, each in spellings.items()}
    return groups.relabelled(usual[_key(x)] if isinstance(x, str) else x for x in groups.labels)


def _key(name: str) -> str:
    folded = unicodedata.normalize("NFKC", name).casefold()
    return folded.replace(" ", "").replace("\t", "").replace("\n", "")
