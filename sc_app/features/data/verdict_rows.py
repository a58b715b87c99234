"""An assessment as plain data, which the Data page and `sc-explorer analyze` both save."""

from typing import Any

from sc_core.assessment import Assessment

COLUMNS = ("label", "value", "low", "high", "verdict", "fixed", "exact", "reason")


def assessment_rows(found: Assessment) -> dict[str, dict[str, Any]]:
    return {name: {key: getattr(row, key) for key in COLUMNS} for name, row in found.items()}


def assessment_csv(found: Assessment) -> list[list[Any]]:
    """A heading, and one line for each row, which ends with the value of each run."""
    runs = range(1, found.runs + 1)
    lines: list[list[Any]] = [["name", "against", *COLUMNS, *(f"run_{run}" for run in runs)]]
    for name, row in assessment_rows(found).items():
        lines.append(
            [name, found.against, *row.values(), *(found[name].runs or [None] * len(runs))]
        )
    return lines
