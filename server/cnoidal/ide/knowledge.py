"""What the workers have found so far. It is keyed by meaning, so it never describes other text."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from cnoidal.diagnostic import Diagnostic
from cnoidal.proof.model import Judgement
from cnoidal.waves.model import Character, Derivation, Options, Wave


@dataclass(frozen=True, slots=True)
class Knowledge:
    """The state of each problem by `Entry.key`, and the verdict on each claim by its member of `Entry.claim_keys`.

    `methods` are those that the user has chosen to run by default; without them, the paper's five.
    """

    solving: Mapping[str, "Solving"] = field(default_factory=dict)
    claims: Mapping[str, "Checked"] = field(default_factory=dict)
    methods: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Request:
    """The methods to run, and what to search for."""

    methods: tuple[str, ...]
    options: Options = field(default_factory=Options)


@dataclass(frozen=True, slots=True)
class Outcome:
    """The derivations of the methods that have run, and their distinct waves, each with its character if known."""

    derivations: tuple[Derivation, ...] = ()
    waves: tuple[Wave, ...] = ()
    characters: tuple[Character | None, ...] = ()


@dataclass(frozen=True, slots=True)
class Solving:
    """The latest job on a problem, with the `seconds` that it was given and the last outcome that it sent.

    A job that ran out of time is `done`, with partial or missing derivations. `message` says why one `failed`.
    """

    state: Literal["running", "done", "cancelled", "failed"]
    request: Request
    seconds: float
    outcome: Outcome = Outcome()
    message: str = ""


@dataclass(frozen=True, slots=True)
class Checked:
    """The verdict on a claim. The spans of `diagnostics` count from the claim's first character."""

    judgement: Judgement
    diagnostics: tuple[Diagnostic, ...] = ()
    remarks: tuple[str, ...] = ()
