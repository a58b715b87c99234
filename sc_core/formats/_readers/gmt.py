"""GMT gene sets: a name, a description and then the genes on each line, with tabs between them."""

import re

from sc_core.common._dates import date_or_clock
from sc_core.formats._format import Document, Format, Match, sure_if
from sc_core.formats._groups import Collector, Groups
from sc_core.formats._labels import tidy
from sc_core.formats._tables.column_names import kind
from sc_core.formats.report import Account

_DESCRIBED = re.compile(r"([^\t]++)\t(?:na|https?://\S++|\1|)\t", re.IGNORECASE)
_WEIGHT = re.compile(r",-?[0-9]++\.[0-9]++(?=\t|$)", re.MULTILINE)  # as in Enrichr's "TP53,1.0"


def _recognise(document: Document) -> Match:
    """Under another name, rows of several lengths must begin with two cells that are no genes."""
    if document.extension == ".gmt":
        return sure_if(re.search(r"\t.*\t", document.head))
    whole = document.head + "\n" * (document.head == document.text)  # else its last line is cut
    lines = [x for x in whole.split("\n", 100)[:-1] if x.strip() and x[0] != "#"]
    rows = [line.rstrip().split("\t", 5000) for line in lines]
    sizes = set(map(len, rows))
    is_marked = all(map(_DESCRIBED.match, lines)) and (len(sizes) > 1 or max([0, *sizes]) > 20)
    if is_marked:
        return Match.LIKELY
    return _by_titles(rows) if len(sizes) > 1 and min(sizes) > 2 and max(sizes) > 4 else Match.NO


def _by_titles(rows: list[list[str]]) -> Match:
    """The first two cells never come among the others. That could be chance, but for two signs."""
    genes = {gene for row in rows for gene in row[2:]}
    is_table = any(map(kind, rows[0][:3])) or len({row[0] for row in rows}) < len(rows)
    if is_table or "" in genes or not genes.isdisjoint(cell for row in rows for cell in row[:2]):
        return Match.NO
    # 1. They are phrases and the others bare words, or only the descriptions have small letters.
    for sign, first in ((re.compile("[ _]").search, 0), (re.compile("^[A-Za-z]*[a-z]").search, 1)):
        n_signs = sum(any(map(sign, row[first:2])) for row in rows)
        if 2 * n_signs > len(rows) and 10 * sum(map(bool, map(sign, genes))) < len(genes):
            return Match.LIKELY
    if all(row[1][:1].isdigit() or date_or_clock(row[1]) for row in rows[1:]):
        return Match.NO  # as in a paper, its year and its authors
    # 2. The others repeat so often that, as nodes, the first two would have met some of them.
    n_cells = sum(len(row) - 2 for row in rows)
    n_expected = 4 * len(rows) * (1 - len(genes) / n_cells)
    return Match.LIKELY if n_expected > 10 else Match.POSSIBLE if n_expected > 2 else Match.NO


def _read(document: Document, account: Account) -> Groups:
    found, (text, n_weights) = Collector(account), _WEIGHT.subn("", document.text)
    for line in text.split("\n"):
        if not line.startswith("#"):
            found.add_text(gene for cell in line.split("\t")[2:] if (gene := tidy(cell.strip('"'))))
    account.note("Read as GMT: each set of genes is a simplex.")
    account.ignore(weights=n_weights > 0)
    return found.groups()


FORMAT = Format("gmt", "GMT gene sets", (".gmt",), _recognise, _read)
