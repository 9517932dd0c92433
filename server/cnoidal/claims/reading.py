"""Sort a claim's `where` items into definitions, relations and conditions."""

from cnoidal.formula import Expr, Sym, sub, symbols
from cnoidal.language.model import Claim, Problem
from cnoidal.proof import Candidate


def candidate_of(problem: Problem, claim: Claim) -> Candidate:
    """What `claim` asserts, under the problem's assumptions."""
    named = dict(claim.fields)
    definitions: dict[str, Expr] = {}
    relations, conditions = [], []
    for item in (*claim.where, *problem.assumptions):
        name = item.left.name if isinstance(item.left, Sym) else None
        if item.operator != "=":
            conditions.append(item)
        elif name is None or name in named or name in problem.variables or _needs(item.right, name, named):
            relations.append(sub(item.left, item.right))
        else:
            named[name] = definitions[name] = item.right
    return Candidate(
        equations=tuple(sub(equation.left, equation.right) for equation in problem.equations),
        variables=problem.variables,
        fields=claim.fields,
        definitions=tuple(definitions.items()),
        relations=tuple(relations),
        conditions=tuple(conditions),
    )


def _needs(expr: Expr, name: str, named: dict[str, Expr]) -> bool:
    """Whether `expr` holds `name`, directly or through what is `named`."""
    seen: set[str] = set()
    waiting = symbols(expr)
    while waiting:
        seen.add(other := waiting.pop())
        waiting |= symbols(named[other]) - seen if other in named else set()
    return name in seen
