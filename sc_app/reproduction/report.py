"""The report: one HTML file that holds its styles, scripts and figures."""

import html
from collections.abc import Iterable, Sequence
from datetime import date
from pathlib import Path

from sc_app.kit.encoding import encode
from sc_app.kit.files import plotly_script, project_folder
from sc_app.kit.view import as_html
from sc_app.reproduction.exponents import COUNT_TOLERANCE
from sc_app.reproduction.findings import (
    BETA_TOLERANCE,
    DIMENSION_TOLERANCE,
    Comparison,
    Exhibit,
    Section,
)
from sc_core import __version__

TITLE = "Dimension-wise preferential attachment, reproduced"
HEADINGS = ("Result", "Printed", "Ours ± spread", "Theory", "With the paper", "With theory")
METHOD = (
    "Every number and figure here was computed by the run that wrote this file, except the values "
    "printed in the paper. Each run's seed follows from its settings and its number, so none was "
    "chosen. The spread is the standard deviation between runs.",
    "β is the power of time with which the hub's degree grows over the last two decades. γ is the "
    "maximum-likelihood exponent of a shifted power law. For d_{s}, the up-Laplacian's positive "
    "eigenvalues in a closed window are ranked, and the fitted log–log slope is doubled.",
    f"Two values of β agree within {BETA_TOLERANCE}, and two of γ if their β = 1/(γ − 1) do. "
    f"Spectral dimensions agree within {DIMENSION_TOLERANCE}. Counts must be equal, or for the "
    f"twin within {COUNT_TOLERANCE:.0%}.",
)
_REDUCED = "This is a quick run at reduced sizes. Its values are rougher than the full run's."


def tally(sections: Sequence[Section], against: str) -> str:
    """How many comparisons agree "with_paper" or "with_theory", out of how many."""
    verdicts = [getattr(row, against) for section in sections for row in section.comparisons]
    return f"{verdicts.count(True)} of {len(verdicts) - verdicts.count(None)}"


def document(sections: Sequence[Section], reduced: bool) -> str:
    here = Path(__file__).parent
    styles = project_folder("assets") / "styles" / "base.css", here / "report.css"
    scripts = Path(plotly_script()), here / "report.js"
    method = "".join(f"<p>{_rich(text)}</p>" for text in METHOD)
    return "\n".join(
        [
            '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f'<title>{TITLE}</title><link rel="icon" href="data:,">',
            *(f"<style>{path.read_text('utf-8')}</style>" for path in styles),
            "</head><body><main>",
            _header(sections, reduced),
            f"<section><h2>Results</h2>{_results(sections)}</section>",
            *map(_section, sections),
            f"<section><h2>Method</h2>{method}</section>",
            "</main>",
            *(f"<script>{path.read_text('utf-8')}</script>" for path in scripts),
            "</body></html>",
        ]
    )


def _rich(text: str) -> str:
    return as_html(html.escape(text, quote=False))


def _anchor(section: Section) -> str:
    return section.title.lower().replace(" ", "-")


def _header(sections: Sequence[Section], reduced: bool) -> str:
    scores = "".join(
        f"<p><b>{tally(sections, against)}</b> comparisons agree with {name}</p>"
        for against, name in (("with_paper", "the paper"), ("with_theory", "theory"))
    )
    return (
        f'<header><p class="eyebrow">sc-explorer {__version__} · {date.today()}</p>'
        f"<h1>{TITLE}</h1><p>The results of D. Febbe, D. Fanelli and T. Carletti, <cite>Model of "
        "Simplicial Complexes with dimension wise preferential attachment</cite> "
        f"(arXiv:2605.17004), computed afresh. {_REDUCED if reduced else ''}</p>"
        f'<div class="scores">{scores}</div></header>'
    )


def _table(label: str, headings: Iterable[str], body: str) -> str:
    head = "".join(f'<th scope="col">{_rich(text)}</th>' for text in headings)
    return (
        f'<div class="table" tabindex="0" role="group" aria-label="{label}">'
        f"<table><thead><tr>{head}</tr></thead>{body}</table></div>"
    )


def _cells(texts: Iterable[str]) -> str:
    return "".join(f"<td>{_rich(text) or '–'}</td>" for text in texts)


def _results(sections: Sequence[Section]) -> str:
    groups = (
        f'<tbody><tr><th colspan="{len(HEADINGS)}" scope="rowgroup">'
        f'<a href="#{_anchor(section)}">{section.title}</a> <span>{_rich(section.setting)}</span>'
        f"</th></tr>{''.join(map(_comparison, section.comparisons))}</tbody>"
        for section in sections
    )
    return _table("Results", HEADINGS, "".join(groups))


def _comparison(row: Comparison) -> str:
    words = {True: '<b class="agrees">agrees</b>', False: '<b class="differs">differs</b>'}
    verdicts = "".join(
        f"<td>{'–' if verdict is None else words[verdict]}</td>"
        for verdict in (row.with_paper, row.with_theory)
    )
    line = f"<tr>{_cells((row.result, row.printed, row.ours, row.theory))}{verdicts}</tr>"
    remark = f'<tr class="remark"><td colspan="{len(HEADINGS)}">{_rich(row.remark)}</td></tr>'
    return line + remark if row.remark else line


def _section(section: Section) -> str:
    parts = [f'<h2>{section.title}</h2><p class="setting">{_rich(section.setting)}</p>']
    parts += [f"<p>{_rich(text)}</p>" for text in section.paragraphs]
    exhibits = "".join(map(_exhibit, section.exhibits))
    parts.append(f'<div class="exhibits of-{section.columns}">{exhibits}</div>')
    if section.table:
        body = "".join(f"<tr>{_cells(row)}</tr>" for row in section.table[1:])
        parts.append(_table(section.title, section.table[0], f"<tbody>{body}</tbody>"))
    return f'<section id="{_anchor(section)}">{"".join(parts)}</section>'


def _exhibit(exhibit: Exhibit) -> str:
    content = exhibit.content
    if not isinstance(content, str):
        data = encode(content).replace("<", "\\u003c")
        content = f'<div class="plot"></div><script type="application/json">{data}</script>'
    return f"<figure>{content}<figcaption>{_rich(exhibit.caption)}</figcaption></figure>"
