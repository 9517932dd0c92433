"""Waves as numbers, for the panel and for plots."""

from cnoidal.present.samples.model import Axis, Choice, Grid, Profile, Samples, Slider
from cnoidal.present.samples.sampling import Resolution, sample

__all__ = ["Axis", "Choice", "Grid", "Profile", "Resolution", "Samples", "Slider", "sample"]
