"""Exact travelling-wave solutions of nonlinear PDEs.

>>> import cnoidal
>>> cnoidal.solve("u_t + u*u_x = u_xx", method="tanh").solutions[0].fields["u"]
-2*c1*tanh(Delta + c1*x + c2*t) - c2/c1
"""

from typing import TYPE_CHECKING

__version__ = "0.1.0"
__all__ = ["Character", "Check", "Claim", "InputError", "Message", "Result", "Solution", "check", "solve"]

if TYPE_CHECKING:
    from cnoidal.api import Character, Check, Claim, InputError, Message, Result, Solution, check, solve
else:
    # Every module of the package runs this file first, and most have no use for the API.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from cnoidal import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
