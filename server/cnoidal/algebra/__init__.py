"""Polynomial systems and their families of solutions. Nothing here knows of differential equations."""

from cnoidal.algebra.decomposition import decompose
from cnoidal.algebra.membership import GenericMember
from cnoidal.algebra.model import Branch, Chart, Decomposition, Family, System

__all__ = ["Branch", "Chart", "Decomposition", "Family", "GenericMember", "System", "decompose"]
