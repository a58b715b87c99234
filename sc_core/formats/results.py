"""What reading gives: the groups of a file, its complex, and how the file was understood."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from sc_core.common._types import Ints, Label
from sc_core.complex import SimplicialComplex
from sc_core.formats.options import Options, Role


@dataclass(frozen=True)
class Choice:
    """One answer to a question about a file.

    Attributes
    ----------
    value : object
        The value to give to the option.
    label : str
        What that value means, in words.
    """

    value: Any
    label: str


@dataclass(frozen=True, repr=False)
class Ambiguity:
    """A question about a file. Reading again with ``{option: choice.value}`` settles it.

    Attributes
    ----------
    option : str
        The option of `read` that answers the question.
    question : str
        The doubt, in a sentence.
    choices : tuple of Choice
        The possible answers.
    taken : Choice
        The answer that was used.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.formats.read_bytes({"a.csv": b"p1,Ann\\np1,Bo\\np2,Bo"}).ambiguities
    (Ambiguity(layout='groups-first', 3 choices),)
    """

    option: str
    question: str
    choices: tuple[Choice, ...]
    taken: Choice

    def __repr__(self) -> str:
        return f"Ambiguity({self.option}={self.taken.value!r}, {len(self.choices)} choices)"

    def __str__(self) -> str:
        others = " or ".join(
            f"{self.option}={choice.value!r} ({choice.label})"
            for choice in self.choices
            if choice != self.taken
        )
        taken = f"Took {self.option}={self.taken.value!r} ({self.taken.label})"
        return f"{self.question} {taken}. Pass that to confirm it{others and ', or '}{others}."


@dataclass(frozen=True, repr=False)
class Preview:
    """The first rows of a file, as they were understood.

    Attributes
    ----------
    names : tuple of str
        The name of each column, or "" where it has none.
    roles : tuple of str
        The role of each column: "node", "group", "time", "weight" or "ignored".
    rows : tuple of tuple of str
        The cells of the first rows. Long cells are shortened.
    n_rows : int
        The number of rows of data in the whole file.
    is_table : bool
        Whether the `roles` option of `read` can change the roles. If not, the format fixes them,
        and each row shows one group.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.formats.read_bytes({"a.csv": b"time,source,target\\n20,1,2"}).preview.roles
    ('time', 'node', 'node')
    """

    names: tuple[str, ...]
    roles: tuple[Role, ...]
    rows: tuple[tuple[str, ...], ...]
    n_rows: int
    is_table: bool

    def __repr__(self) -> str:
        return f"Preview({len(self.rows)} of {self.n_rows:,} rows, {len(self.roles)} columns)"


@dataclass(frozen=True, repr=False, eq=False)
class Records:
    """The groups of nodes that a file lists, in its order, with repeats kept and nothing cut.

    Attributes
    ----------
    labels : tuple
        The label of each node.
    sizes : numpy.ndarray
        The number of nodes in each group.
    members : numpy.ndarray
        The nodes of all groups in a row, as indices into `labels`, ascending within a group.
    times : numpy.ndarray or None
        The time of each group as the file gives it. If all times are numbers, so is the array,
        with NaN for a missing time. Otherwise it holds text, numbers and None.
    time_name : str
        Where the times were found, such as "the times file".
    declared : numpy.ndarray
        The nodes that belong to the complex even if no group has them, or their groups are dropped.
    is_ordered : bool
        False if the order of the groups means nothing, as in a matrix or a mesh.
    warnings : tuple of str
        The guesses, and what was left out.
    notes : tuple of str
        The whole account of how the file was understood.
    options : Options
        The checked options of the reading.
    complex : SimplicialComplex or None
        The complex of an .npz file, which lists no groups. None for every other format.

    Examples
    --------
    >>> import sc_core as sc
    >>> records = sc.formats.read_bytes({"a.csv": b"Authors,Year\\nAnn; Bo,2020\\nCy,2019"}).records
    >>> records.sizes.tolist(), records.times.tolist()
    ([2, 1], [2020, 2019])
    """

    labels: tuple[Label, ...]
    sizes: Ints
    members: Ints
    times: np.ndarray | None
    time_name: str
    declared: Ints
    is_ordered: bool
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    options: Options
    complex: SimplicialComplex | None = None

    @property
    def max_simplices(self) -> int:
        """The limit on the closure that holds for this file."""
        return self.options.max_simplices

    def __repr__(self) -> str:
        timed = "" if self.times is None else ", with times"
        return f"Records({len(self.sizes):,} groups of {len(self.labels):,} nodes{timed})"


@dataclass(frozen=True, repr=False)
class Reading:
    """A complex, and how its file was understood. Sentences may quote the file: show them as text.

    Attributes
    ----------
    complex : SimplicialComplex
        What was read.
    notes : tuple of str
        Sentences on the format, the encoding, the separator, the header, repeats and so on.
    cautions : tuple of str
        Those of the notes that tell of something left out or suspect.
    ambiguities : tuple of Ambiguity
        The questions that remain, each with the answer that was taken.
    settled : tuple of Ambiguity
        The questions that the file or an option answered. They can still be overruled.
    n_larger : int
        How many distinct simplices were above `max_dim`, and so were cut or dropped.
    format : str
        The name of the file's format, a key of `file_formats`.
    preview : Preview
        The first rows, with the role of each column.
    records : Records
        The groups in the order of the file, with their times.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.formats.read_bytes({"a.json": b"[[1, 2, 3], [3, 4]]"})
    Reading(format='json', f_vector=(4, 4, 1), 0 guesses, 0 cautions)
    """

    complex: SimplicialComplex
    notes: tuple[str, ...]
    cautions: tuple[str, ...]
    ambiguities: tuple[Ambiguity, ...]
    settled: tuple[Ambiguity, ...]
    n_larger: int
    format: str
    preview: Preview
    records: Records
    _names: Mapping[Label, str] = field(default_factory=dict)

    def display_names(self, K: SimplicialComplex | None = None) -> list[str]:
        """Return what to call each node on screen: its name in the file, or else its label.

        A HIF node is labelled by its id, and named by the `name` or `label` in its `attrs`.
        Nodes that share a name have their labels added to it.

        Parameters
        ----------
        K : SimplicialComplex, optional
            A complex with this file's labels, such as a part of `complex`, which is the default.

        Returns
        -------
        list of str
            One name for each node of `K`, in the order of ``K.labels``.

        See Also
        --------
        read_file : Gives a `Reading`.

        Examples
        --------
        >>> import sc_core as sc
        >>> hif = b'{"incidences": [], "nodes": [{"node": 7, "attrs": {"name": "Ann"}}]}'
        >>> reading = sc.formats.read_bytes({"a.json": hif})
        >>> reading.complex.labels, reading.display_names()
        ((7,), ['Ann'])
        """
        uses = Counter(self._names.values())
        shown = {x: name if uses[name] == 1 else f"{name} ({x})" for x, name in self._names.items()}
        return [shown.get(x) or str(x) for x in (self.complex if K is None else K).labels]

    @property
    def options(self) -> Options:
        """The checked options of the reading."""
        return self.records.options

    def __repr__(self) -> str:
        doubts = f"{len(self.ambiguities)} guesses, {len(self.cautions)} cautions"
        return f"Reading(format={self.format!r}, f_vector={self.complex.f_vector}, {doubts})"
