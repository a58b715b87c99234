"""The account of how a file was understood."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from sc_core.common._progress import stage
from sc_core.common._types import Progress
from sc_core.complex import SimplicialComplex
from sc_core.formats.options import Options

T = TypeVar("T")


class ReadWarning(UserWarning):
    """`read` had to guess, or left out part of a file."""


@dataclass(frozen=True)
class Choice:
    """One answer to a question: the option's value, and what it means in words."""

    value: Any
    label: str


@dataclass(frozen=True)
class Ambiguity:
    """A question about a file. Reading again with `{option: choice.value}` settles it."""

    option: str
    question: str
    choices: tuple[Choice, ...]
    taken: Choice

    def __str__(self) -> str:
        others = " or ".join(
            f"{self.option}={choice.value!r} ({choice.label})"
            for choice in self.choices
            if choice != self.taken
        )
        taken = f"Took {self.option}={self.taken.value!r} ({self.taken.label})"
        return f"{self.question} {taken}. Pass that to confirm it{others and ', or '}{others}."


@dataclass(frozen=True)
class Reading:
    """A complex, and how its file was understood. Sentences may quote the file: show them as text.

    Attributes:
        complex: What was read.
        notes: Plain sentences on the format, encoding, separator, header, repeats and so on.
        cautions: Those of the notes that tell of something left out or suspect.
        ambiguities: The questions that had to be guessed.
        settled: The questions that the file or an option answered. They can still be overruled.
        n_larger: How many distinct simplices were above `max_dim`, and so were cut or dropped.
    """

    complex: SimplicialComplex
    notes: tuple[str, ...]
    cautions: tuple[str, ...]
    ambiguities: tuple[Ambiguity, ...]
    settled: tuple[Ambiguity, ...]
    n_larger: int


class Account:
    """Carries the options through one reading, and gathers what there is to say about it."""

    def __init__(self, options: Options, progress: Progress | None = None) -> None:
        self.options = options
        self.progress = stage(progress)
        self.n_larger = 0
        self._notes: list[str] = []
        self._cautions: list[str] = []
        self._open: list[Ambiguity] = []
        self._settled: list[Ambiguity] = []

    def parsed(self, share: float) -> None:
        """Report progress through the file's text, which is most of the work."""
        self.progress(0.7 * min(share, 1.0))

    def note(self, sentence: str) -> None:
        if sentence not in self._notes:  # the two files of a pair would say things twice
            self._notes.append(sentence)

    def caution(self, sentence: str) -> None:
        self.note(sentence)
        self._cautions.append(sentence)

    def ask(self, option: str, question: str, choices: Mapping[T, str], guess: T, sure: bool) -> T:
        """Return the option if the caller gave it, or else the guess; and record the question."""
        given = getattr(self.options, option)
        value = guess if given is None else given
        labels = {**choices, value: choices.get(value, str(value))}
        offered = tuple(Choice(*item) for item in labels.items())
        if all(asked.option != option for asked in self._open + self._settled):
            record = self._settled if sure or given is not None else self._open
            record.append(Ambiguity(option, question, offered, Choice(value, labels[value])))
        return value

    def finish(self, K: SimplicialComplex) -> Reading:
        self.progress(1.0)
        notes, cautions = tuple(self._notes), tuple(self._cautions)
        return Reading(K, notes, cautions, tuple(self._open), tuple(self._settled), self.n_larger)


def counted(n: int, one: str, many: str = "") -> str:
    """Such as "1 line" or "2,000 lines"."""
    return f"{n:,} {one if n == 1 else many or one + 's'}"


def quoted(text: object) -> str:
    """A short, printable piece of a file, in quotation marks."""
    whole = str(text)
    start = "".join(c if c.isprintable() else " " for c in whole[:50])
    return f"“{start}{'…' if len(whole) > 50 else ''}”"


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
