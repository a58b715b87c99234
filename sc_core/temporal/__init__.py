"""Timed data: its events, the complex at any time, and the attachment rule that it follows."""

from sc_core.temporal._date_column import AmbiguousDateError
from sc_core.temporal._factors import FACTORS
from sc_core.temporal.attachment import CLUSTERED, AttachmentFit, clear_exponents, fit_attachment
from sc_core.temporal.comparison import AttachmentComparison, AttachmentOrder, compare_attachment
from sc_core.temporal.events import Events
from sc_core.temporal.reading import read_events
from sc_core.temporal.steps import ModelSteps

__all__ = [
    "CLUSTERED",
    "FACTORS",
    "AmbiguousDateError",
    "AttachmentComparison",
    "AttachmentFit",
    "AttachmentOrder",
    "Events",
    "ModelSteps",
    "clear_exponents",
    "compare_attachment",
    "fit_attachment",
    "read_events",
]
