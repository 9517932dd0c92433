"""The flags of a search, which `solve` and `plot` share."""

from argparse import Namespace

from cnoidal.api.request import DEFAULT_TIMEOUT, method_names
from cnoidal.cli.status import WrongCall
from cnoidal.cli.work import Plan
from cnoidal.language.model import Problem
from cnoidal.waves import DEFAULT_METHODS
from cnoidal.waves.model import Options


def plan_for(problem: Problem, options: Namespace) -> Plan:
    """The search that the flags ask for. Without --method, a `PDESpecialSolutions` call chooses, or else all five."""
    asked = [problem.requested.method] if problem.requested.method else DEFAULT_METHODS
    try:
        methods = method_names([name.strip() for names in options.methods for name in names.split(",")] or asked)
    except ValueError as error:
        raise WrongCall(str(error)) from None
    wanted = Options(
        special_cases=options.special_cases,
        negative_powers=options.negative_powers,
        real_only=options.real,
        vanishing=options.vanishing,
    )
    return Plan(options.timeout or DEFAULT_TIMEOUT, methods, wanted)
