"""The Data page's controls and panels for the model and its twins."""

from dash import html

from sc_app.kit.components.controls import seed_field
from sc_app.kit.components.inputs import field, radios
from sc_app.kit.components.panels import fold, law_switch, panel
from sc_app.panels.tails_card import tails_panel


def twin_controls() -> html.Details:
    overlay = radios(
        "twin", "The twin in the picture and the plots", {"show": "Show", "hide": "Hide"}, "show"
    )
    alpha = radios("twinalpha", "The twin's α", {"1": "1", "fit": "Fitted"}, "1")
    why = "For data with times, grow the twins with the α that gives them the data's measured α."
    fields = [seed_field(), field("Attachment", alpha, symbol="α", title=why)]
    return html.Details(
        [html.Summary("The twins"), *fields, field("Beside the data", overlay)],
        className="more kept",
    )


def verdict_panel() -> html.Section:
    nulls = {"model": "Against the model", "shuffled": "Against chance"}
    lead = (
        "A red diamond marks a measure that lies outside the range of all the runs. Chance alone "
        "does that to about one measure in twenty. An open circle is no evidence, because the fit "
        "or the shuffle fixes that measure. Each row has its own scale, which is compressed "
        "outside the range. Values are exact unless they are marked ≈. The tail weight is the "
        "share of the total degree that the top 5% hold, and an open triangle is three links with "
        "no face. If the data repeats its groups, as contacts do, shuffles spread them over more "
        "links, and most measures then differ for that reason alone."
    )
    chooser = radios("null", "What the data is compared with", nulls, "model")
    return panel("verdict", "The verdict", lead, chooser, style="hero", folded=[])


def comparison_folds() -> list[html.Details]:
    twin = (
        "The twin is a complex of the same size, grown with the [p_{q}|p] and [m] that fit the "
        "data's counts."
    )
    markers = " Filled markers are the data, and hollow ones the twin."
    counts = "The counts [N_{d}]." + markers
    degrees = "The share [P(k)] of the simplices that have degree k." + markers
    spectrum = "The share [ρ(λ)] of the eigenvalues up to λ. The dotted curves are the twin's."
    holes = "The data's Betti numbers [b_{d}], and the dimensions of its Hodge spaces."
    return [
        fold(
            "The data beside one twin",
            panel("twin", "The fitted model", twin, plot=False),
            panel("f-vector", "Numbers of simplices", counts),
            panel("degrees", "Degrees", degrees, law_switch()),
            panel("spectrum", "Spectrum", spectrum),
            hint="The fitted p and m, counts, degrees and spectra",
        ),
        fold(
            "More on the data",
            panel("topology", "Holes", holes, plot=False, style="wide"),
            tails_panel(),
            hint="Its holes, and whether its degrees follow a power law",
        ),
    ]
