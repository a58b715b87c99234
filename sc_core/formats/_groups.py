"""Groups of labelled nodes, which is what every format but .npz lists."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any, Self

import numpy as np

from sc_core._closure import check_closure_size, ranks
from sc_core.common._checks import shown
from sc_core.common._types import Ints, Label
from sc_core.formats._labels import plain_label, plain_number
from sc_core.formats.report import Account, quoted

_MONTH = re.compile(r"[12][0-9]{3}\.(?:0?[1-9]|1[012])")
TIME_KEYS = ("time", "timestamp", "datetime", "date", "year", "t", "start", "created_at")
TIMED_BY_NODES = "A link with no time of its own is taken to appear with the later of its nodes."


@dataclass(frozen=True)
class Groups:
    """Group `owners[i]` has the node `labels[members[i]]`. Labels are distinct; pairs may repeat.

    Groups are numbered in the order of the file, and group g has the time `times[g]`. `declared`
    nodes belong to the complex even if no group has them. Nodes are sorted by their labels, and
    then given their `names`.
    """

    labels: Sequence[Label]
    owners: Ints
    members: Ints
    declared: Sequence[int] | Ints = ()
    times: np.ndarray | None = None
    time_name: str = ""
    names: Mapping[Label, str] = field(default_factory=dict)
    is_ordered: bool = True

    def relabelled(self, labels: Iterable[Label]) -> Self:
        """Give each node a new label. Equal ones merge."""
        merged = numbering()
        node = np.array([merged[label] for label in labels], dtype=np.int32)
        declared = node[np.asarray(self.declared, dtype=np.intp)]
        return replace(self, labels=list(merged), members=node[self.members], declared=declared)


def numbering() -> defaultdict[Any, int]:
    """A mapping that gives each new key the next number."""
    return defaultdict(count().__next__)


def owners_of(sizes: Sequence[int] | Ints) -> Ints:
    """The group of each member, where the members of each group come in a row."""
    return np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)


def dense_codes(values: Ints) -> tuple[Ints, Ints]:
    """Return the distinct values in ascending order, and the place of each value among them."""
    low, high = int(values.min(initial=0)), int(values.max(initial=0))
    if high - low > 8 * len(values):
        first, index = ranks(values)
        return values[first], index
    shifted = values - low if low else values
    is_used = np.zeros(high - low + 1, dtype=bool)
    is_used[shifted] = True
    return np.flatnonzero(is_used) + low, (np.cumsum(is_used, dtype=np.int32) - 1)[shifted]


def links(ends: Ints, other_ends: Ints) -> tuple[Ints, Ints]:
    """Owners and members, for groups of two."""
    return np.arange(2 * len(ends)) // 2, np.column_stack((ends, other_ends)).ravel()


def check_nodes(n_nodes: int, account: Account) -> None:
    """A few bytes can declare billions of nodes."""
    check_closure_size({1: n_nodes}, 0, account.options.max_simplices)


def time_array(times: Sequence[Any]) -> np.ndarray | None:
    """Raw times as `Records` holds them, or None if there are none."""
    written = [x for x in times if x is not None]
    if all(_MONTH.fullmatch(str(x)) for x in written) and any(len(str(x)) == 7 for x in written):
        return np.array(times, dtype=object)  # as a number, 2021.10 would come before 2021.9
    values = [plain_number(x) if isinstance(x, str) else x for x in times]
    values = [x if type(x) in (int, float, str) and x != "" else None for x in values]
    kinds = set(map(type, values))
    if kinds <= {type(None)}:
        return None
    if str in kinds or any(type(x) is int and abs(x) >= 2**63 for x in values):
        return np.array(values, dtype=object)
    return np.array(values, dtype=np.int64 if kinds == {int} else np.float64)


def time_fields(usual: Sequence[str], account: Account) -> Sequence[str]:
    """The fields that may hold the times: the one that the caller chose, or the usual ones."""
    time = account.options.time
    return usual if time is None else () if time is False else [str(time).lower()]


class Collector:
    """Gathers groups one at a time, with what their attributes say of times and weights."""

    def __init__(self, account: Account) -> None:
        self.account = account
        self.nodes = numbering()
        self.owners, self.members, self.declared = array("i"), array("i"), array("i")
        self.names: dict[Label, str] = {}
        self.times: dict[str, dict[int, Any]] = {key: {} for key in time_fields(TIME_KEYS, account)}
        self.n_groups, self.has_weights = 0, False

    def declare(self, node: Any, name: Any = None) -> None:
        self.declared.append(self.nodes[checked_label(node)])
        if type(name) in (str, int, float) and (text := str(name).strip()):
            self.names[checked_label(node)] = text

    def add(self, nodes: Iterable[Any], attributes: Any = None) -> None:
        self.members.extend(members := [self.nodes[checked_label(node)] for node in nodes])
        self.owners.extend([self.n_groups] * len(members))
        self.describe(self.n_groups, attributes)
        self.n_groups += 1

    def describe(self, group: int, attributes: Any) -> None:
        """The first time that a group is given stands."""
        for name, value in attributes.items() if isinstance(attributes, dict) else ():
            if (key := str(name).lower()) in self.times:
                self.times[key].setdefault(group, value)
            elif key in ("weight", "value"):
                self.has_weights = True

    def add_text(self, nodes: Iterable[Any], attributes: Any = None) -> None:
        """As `add`, for a format in which the text "7" is the node 7."""
        self.add([plain_label(x) if type(x) is str else x for x in nodes], attributes)

    def tell_of_undeclared(self) -> None:
        known = set(self.declared)
        if missing := [label for label, node in self.nodes.items() if node not in known]:
            self.account.caution(
                f"Links name nodes that the file does not declare ({len(missing):,}, such as "
                f"{quoted(missing[0])}). They are kept."
            )

    def graph(self, title: str, is_directed: bool) -> Groups:
        """The groups of a format that declares nodes and lists links."""
        self.account.note(f"Read as {title}. Triangles of links are not filled.")
        self.account.ignore(direction=is_directed)
        self.tell_of_undeclared()
        return self.groups()

    def groups(self) -> Groups:
        """The times are those of the attribute that most groups have."""
        self.account.ignore(weights=self.has_weights)
        key, given = max(self.times.items(), key=lambda item: len(item[1]), default=("", {}))
        times = time_array(list(map(given.get, range(self.n_groups)))) if given else None
        owners, members = np.asarray(self.owners), np.asarray(self.members)
        where = f"the field {quoted(key)}"
        return Groups(list(self.nodes), owners, members, self.declared, times, where, self.names)


def checked_label(node: Any) -> Label:
    if type(node) is int or type(node) is str:
        return node
    if isinstance(node, float) and node.is_integer():
        return int(node)
    raise ValueError(f"a node must be a string or an integer, got {shown(node)}")
