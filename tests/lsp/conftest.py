"""Rigged servers for the tests that need faults. See support/lsp_faults.py."""

from contextlib import asynccontextmanager

import pytest_asyncio

from support.lsp import EXTENSION, RIGGED_SERVER, editing

SETTINGS = {"solveOn": "manual", "methods": ["tanh", "cn"], "timeLimit": 600}


@asynccontextmanager
async def rigged_editor(folder):
    async with editing(command=RIGGED_SERVER, options={**EXTENSION, "settings": SETTINGS}, RIG=str(folder)) as editor:
        editor.folder = folder
        yield editor


@pytest_asyncio.fixture(loop_scope="session")
async def doomed(tmp_path):
    """An editor whose server a test may end."""
    async with rigged_editor(tmp_path) as editor:
        yield editor


@pytest_asyncio.fixture(scope="session", loop_scope="session")
async def shared(tmp_path_factory):
    async with rigged_editor(tmp_path_factory.mktemp("rig")) as editor:
        yield editor


@pytest_asyncio.fixture(loop_scope="session")
async def rigged(shared):
    """An editor whose server has solved nothing yet, and runs tanh and cn when asked to. Its processes are reused."""
    yield shared
    for buffer in list(shared.buffers.values()):
        buffer.close()
    await shared.ask("rig/reset", SETTINGS)
    for record in (shared.heard, shared.messages, shared.progress_reports):
        record.clear()
    for file in shared.folder.iterdir():
        file.unlink()
