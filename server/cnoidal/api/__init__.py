"""The Python interface, which `cnoidal` exports."""

from cnoidal.api.character import Character
from cnoidal.api.checking import Check, Claim, check
from cnoidal.api.result import Result, Solution
from cnoidal.api.solving import solve
from cnoidal.api.source import InputError, Message

__all__ = ["Character", "Check", "Claim", "InputError", "Message", "Result", "Solution", "check", "solve"]
