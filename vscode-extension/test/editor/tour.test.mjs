import assert from "node:assert/strict";
import { test } from "node:test";
import { Editor, eventually } from "./support/editor.mjs";

const TEXT = `problem Korteweg-de Vries
u_t + 6 u u_x + u_xxx = 0

solution u = 2 k^2 sech(k x - 4 k^3 t)^2

problem Nonlinear Schrödinger
I u_t + u_xx + 2 abs(u)^2 u = 0

problem Duffing
u'' + u + α u^3 = 0

problem Hirota-Satsuma
u_t - α (6 u u_x + u_xxx) + 2 β v v_x = 0
v_t + 3 u v_x + v_xxx = 0
`;

test("a file of several problems", async (t) => {
  const editor = await Editor.open(t, TEXT);
  const { panel } = editor;
  const card = (kind) => panel.locator(".card", { has: panel.locator("summary", { hasText: kind }) }).first();
  const plotted = async (line, title, kind) => {
    await editor.goTo(line);
    await panel.locator("h1", { hasText: title }).waitFor();
    await eventually(() => card(kind).scrollIntoViewIfNeeded());
    await card(kind).locator(".profile canvas").first().waitFor();
    return card(kind);
  };

  await editor.step("a link in the hover opens the panel", async () => {
    await editor.lens(/3 waves ✓/).waitFor();
    await editor.goTo(2, 23);
    const { node } = await editor.hover("Wave 3");
    await node.getByText("Show the derivation").first().click();
    await panel.locator("h1", { hasText: "Korteweg-de Vries" }).waitFor();
  });

  await editor.step("each field of a system has its own plots", async () => {
    const kink = await plotted(13, "Hirota-Satsuma", "kink");
    await eventually(async () => assert.deepEqual(await kink.locator(".key").allInnerTexts(), ["u", "v"]));
    await editor.screenshot("system");
  });

  await editor.step("an envelope shows its real part, its imaginary part and its modulus", async () => {
    const pulse = await plotted(7, "Schrödinger", "pulse");
    assert.deepEqual(await pulse.locator(".key").allInnerTexts(), ["Re u", "Im u", "|u|"]);
    await editor.screenshot("envelope");
  });

  await editor.step("an ODE has a profile and no time", async () => {
    const singular = await plotted(10, "Duffing", "singular");
    assert.equal(await singular.locator(".course:visible, .clock:visible").count(), 0);
    await editor.screenshot("poles");
  });

  await editor.step("the panel is pinned", async () => {
    await plotted(2, "Korteweg-de Vries", "pulse");
    await panel.getByRole("button", { name: "Pin" }).click();
    await panel.getByRole("button", { name: "Pin", pressed: true }).waitFor();
  });

  for (const [theme, className, name] of [
    ["Dark Modern", "vs-dark", "dark"],
    ["Light Modern", "vs", "light"],
    ["Dark High Contrast", "hc-black", "high-contrast"],
  ]) {
    await editor.step(`a hover and the panel stand side by side in the ${name} theme`, async () => {
      await editor.theme(theme, className);
      await editor.goTo(14, 23);
      const { node, formulas } = await editor.hover("Wave 1");
      assert.deepEqual(
        formulas.slice(0, 3).map(({ text }) => text[0]),
        ["u", "v", "ξ"],
      );
      assert.equal(await panel.locator("h1").innerText(), "Korteweg-de Vries");
      await resize(node, 570, 400);
      await editor.screenshot(`editor-${name}`);
    });
  }
});

/** Drag a hover's lower right corner, so that it covers none of the panel. */
async function resize(hover, width, height) {
  const { mouse } = hover.page();
  const box = await hover.page().locator(".monaco-resizable-hover:visible").boundingBox();
  await mouse.move(box.x + box.width - 1, box.y + box.height - 1);
  await mouse.down();
  await mouse.move(box.x + width, box.y + height, { steps: 3 });
  await mouse.up();
  await mouse.move(box.x + width - 60, box.y + 20);
}
