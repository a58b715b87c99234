"""The sentence that gives the spectral dimension of a complex, or says why it has none."""

from collections.abc import Mapping

from sc_app.kit import limits, palette
from sc_app.kit.view import Answer, sentence, size_offer, typeset, with_error
from sc_core.common import joined
from sc_core.spectra import Dimensions, EigenvalueCDF, SpectralDimension

MOST_OFFERED = limits.MAX_NODES // 2  # a click never asks for more nodes
LISTED_ORDERS = 2
NEEDS_MORE = "The limit λ → 0 needs more nodes."
ROUGH = 0.2  # of a value: with a larger error it stands only in the table
SMOOTH_NODES = 20_000  # are offered where the fit on nodes is rough


def quoted(both: Dimensions) -> SpectralDimension | None:
    """The fit at the low end, unless it is rough. A rough one can be several errors off."""
    return both.low if both.low and both.low.error <= ROUGH * both.low.value else None


def spectrum_answer(found: Mapping[int, EigenvalueCDF | str], can_grow: bool) -> Answer:
    """It is about the nodes. With `can_grow`, a complex that is too small gets a larger size."""
    nodes = found.get(0, "the complex has no links")
    if isinstance(nodes, str) or nodes.undefined:
        reason = nodes if isinstance(nodes, str) else f"{nodes.undefined}"
        return {"claim": "There is no spectral dimension to give.", "support": _said(reason)}
    if nodes.coarse:
        return {"claim": "The eigenvalues are still being counted."}
    finished = [cdf for cdf in found.values() if not isinstance(cdf, str) and not cdf.coarse]
    first, *higher = orders = [cdf.dimensions() for cdf in finished]
    answer = _measured(first, higher) if quoted(first) else _unmeasured(first)
    needs = [both.nodes_needed for both in orders if both.nodes_needed]
    if first.low and not quoted(first) and nodes.total < SMOOTH_NODES / 2:
        needs.append(SMOOTH_NODES)
    if can_grow and (offered := [n for n in needs if n <= MOST_OFFERED]):
        answer["offer"] = size_offer(max(offered))
        if first.verdict == "too small":  # its reason names the size for nodes alone
            answer["support"] = NEEDS_MORE
    if not nodes.exact:
        answer["support"] += " The counts of eigenvalues are an estimate."
    return answer


def _measured(nodes: Dimensions, higher: list[Dimensions]) -> Answer:
    assert nodes.low
    lines = []
    shown = higher[:LISTED_ORDERS]
    if values := [f"{_value(fit)} on {palette.plural(x.d)}" for x in shown if (fit := quoted(x))]:
        lines.append(f"It is {joined(values)}.")
    if small := [palette.plural(x.d) for x in higher if x.verdict == "too small"]:
        lines.append(f"The complex is too small to give it on {joined(small)}.")
    if nodes.paper:
        lines.append(f"The paper's window, at larger λ, gives {_value(nodes.paper)} on nodes.")
    return {
        "claim": "The smallest eigenvalues give the spectral dimension d_{s} = "
        f"{_value(nodes.low)} on nodes.",
        "support": " ".join(lines),
    }


def _unmeasured(nodes: Dimensions) -> Answer:
    if nodes.low:
        support = f"The error of their fit is over {ROUGH:.0%}."
        if nodes.paper:
            support += f" The paper's window, at larger λ, gives {_value(nodes.paper)} on nodes."
        claim = "The smallest eigenvalues give no reliable spectral dimension."
        return {"claim": claim, "support": support}
    if nodes.verdict == "too small" and nodes.paper:
        return {
            "claim": f"In the paper's window, the spectral dimension is {_value(nodes.paper)} "
            "on nodes.",
            "support": NEEDS_MORE,
        }
    claims = {
        "gap": "The spectrum has a gap, so this complex has no spectral dimension.",
        "too small": "This complex is too small to give a spectral dimension on nodes.",
    }
    other = "The smallest eigenvalues give no clear spectral dimension."
    cause = nodes.low_reason.split(": ", 1)[-1]  # its first clause would repeat the claim
    return {"claim": claims.get(nodes.verdict, other), "support": _said(cause)}


def _value(fit: SpectralDimension) -> str:
    return with_error(fit.value, fit.error)


def _said(reason: str) -> str:
    return typeset(sentence(reason))
