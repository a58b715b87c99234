"""The parts of the reproduction, in the paper's order."""

from collections.abc import Iterator

from sc_app.kit.plan import Reporter
from sc_app.reproduction import exponents, pictures, spectra, transitions
from sc_app.reproduction.findings import Section
from sc_app.reproduction.measuring import Scale

# Each with its rough share of the time, for the progress bar.
PARTS = (
    ("Pictures", pictures.pictures, 1),
    ("Step by step", pictures.step_by_step, 1),
    ("Nodes", exponents.nodes, 1),
    ("Links", exponents.links, 2),
    ("Abrupt transition", transitions.abrupt, 8),
    ("Smooth transition", transitions.smooth, 10),
    ("Spectral dimensions", spectra.dimensions, 22),
    ("Maps", spectra.maps, 45),
    ("Co-authorship", exponents.coauthorship, 10),
)


def sections(scale: Scale, report: Reporter) -> Iterator[Section]:
    total, done = sum(weight for *_, weight in PARTS), 0
    for label, part, weight in PARTS:
        progress = report.stage(label, done / total, (done + weight) / total)
        yield part(scale, progress)
        progress(1.0)
        done += weight
