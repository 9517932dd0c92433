"""`cnoidal format`."""

import os
import shutil
import sys
import tempfile
from argparse import Namespace
from pathlib import Path

from cnoidal.cli.console import complain, emit, terminal
from cnoidal.cli.inputs import file_names, read_bytes, shown
from cnoidal.cli.status import Status, worst
from cnoidal.language import decode, encode_like, format_text, screen


def run(options: Namespace) -> Status:
    """Format each file in place. All are read before any is written."""
    originals = {name: read_bytes(name) for name in file_names(options.files)}
    return worst([_format(name, original, check=options.check) for name, original in originals.items()])


def _format(name: str, original: bytes, *, check: bool) -> Status:
    text = decode(original)
    formatted, status = original, Status.FINISHED
    if refusal := screen(text):
        complain(f"{shown(name)} was left as it is. {refusal.message}")
        status = Status.ERROR if refusal.severity == "error" else Status.FINISHED
    else:
        try:
            formatted = encode_like(format_text(text), original)
        except UnicodeError:
            complain(f"{shown(name)} was left as it is: its encoding is damaged, and writing it would lose bytes")
            status = Status.ERROR
    if name == "-" and not check:
        emit(formatted)
        shutil.copyfileobj(sys.stdin.buffer, sys.stdout.buffer)  # the rest of a text that is past the limit
    elif formatted != original:
        try:
            if not check:
                _replace(Path(name).resolve(), formatted)
        except OSError as error:
            complain(f"{name} was left as it is: {error.strerror}")
            return Status.ERROR
        print(terminal(sys.stdout).safe(f"{'Would format' if check else 'Formatted'} {shown(name)}"))
        return Status.ERROR if check else Status.FINISHED
    return status


def _replace(path: Path, content: bytes) -> None:
    """Give the file all of its new content, or leave it untouched."""
    path.open("r+b").close()  # A file that may not be written may not be replaced either.
    handle, temporary = tempfile.mkstemp(dir=path.parent, prefix=".cnoidal-", suffix=".tmp")
    try:
        with os.fdopen(handle, "wb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(handle)
        shutil.copymode(path, temporary)
        Path(temporary).replace(path)
    finally:
        Path(temporary).unlink(missing_ok=True)
