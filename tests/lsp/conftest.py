"""A rigged server for each test that needs faults."""

import pytest

from support.lsp import EXTENSION, RIGGED_SERVER, editing


@pytest.fixture
async def rigged(tmp_path):
    """An editor whose server runs tanh and cn, and only when asked to. See support/lsp_faults.py."""
    options = {**EXTENSION, "settings": {"solveOn": "manual", "methods": ["tanh", "cn"], "timeLimit": 600}}
    async with editing(command=RIGGED_SERVER, options=options, RIG=str(tmp_path)) as editor:
        yield editor
