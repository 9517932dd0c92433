"""Travelling waves: reduce, balance, ansatz, solve, verify. Nothing here knows of editors."""

from cnoidal.waves.analysis import analyse, default_methods, meaning
from cnoidal.waves.derivation import derive, systems
from cnoidal.waves.distinct import distinct_waves
from cnoidal.waves.methods import DEFAULT_METHODS, METHODS

__all__ = ["DEFAULT_METHODS", "METHODS", "analyse", "default_methods", "derive", "distinct_waves", "meaning", "systems"]
