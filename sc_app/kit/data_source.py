"""Which data the Data page's URL asks for, and how to open it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from sc_app.kit import limits, read_options, served_file, time_options
from sc_app.kit.plan import Request
from sc_app.kit.query import Query, one_of, whole
from sc_app.kit.settings import DEFAULTS, MAX_SEED
from sc_app.kit.time_options import TimeOptions
from sc_core import TooLargeError
from sc_core.common import Progress
from sc_core.formats import EXAMPLES, Reading, read_bytes, read_file
from sc_core.temporal import Events

DEFAULT = "les-miserables"
COAUTHORSHIP, GUESS, UPLOAD, SERVER = "coauthorship", "guess", "upload", "server"
# Sources that are not a single complex to read
BUILT_IN = {COAUTHORSHIP: "The paper's co-authors", GUESS: "Guess the rule (simulated)"}
KEYS = ("source", "seed", *map(read_options.key, read_options.OPTIONS), *time_options.TABLE)


@dataclass(frozen=True)
class Source:
    """A checked choice of data. Nothing is opened until `read`."""

    name: str
    options: dict[str, Any]
    uploads: Mapping[str, bytes]
    times: TimeOptions = field(default_factory=TimeOptions)

    @property
    def is_quick(self) -> bool:
        """Whether its size is known to be small. That of a file shows only once it is read."""
        return self.name in EXAMPLES and self.options["max_dim"] <= 3

    @property
    def n_bytes(self) -> int:
        """The size of the file as it is stored, or 0 if there is none."""
        if self.name == SERVER and (path := served_file.offered()):
            with suppress(OSError):
                return path.stat().st_size
        return sum(map(len, self.uploads.values())) if self.name == UPLOAD else 0

    @property
    def seconds(self) -> float:
        """A rough cost. A few bytes can close to millions of simplices, so a file gets a job."""
        return limits.INLINE_SECONDS if self.is_quick else 1 + 2e-6 * self.n_bytes

    @property
    def is_file(self) -> bool:
        return self.name in (UPLOAD, SERVER)

    @property
    def title(self) -> str:
        if not self.is_file:
            return titles()[self.name]
        first, *others = self.file_names()
        return " and ".join([first, *others]) if len(others) < 2 else f"{first} and its set"

    def file_names(self) -> list[str]:
        """The names of the files, never their folder. Raises if they are not at hand."""
        if self.name == UPLOAD:
            if not self.uploads:
                raise ValueError(
                    "This link is to an uploaded file. Uploads are never stored, so the file has "
                    "to be chosen again."
                )
            return sorted(self.uploads)
        if not (path := served_file.offered()):
            raise ValueError(
                "This server offers no file. Start it with “sc-explorer serve --data FILE”."
            )
        return [path.name]

    def read(self, progress: Progress | None = None) -> Reading:
        """Open the data. Every failure is a ValueError in the page's own words."""
        try:
            reading = self._read(progress)
        except ValueError as error:
            message = in_page_words(error)
            if isinstance(error, TooLargeError) and self.name == UPLOAD:
                message += ". A file opened with “sc-explorer serve --data FILE” has wider limits"
            raise ValueError(message) from None
        except OSError as error:
            raise ValueError(f"The server cannot open its file: {error.strerror}.") from None
        if not reading.complex.count(0):
            cause = " ".join(["The data was read, but it leaves no node.", *reading.cautions])
            raise ValueError(in_page_words(cause))
        if self.times.merge and isinstance(events := self.times.events(reading), Events):
            return replace(reading, complex=events.complex)
        return reading

    def _read(self, progress: Progress | None) -> Reading:
        if self.name in EXAMPLES:
            return EXAMPLES[self.name].read(progress=progress, **self.options)
        self.file_names()
        if self.name == SERVER and (path := served_file.offered()):
            return read_file(path, progress=progress, **self.options)
        return read_bytes(self.uploads, progress=progress, **self.options)


def titles() -> dict[str, str]:
    """What each source is called on screen. Only the browser knows the name of an upload."""
    named = {name: example.title for name, example in EXAMPLES.items()} | BUILT_IN
    return named | ({SERVER: path.name} if (path := served_file.offered()) else {})


def from_request(request: Request) -> Source:
    choices = [*EXAMPLES, *BUILT_IN, UPLOAD, SERVER]
    name = one_of("source", request.query.get("source", DEFAULT), "The source", choices)
    is_file = name in (UPLOAD, SERVER)
    used = read_options.OPTIONS if is_file else (*read_options.DEFAULTS, "fill")
    texts = {option: request.query.get(read_options.key(option)) for option in used}
    times = TimeOptions.from_query(request.query if is_file else {})
    return Source(name, read_options.parsed(texts, _quoted_label), request.files, times)


def twin_seed(query: Query) -> int:
    return whole("seed", query.get("seed", DEFAULTS["seed"]), "The seed", 0, MAX_SEED)


def in_page_words(message: Exception | str) -> str:
    return read_options.reworded(message, _quoted_label)


def _quoted_label(option: str) -> str:
    return f"“{read_options.TABLE[option].label}”"
