"""Edits, solves, cancels, closes and reopenings in seeded random order.

Every problem has a parameter of its own, such as `p7`, which its solutions hold. So a result or an inserted solution
that names another problem's parameter is stale or misplaced.
"""

import asyncio
import json
import random
import re
from itertools import count

import pytest
from pygls.exceptions import JsonRpcException

from support.lsp import until

pytestmark = pytest.mark.asyncio(loop_scope="session")

STEPS = 120
MARK = re.compile(r"\bp_?\{?(\d+)")


class RandomUser:
    def __init__(self, editor, seed):
        self.editor, self.random, self.numbers = editor, random.Random(seed), count(1)
        self.file = editor.open("".join(self.problem() for _ in range(3)))
        self.history = [self.file.text]
        self.requests = []

    def problem(self):
        stuck = "stuck*" if self.random.random() < 0.2 else ""
        return f"problem Wave\nu_t + p{next(self.numbers)}*u*u_x + {stuck}u_xxx = 0\n"

    def blocks(self):
        return re.split(r"(?m)^(?=problem)", self.file.text)[1:]

    def place(self):
        return self.random.choice(re.findall(r"p\d+\*u\*", self.file.text))

    def send(self, request):
        self.requests.append(asyncio.ensure_future(request))

    def write(self, blocks):
        self.file.write("# 🌊\n" * self.random.randrange(3) + "".join(blocks))
        self.history.append(self.file.text)

    def replace(self):
        blocks = self.blocks()
        blocks[self.random.randrange(3)] = self.problem()
        self.write(blocks)

    def shuffle(self):
        self.write(self.random.sample(self.blocks(), 3))

    def undo(self):
        self.file.write(self.random.choice(self.history[-5:]))

    def reopen(self):
        self.file.close()
        self.file = self.editor.open(self.file.text, self.file.uri)

    def solve(self):
        self.send(self.file.solve(self.place()))

    def cancel(self):
        self.send(self.editor.run("cnoidal.cancel", self.file.target(self.place())))

    def insert(self):
        self.send(self.editor.run("cnoidal.insertSolutions", self.file.target(self.place())))

    def look(self):
        self.send(self.check_results(self.place()))

    async def check_results(self, place):
        """Runs before the user's next step, so the place is still there when the requests go out."""
        hover, panel = await asyncio.gather(
            self.file.ask("cnoidal/hover", position=self.file.position(place) | {"character": 0}),
            self.editor.ask("cnoidal/derivation", self.file.target(place)),
            return_exceptions=True,
        )
        assert set(MARK.findall(json.dumps(hover))) <= set(MARK.findall(place))
        if isinstance(panel, JsonRpcException):
            assert panel.code == -32801
        else:
            assert set(MARK.findall(json.dumps(panel["panel"]))) == set(MARK.findall(place))

    async def step(self):
        moves = [
            self.replace,
            self.shuffle,
            self.undo,
            self.reopen,
            self.cancel,
            *[self.solve, self.insert, self.look] * 2,
        ]
        self.random.choice(moves)()
        for _ in range(5):  # Let the request go out.
            await asyncio.sleep(0)
        await asyncio.sleep(self.random.choice([0, 0, 0, 0.01, 0.03, 0.2]))
        assert all(len(set(MARK.findall(block))) == 1 for block in self.blocks()), self.file.text


@pytest.mark.parametrize("seed", [1, 2])
async def test_no_stale_result_no_misplaced_edit_and_no_unanswered_request(rigged, seed):
    rigged.configure(solveOn="type")
    user = RandomUser(rigged, seed)
    for _ in range(STEPS):
        await user.step()

    rigged.configure(solveOn="manual")
    await rigged.run("cnoidal.cancel")
    await asyncio.gather(*user.requests)
    await until(lambda: rigged.heard["cnoidal/status"][-1] == {"solving": []})
    for place in re.findall(r"p\d+\*u\*", user.file.text):
        assert await user.file.solve(place, methods=["tanh"]) == {"status": "complete", "waves": 1}
        await rigged.run("cnoidal.insertSolutions", user.file.target(place))
        await user.check_results(place)
    assert all("solution" in block and len(set(MARK.findall(block))) == 1 for block in user.blocks())
    published = [d for sent in rigged.heard["textDocument/publishDiagnostics"] for d in sent["diagnostics"]]
    assert published == []
