"""What opening a file and editing one of its problems cost, with 50 problems and with 500. Prints Markdown."""

import asyncio

from editor_client import editing, milliseconds, problems

EDITS = 200


async def main() -> None:
    print(
        "| Problems | Opening, ms | An edit: median, ms | 95th percentile, ms | Server's processor time per edit, ms |"
    )
    print("|---:|---:|---:|---:|---:|")
    for count in (50, 500):
        print(f"| {count} | {await measure(problems(count))} |")


async def measure(blocks: list[str]) -> str:
    """Each time runs from the text's being sent to its diagnostics' having come."""
    async with editing(solveOn="manual") as editor:
        await editor.write("problem Warm\nu_t + u^3*u_x + u_xxxx = 0\n")
        await asyncio.sleep(2)  # The workers start.
        opening = await editor.write("".join(blocks))
        middle = len(blocks) // 2
        before, block, after = "".join(blocks[:middle]), blocks[middle], "".join(blocks[middle + 1 :])
        spent = editor.processor_seconds()
        edits = [
            await editor.write(before + block.replace(" = 0", f" + {n + 2}*u_x = 0") + after) for n in range(EDITS)
        ]
        spent = editor.processor_seconds() - spent
    return f"{1000 * opening:.0f} | {milliseconds(edits)} | {1000 * spent / EDITS:.1f}"


if __name__ == "__main__":
    asyncio.run(main())
