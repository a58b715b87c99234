"""The card of the view called "tails"."""

from dash import html

from sc_app.kit.components.panels import dimension_select, panel


def tails_panel() -> html.Section:
    lead = (
        "Four rival laws are fitted to the same tail. The power law fits better where [Vuong|z] "
        "is above 1.96, and the rival does where z is below −1.96. All values are estimates."
    )
    chooser = dimension_select("Simplices tested")
    return panel("tails", "Is the tail a power law?", lead, chooser, style="wide beside tails")
