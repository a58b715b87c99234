"""The panel of the 3D view, with its tools and timeline. assets/scene/ brings it to life."""

from dash import html

from sc_app.kit.components.inputs import action, box, menu, select, switches
from sc_app.kit.components.native import Input
from sc_app.kit.components.text import attributes

LAYERS = {"nodes": "Nodes", "links": "Links", "faces": "Faces"}
COLOURINGS = {
    "dimension": "By dimension",
    "degree": "By degree",
    "age": "By age",
    "chance": "By chance",
}
SPEEDS = {"auto": "Speeding up"} | {
    str(rate): f"{rate} a second" for rate in (1, 3, 10, 30, 100, 300)
}


def scene_panel(grown: bool = True) -> html.Section:
    """The view called "scene". Only a grown complex has ages, chances and a timeline."""
    colourings = dict(list(COLOURINGS.items())[: None if grown else 2])
    tools = [
        select("colour", "Colour", colourings, "dimension"),
        box("node", "Node to inspect", "", placeholder="Node"),
        action("Present", "present"),
        menu(
            "Save",
            action("HTML that works offline", "save-scene", format="html"),
            action("PNG", "save-scene", format="png"),
        ),
    ]
    layers = switches("layers", "Layers", LAYERS, ",".join(LAYERS))
    return html.Section(
        [
            html.Header([layers, html.Div(tools, className="tools")]),
            html.Div(className="stage"),
            html.Div(className="body"),
            *([_timeline()] if grown else []),
        ],
        className="panel scene",
        **attributes(data_panel="scene", aria_label="The complex in 3D"),
    )


def _timeline() -> html.Div:
    transport = [
        action("", "step-back", "One step back (comma)"),
        action("", "play", "Play or pause (K)"),
        action("", "step-forward", "One step forward (full stop)"),
        Input({"type": "range", "id": "time", "aria-label": "Timeline, in nodes"}),
        html.Span(id="clock"),
        select("speed", "Steps a second", SPEEDS, "auto"),
    ]
    narration = html.P(id="narration", tabIndex=0, **attributes(aria_live="polite"))
    return html.Div([narration, html.Div(transport, className="transport")], className="timeline")
