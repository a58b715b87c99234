"""KONECT's lists: a comment that gives the kind of network, then two ends, a weight and a time."""

import re
from dataclasses import replace

import numpy as np

from sc_core.formats._format import Document, Format, by_mark
from sc_core.formats._groups import Groups
from sc_core.formats._matrices import ask_two_modes
from sc_core.formats._tables.column_types import with_integers
from sc_core.formats._tables.groups import by_roles, understand_table
from sc_core.formats._tables.splitting import text_table
from sc_core.formats._tables.times import Roles, with_time
from sc_core.formats.report import Account

_KIND = re.compile(r"\A\s*+%[ \t]*+(sym|asym|bip)\b[ \t,;]*+(\w*+)")


def _read(document: Document, account: Account) -> Groups:
    kind, weights = match.groups() if (match := _KIND.match(document.head)) else ("sym", "")
    table = with_integers(text_table(document.text, account), account)
    options = account.options
    if table.width < 2 or options.columns or options.roles or options.header:
        return understand_table(table, account)
    account.note("The format is KONECT's.")
    account.ignore(direction=kind == "asym", weights=table.width > 2 and weights != "unweighted")
    if weights == "dynamic":
        account.caution("Links that the file removes again are kept.")
    roles: Roles = {0: "node", 1: "node", 2: "weight", 3: "time"}
    layout = ask_two_modes(account) if kind == "bip" else options.layout
    if layout in ("groups-first", "groups-second"):
        roles[int(layout == "groups-second")] = "group"
    elif kind == "bip":  # both kinds are numbered from 1
        cells = zip(map(table.label, table.cells.tolist()), table.columns.tolist(), strict=True)
        labels = [f"group {label}" if column == 1 else label for label, column in cells]
        table = replace(table, cells=~np.arange(len(labels))).relabelled(labels)
    return by_roles(table, {}, with_time(roles, table, {}, account), account)


FORMAT = Format("konect", "KONECT", (), by_mark(_KIND), _read)
