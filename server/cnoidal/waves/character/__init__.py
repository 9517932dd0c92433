"""What a wave is: where it is real, its kind, speed, limits and period, and whether `assume` allows it."""

from cnoidal.waves.character.assumptions import contradicts
from cnoidal.waves.character.description import describe, time_variable, vanishes
from cnoidal.waves.character.positivity import positivity
from cnoidal.waves.character.reality import Realness, real_members, realness

__all__ = [
    "Realness",
    "contradicts",
    "describe",
    "positivity",
    "real_members",
    "realness",
    "time_variable",
    "vanishes",
]
