"""What a lesson is made of. assets/pages/learn/player.mjs shows it.

Text may hold _{subscripts} and ^{superscripts}, as in every view.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import product
from typing import Any, Literal, NotRequired, TypedDict

from sc_app.kit.figure import Figure
from sc_app.kit.query import Query, number, one_of, whole
from sc_app.kit.view import Tile, View
from sc_core.growth import written


@dataclass(frozen=True)
class Control:
    """One key of the URL. `stops` maps each value that the slide offers to its text.

    A link to the dashboard may give any other value that `read` accepts.
    """

    key: str
    label: str
    stops: Mapping[str, str]
    default: str
    read: Callable[[str], Any]
    kind: Literal["choice", "slider", "text"]


def choice(key: str, label: str, options: Mapping[str, str], default: str) -> Control:
    read = partial(one_of, key, name=label, choices=options)
    return Control(key, label, options, default, read, "choice")


def slider(key: str, label: str, stops: tuple[float, ...], default: float) -> Control:
    """It accepts any number in the range of its stops; only a whole one if they are all whole."""

    def read(text: str) -> float:
        if all(isinstance(stop, int) for stop in stops):
            return whole(key, text, label, int(stops[0]), int(stops[-1]))
        return number(key, text, label, stops[0], stops[-1])

    texts = {written(stop): f"{stop:,g}" for stop in stops}
    return Control(key, label, texts, written(default), read, "slider")


class Picture(TypedDict):
    """A complex in 3D. Two pictures of one slide turn together."""

    title: str
    data: dict[str, Any]
    lit: NotRequired[dict[str, Any]]  # the simplices that stand out, by dimension, and a title
    field: NotRequired[dict[str, Any]]  # values that colour the nodes
    named: NotRequired[bool]  # the nodes show their names
    options: NotRequired[dict[str, Any]]  # of the viewer, in assets/scene/viewer.mjs


class Plot(TypedDict):
    title: str
    figure: Figure


class Numbers(TypedDict):
    title: str
    tiles: list[Tile]


Pane = Picture | Plot | Numbers


@dataclass(frozen=True)
class Slide:
    """What the library computed for one setting of a lesson's controls.

    Attributes:
        panes: The one or two parts of the figure.
        result: What the figure shows, in a sentence or two.
        views: For the dashboard's own panels under the slide. The static course has none.
        unanswered: The panes while the room is still predicting, if `panes` would tell.
    """

    panes: list[Pane]
    result: str
    views: Mapping[str, View]
    unanswered: list[Pane] = field(default_factory=list)

    def shown(self) -> dict[str, Any]:
        return {"panes": self.panes, "result": self.result, "unanswered": self.unanswered}


@dataclass(frozen=True)
class Lesson:
    """One claim, and the experiment that tests it.

    Attributes:
        name: A word or two, for the list of lessons.
        premise: The headline while the room predicts. The controls then have their defaults.
        question: What the room is to predict.
        guesses: The possible answers, of which `answer` is the right one.
        claim: The headline from then on. It holds at every stop of the controls.
        steps: The settings that the arrow keys go through. The first answers the question.
        slide: Computes a slide. It gets the value of each control and extra, by its key.
        notes: Paragraphs for reading, with **terms** in bold. An indented one is a formula.
        extras: Settings that only the dashboard offers, under the slide.
    """

    name: str
    premise: str
    question: str
    guesses: tuple[str, ...]
    answer: str
    claim: str
    controls: tuple[Control, ...]
    steps: tuple[Mapping[str, str], ...]
    slide: Callable[..., Slide]
    notes: str
    extras: tuple[Control, ...] = ()

    def read(self, query: Query) -> dict[str, Any]:
        """The arguments of `slide`."""
        every = (*self.controls, *self.extras)
        return {each.key: each.read(query.get(each.key, each.default)) for each in every}

    def stops(self) -> Iterator[dict[str, str]]:
        """Every setting of the controls that the slide offers."""
        keys = [each.key for each in self.controls]
        for values in product(*(each.stops for each in self.controls)):
            yield dict(zip(keys, values, strict=True))

    def outline(self) -> dict[str, Any]:
        """All that the player needs before any slide is computed."""
        texts = ("name", "premise", "question", "guesses", "answer", "claim", "steps", "notes")
        controls = [
            {name: getattr(each, name) for name in ("key", "label", "default", "kind")}
            | {"stops": list(each.stops.items())}
            for each in self.controls
        ]
        return {name: getattr(self, name) for name in texts} | {"controls": controls}
