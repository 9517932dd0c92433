"""Memory over 5,000 edits, each of which gives a problem a meaning that it never had. Prints Markdown."""

import asyncio

from editor_client import Editor, editing, problems

EDITS = 5000
EDITS_PER_PAUSE = 10
EDITS_PER_ROW = 500


async def main() -> None:
    print("| Edits | Server, MB | Largest worker, MB | Workers |")
    print("|---:|---:|---:|---:|")
    original = problems(10)
    blocks = list(original)
    async with editing() as editor:
        for n in range(1, EDITS + 1):
            index = n // EDITS_PER_PAUSE % len(blocks)
            blocks[index] = (
                original[index].replace(" = 0", f" + {n}*u_x = 0").replace("\n\n", f"\nsolution u = {n}*x\n")
            )
            await editor.write("".join(blocks))
            await editor.ask_at("textDocument/hover", 4 * index + 2, 0)
            if n % EDITS_PER_PAUSE == EDITS_PER_PAUSE - 1:
                await asyncio.sleep(0.3)  # Long enough to solve the problem and to judge its claim.
            if n % EDITS_PER_ROW == 0:
                print(f"| {n} | {await memory(editor)} |", flush=True)


async def memory(editor: Editor) -> str:
    await editor.settle()
    server, *workers = (process.memory_info().rss / 2**20 for process in editor.processes())
    return f"{server:.1f} | {max(workers):.1f} | {len(workers)}"


if __name__ == "__main__":
    asyncio.run(main())
