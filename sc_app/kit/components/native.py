"""Two small components of our own, which assets/bridge.js draws."""

from typing import Any

from dash.development.base_component import Component


class _Native(Component):
    _namespace = "sc_components"

    def __init__(self, attributes: dict[str, Any]) -> None:
        self._type = type(self).__name__
        self._prop_names = self.available_properties = ["attributes"]
        self._valid_wildcard_attributes = self.available_wildcard_properties = []
        super().__init__(attributes=attributes)


class Input(_Native):
    """A plain <input>, whose value the browser keeps in step with the URL.

    Dash's slider takes no accessible name, and its upload drops an oversized file in silence.
    """


class Mount(_Native):
    """Tells the browser's scripts that what stands before it has been drawn."""
