"""The account of how a file was understood, which every reader adds to."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from sc_core.common._progress import stage
from sc_core.common._types import Label, Progress
from sc_core.common._wording import counted
from sc_core.formats.options import Options
from sc_core.formats.results import Ambiguity, Choice, Preview

T = TypeVar("T")

PREVIEW_ROWS = 6
MAX_CHOICES = 12


class Account:
    """Carries the options through one reading, and gathers what there is to say about it."""

    def __init__(self, options: Options, progress: Progress | None = None) -> None:
        self.options = options
        self.progress = stage(progress)
        self.format = ""
        self.preview: Preview | None = None
        self.has_columns = False  # whether the reader attended to `columns` and `roles`
        self.n_larger = 0
        self.display_names: dict[Label, str] = {}  # of nodes that keep their ids as labels
        self.notes: list[str] = []
        self.cautions: list[str] = []
        self.open: list[Ambiguity] = []
        self.settled: list[Ambiguity] = []
        self._share = 0.0

    @property
    def said(self) -> tuple[tuple[str, ...], tuple[str, ...], Options]:
        """The warnings and the notes so far, and the options, as `Records` holds them."""
        return tuple(map(str, (*self.open, *self.cautions))), tuple(self.notes), self.options

    def parsed(self, share: float) -> None:
        """Report progress through the file's text, which is most of the work."""
        self._share = max(self._share, min(share, 1.0))
        self.progress(0.7 * self._share)

    def note(self, sentence: str) -> None:
        if sentence not in self.notes:  # the files of a set would say things twice
            self.notes.append(sentence)

    def caution(self, sentence: str) -> None:
        if sentence not in self.cautions:
            self.note(sentence)
            self.cautions.append(sentence)

    def ignore(self, direction: bool = False, weights: bool = False) -> None:
        """Tell of what a graph has, and a complex does not."""
        if direction:
            self.caution("Direction is ignored.")
        if weights:
            self.caution("Weights are ignored.")

    def ask(self, option: str, question: str, choices: Mapping[T, str], guess: T, sure: bool) -> T:
        """Return the option if the caller gave it, or else the guess; and record the question."""
        given = getattr(self.options, option)
        value = guess if given is None else given
        labels = {**choices, value: choices.get(value, str(value))}
        offered = tuple(Choice(*item) for item in labels.items())
        if all(asked.option != option for asked in self.open + self.settled):
            record = self.settled if sure or given is not None else self.open
            record.append(Ambiguity(option, question, offered, Choice(value, labels[value])))
        return value

    def choose_part(
        self, noun: str, names: Sequence[str], guess: int = 0, sure: bool = False
    ) -> int:
        """Choose one of a file's graphs or sheets, by the option `part`. A name may be empty."""
        given = self.options.part
        if given is None and len(names) < 2:
            return 0
        if given is not None and given not in range(len(names)) and given not in names:
            raise ValueError(
                f"part must be the name of one of the file's {counted(len(names), noun)}, or its "
                f"number from 0, got {quoted(given)}"
            )
        choices: dict[int | str, str] = {
            n: f"{noun} {quoted(name) if name else n}" for n, name in enumerate(names[:MAX_CHOICES])
        }
        question = f"The file holds {counted(len(names), noun)}. Which one is wanted?"
        chosen = self.ask("part", question, choices, guess, sure)
        return names.index(chosen) if isinstance(chosen, str) else chosen


def shortened(text: object, length: int = 50) -> str:
    whole = str(text)
    start = "".join(c if c.isprintable() else " " for c in whole[:length])
    return start + "…" * (len(whole) > length)


def quoted(text: object) -> str:
    """Return a short, printable piece of a file, in quotation marks.

    Parameters
    ----------
    text : object
        Anything. Only the first 50 characters of its text are kept.

    Returns
    -------
    str
        The piece, fit for a message.

    Examples
    --------
    >>> import sc_core as sc
    >>> sc.formats.quoted("Ann")
    '“Ann”'
    """
    return f"“{shortened(text)}”"


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
