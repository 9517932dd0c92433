"""Writing to standard output and standard error, whatever they can show."""

import os
import sys
from typing import TextIO

from cnoidal.present.render.terminal import Terminal

_NARROWEST, _WIDEST = 40, 120


def terminal(stream: TextIO) -> Terminal:
    """What a stream can do. Output to a file or a pipe does not depend on the window."""
    is_ascii = not (stream.encoding or "").lower().startswith("utf")
    try:
        columns = os.get_terminal_size(stream.fileno()).columns
    except OSError:  # It is no terminal, though Windows's NUL would pass for one with isatty.
        return Terminal(ascii=is_ascii)
    width = min(max(columns or Terminal().width, _NARROWEST), _WIDEST)
    understands = os.environ.get("TERM") != "dumb" and (os.name != "nt" or "WT_SESSION" in os.environ)
    return Terminal(width, is_ascii, colour=understands and not os.environ.get("NO_COLOR"))


def complain(message: str) -> None:
    """Tell the user of something that has no place in a file."""
    print(terminal(sys.stderr).safe(f"cnoidal: {message}"), file=sys.stderr)


def emit(content: str | bytes) -> None:
    """Write the content of a file to standard output. Text is UTF-8 whatever the terminal is."""
    sys.stdout.flush()
    sys.stdout.buffer.write(content.encode() if isinstance(content, str) else content)
