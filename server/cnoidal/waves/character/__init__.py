"""What a wave is: where it is real, its kind, speed, limits and period, and whether `assume` allows it."""

from cnoidal.waves.character.assumptions import contradicts
from cnoidal.waves.character.description import describe, time_variable
from cnoidal.waves.character.positivity import positivity
from cnoidal.waves.character.reality import is_real, real_members

__all__ = ["contradicts", "describe", "is_real", "positivity", "real_members", "time_variable"]
