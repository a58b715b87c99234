"""The row of the sidebar that takes the complex away."""

from dash import html

from sc_app.features.export.task import FORMATS, OF_DATA
from sc_app.kit.components.inputs import action, menu
from sc_app.kit.components.pinning import pin_row


def export_row(of_data: bool = False) -> html.Div:
    def button(text: str, kind: str) -> html.Button:
        return action(text, "download", task="export", format=OF_DATA * of_data + kind)

    files = [button(text, kind) for kind, text in FORMATS.items()]
    row = [menu("Download", *files), button("Copy as Python", "python")]
    tools = html.Div(row, className="tools export")
    return tools if of_data else html.Div([pin_row(), tools], className="taking")
