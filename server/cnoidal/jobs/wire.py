"""Messages between a pool and its workers: pickles, each after its length."""

import pickle
from collections.abc import Iterator
from typing import IO

_HEADER = 8


def send(stream: IO[bytes], message: object) -> None:
    """Write one message. If it does not pickle, nothing is written."""
    body = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    stream.write(len(body).to_bytes(_HEADER) + body)
    stream.flush()


def receive(stream: IO[bytes]) -> Iterator[bytes]:
    """Yield each whole message, still pickled, until the other side closes or dies."""
    while len(header := stream.read(_HEADER)) == _HEADER:
        length = int.from_bytes(header)
        body = stream.read(length)
        if len(body) < length:
            return
        yield body
