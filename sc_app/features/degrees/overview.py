"""What the Degrees page opens on: its answer, over the distributions of every dimension."""

from dataclasses import replace

from sc_app.features.degrees.runs import Runs, shown_fits
from sc_app.kit import palette
from sc_app.kit.plan import grown
from sc_app.kit.view import Answer, View, fraction, size_offer, with_error
from sc_app.panels.degree_answer import Gamma, grown_answer
from sc_app.panels.degrees import all_degrees_view, theory_gamma
from sc_core import theory
from sc_core.common import joined
from sc_core.degrees import TailComparison, compare_tails, pooled_exponent
from sc_core.growth import Growth
from sc_core.twin import attempt

TRIED_SIZES = (20_000, 100_000, 300_000)
MOST_TRIED_BYTES = 2**27
LISTED_DIMENSIONS = 2


def overview_view(runs: Runs, enough: int | None = None) -> View:
    """`enough` is a size to offer, at which the tail is known to be decided."""
    pooled = {d: found[0] for d in runs.samples if (found := runs.pooled(d))}
    if not pooled:
        return {"reason": "There are no links yet, so every node has degree 0."}
    answer = _answer(runs)
    if enough:
        answer["offer"] = size_offer(enough)
    return all_degrees_view(pooled, runs.growth) | {"answer": answer}


def size_that_tells(runs: Runs) -> int | None:
    """If the tail of the nodes is undecided, the next size at which this run shows its power law.

    The run is grown on to find out, so an offer never leads to another.
    """
    if runs.k_mins[0] or _is_power_law(runs.tails[0]):
        return None
    for larger in tried_runs(runs.growth):
        if _is_power_law(attempt(compare_tails, grown(larger).degrees(0))):
            return larger.n_nodes
    return None


def tried_runs(growth: Growth) -> list[Growth]:
    larger = (replace(growth, n_nodes=n) for n in TRIED_SIZES if n > growth.n_nodes)
    return [run for run in larger if run.alpha == 1 and run.estimated_bytes() <= MOST_TRIED_BYTES]


def _is_power_law(tail: TailComparison | str) -> bool:
    return not isinstance(tail, str) and tail.gamma is not None


def _gamma(runs: Runs, d: int) -> Gamma | None:
    fits = shown_fits(runs.fits(d, "shifted"))
    return pooled_exponent(fits) if fits else None


def _answer(runs: Runs) -> Answer:
    answer = grown_answer(runs.growth, runs.tails[0], _gamma(runs, 0))
    lines = [answer.get("support") or _other_dimensions(runs)]
    if theory.of_run(runs.growth).no_power_law(0):
        hub = int(runs.samples[0][0].history.hub[-1])
        lines = [f"The largest of the {runs.growth.n_nodes:,} nodes has {hub:,} links."]
    if k_min := runs.k_mins[0]:
        lines.append(f"The fit starts at the k_{{min}} = {k_min:,} that you typed.")
    if runs.wanted > 1:
        lines.append(f"Markers and γ are means of {runs.caption}. The test is of the first run.")
    return answer | {"support": " ".join(filter(None, lines))}


def _other_dimensions(runs: Runs) -> str:
    said = [
        f"{with_error(*gamma)} for {palette.plural(d)} (theory: {fraction(exact)})"
        for d in list(runs.samples)[1 : 1 + LISTED_DIMENSIONS]
        if (gamma := _gamma(runs, d)) and (exact := theory_gamma(runs.growth, d))
    ]
    size = f"The complex has {runs.growth.n_nodes:,} nodes."
    return f"{size} The same fit gives {joined(said)}." if said else size
