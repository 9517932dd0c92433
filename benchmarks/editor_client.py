"""The editor that benchmarks/editor*.py measure with: pygls's client, speaking to a real server process."""

import asyncio
import statistics
import sys
import time
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, suppress
from typing import Any

import psutil
from lsprotocol.converters import get_converter
from pygls.client import JsonRPCClient
from pygls.protocol import JsonRPCNotification, JsonRPCProtocol, JsonRPCRequestMessage, JsonRPCResponseMessage

SERVER = [sys.executable, "-m", "cnoidal", "server"]
URI = "file:///benchmark.pde"
CAPABILITIES = {
    "workspace": {"codeLens": {"refreshSupport": True}},
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "publishDiagnostics": {"relatedInformation": True, "codeDescriptionSupport": True},
    },
}
EQUATIONS = [
    "u_t + {k}*u*u_x + u_xxx = 0",
    "u_t + {k}*u*u_x - u_xx = 0",
    "u_t - u_xx - {k}*u*(1 - u) = 0",
    "u_tt - u_xx + {k}*(u*u_x)_x + alpha*u_xxxx = 0",
    "u_t + {k}*u^2*u_x + u_xxx = 0",
]


def problems(count: int) -> list[str]:
    """Problems that all differ in meaning: KdV, Burgers, Fisher, Boussinesq and modified KdV in turn."""
    return [f"problem P{n}\n# A remark.\n{EQUATIONS[n % 5].format(k=n + 1)}\n\n" for n in range(count)]


def milliseconds(seconds: Sequence[float]) -> str:
    """Two cells of a table: the median and the 95th percentile."""
    return f"{1000 * statistics.median(seconds):.1f} | {1000 * statistics.quantiles(seconds, n=20)[-1]:.1f}"


@asynccontextmanager
async def editing(command: Sequence[str] = SERVER, **settings: object) -> AsyncIterator["Editor"]:
    editor = Editor()
    await editor.start_io(*command)
    try:
        options = {"settings": settings, "notifications": True}
        await editor.ask("initialize", {"capabilities": CAPABILITIES, "initializationOptions": options})
        yield editor
    finally:
        await editor.ask("shutdown", None)
        editor.protocol.notify("exit")
        await editor.stop()  # type: ignore[no-untyped-call]


class PlainProtocol(JsonRPCProtocol):
    """Leaves parameters and results as JSON, so that the client's own time counts for little."""

    def structure_message(self, data: dict[str, Any]) -> Any:
        if "jsonrpc" not in data or "error" in data:
            return super().structure_message(data)
        if "method" not in data:
            return JsonRPCResponseMessage(data["id"], data["jsonrpc"], data.get("result"))
        if "id" in data:
            return JsonRPCRequestMessage(data["id"], data["method"], data["jsonrpc"], data.get("params"))
        return JsonRPCNotification(data["method"], data["jsonrpc"], data.get("params"))


class Editor(JsonRPCClient):
    """Edits one file. Like VS Code, it asks for the lenses again whenever the server says that they have changed."""

    def __init__(self) -> None:
        super().__init__(PlainProtocol, get_converter)
        self.version = 0
        self.lenses: list[Any] = []
        self.solving: list[Any] = []
        self.news = asyncio.Event()
        self._published = 0
        self._requests: set[asyncio.Task[None]] = set()
        self.feature("textDocument/publishDiagnostics")(lambda params: self._note_diagnostics(params))
        self.feature("workspace/codeLens/refresh")(lambda _: self._refresh())
        self.feature("cnoidal/status")(lambda params: self._note_status(params))
        for method in ("cnoidal/resultsChanged", "window/showMessage"):
            self.feature(method)(lambda _: None)

    async def ask(self, method: str, params: object) -> Any:
        return await self.protocol.send_request_async(method, params)

    async def ask_at(self, method: str, line: int, character: int) -> Any:
        return await self.ask(
            method, {"textDocument": {"uri": URI}, "position": {"line": line, "character": character}}
        )

    async def write(self, text: str) -> float:
        """Open the file or change it. Give the seconds until its diagnostics have come."""
        self.version += 1
        document = {"uri": URI, "version": self.version}
        start = time.perf_counter()
        if self.version == 1:
            opened = {**document, "languageId": "cnoidal", "text": text}
            self.protocol.notify("textDocument/didOpen", {"textDocument": opened})
        else:
            self.protocol.notify(
                "textDocument/didChange", {"textDocument": document, "contentChanges": [{"text": text}]}
            )
        while self._published != self.version:
            await self.next_news()
        return time.perf_counter() - start

    async def next_news(self) -> None:
        self.news.clear()
        await asyncio.wait_for(self.news.wait(), 120)

    async def settle(self) -> None:
        """Wait until nothing has been solved unasked for half a second."""
        quiet_since = time.monotonic()
        while time.monotonic() < quiet_since + 0.5:
            await asyncio.sleep(0.01)
            if any(not job["requested"] for job in self.solving):
                quiet_since = time.monotonic()

    def processes(self) -> list[Any]:
        """The server, then its workers."""
        assert self._server
        server = psutil.Process(self._server.pid)
        return [server, *server.children(recursive=True)]

    def processor_seconds(self, with_workers: bool = False) -> float:
        total = 0.0
        for process in self.processes()[: None if with_workers else 1]:
            with suppress(psutil.NoSuchProcess):
                total += sum(process.cpu_times()[:2])
        return total

    def _note_diagnostics(self, params: Any) -> None:
        self._published = params.get("version")
        self.news.set()

    def _note_status(self, params: Any) -> None:
        self.solving = params["solving"]
        self.news.set()

    def _refresh(self) -> None:
        async def fetch() -> None:
            self.lenses = await self.ask("textDocument/codeLens", {"textDocument": {"uri": URI}}) or []
            self.news.set()

        request = asyncio.create_task(fetch())
        self._requests.add(request)
        request.add_done_callback(self._requests.discard)
