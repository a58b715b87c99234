"""Growing complexes: the rule, the model's kernel, its history, and NGF for comparison."""

from sc_core.growth.model import draws, grow
from sc_core.growth.ngf import grow_ngf
from sc_core.growth.rule import Growth, top_dimension, weight_offset

__all__ = ["Growth", "draws", "grow", "grow_ngf", "top_dimension", "weight_offset"]
