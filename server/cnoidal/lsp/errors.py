"""Requests that are rightly not met."""

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException


class Declined(JsonRpcException):
    """A request cannot be met, for a reason that is worded for the user."""

    CODE = lsp.LSPErrorCodes.RequestFailed.value

    def __init__(self, message: str) -> None:
        super().__init__(unlinked(message))


class Outdated(Declined):
    """A request is about text or results that have changed since."""

    CODE = lsp.LSPErrorCodes.ContentModified.value


class Malformed(Declined):
    """A request lacks an argument, or has one of the wrong type."""

    CODE = lsp.ErrorCodes.InvalidParams.value


def unlinked(text: str) -> str:
    """In a message or a progress bar, VS Code would make a link of `[text](command:…)` and an icon of `$(name)`."""
    return text.replace("](", "] (").replace("$(", "$ (")
