import assert from "node:assert/strict";
import { test } from "node:test";
import { Editor, eventually } from "./support/editor.mjs";

// Far more than the solver can finish: three coupled fields, and thirteen parameters.
const HARD = `problem Hard
u_t + a*u*u_x + b*v*v_x + p*(u*w)_x + q*u_xxx + r*v_xxx + u_xx = 0
v_t + f*(u*v)_x + g*w*w_x + h*v*v_x + s*v_xxx + w_xxx + v_xx = 0
w_t + j*u*w_x + k*v*w_x + l*u*v_x + n*w_xxx + u_xxx + w_xx = 0
`;

test("an equation is typed, mended, and solved from the lightbulb", async (t) => {
  const editor = await Editor.open(t, "", { settings: { "cnoidal.solveOn": "manual", "cnoidal.timeLimit": 3600 } });

  await editor.step("a fractional degree gets a squiggle that explains it", async () => {
    await editor.goTo(1);
    await editor.type("u_t + 6*u^3*u_x + u_xxx = 0");
    await editor.find(".squiggly-warning").waitFor();
    await editor.goTo(1, 10);
    const { text } = await editor.hover("degree-fractional");
    assert.match(text, /M = 2\/3/);
    await editor.screenshot("fractional-degree");
  });

  await editor.step("mending the equation clears it", async () => {
    await editor.goTo(1, 10);
    await editor.press("Delete", "Delete");
    await editor.find(".squiggly-warning").waitFor({ state: "detached" });
    await editor.shows(/^u_t \+ 6\*u\*u_x \+ u_xxx = 0/);
  });

  await editor.step("the tanh action finds one wave", async () => {
    assert.equal(await editor.lens("wave").count(), 0);
    await editor.runAction(/^Solve with tanh$/);
    await editor.lens("1 wave").waitFor();
  });

  await editor.step("the hover typesets the verified solution and the algebraic system", async () => {
    await editor.goTo(1, 23);
    const { node, text, formulas } = await editor.hover("verified");
    assert.match(text, /algebraic system/i);
    assert.match(formulas[0].text, /^u = .*2 ?c₁² ?tanh²/);
    assert.ok(formulas.some((formula) => /a₁₂ \+ 2 ?c₁²|2 ?c₁² \+ a₁₂/.test(formula.text)));
    assert.ok(formulas.every(({ svg }) => svg.includes('color="#e4e4e4"')));
    const overflow = await node.locator(".monaco-hover-content").evaluate((box) => box.scrollWidth - box.clientWidth);
    assert.ok(overflow <= 1, `the hover is ${overflow} pixels too narrow`);
    await editor.screenshot("hover-dark");
  });

  for (const [theme, className, colour, name] of [
    ["Light Modern", "vs", "#1f1f1f", "light"],
    ["Dark High Contrast", "hc-black", "#ffffff", "high-contrast"],
  ]) {
    await editor.step(`the formulas follow the ${name} theme`, async () => {
      await editor.theme(theme, className);
      await eventually(async () => assert.ok((await editor.hover("verified")).formulas[0].svg.includes(colour)));
      await editor.screenshot(`hover-${name}`);
    });
  }

  await editor.step("the solutions are inserted in one edit, which one undo takes back", async () => {
    await editor.runAction(/Insert.* solution/);
    await editor.shows(/\nsolution u = .*tanh/);
    await editor.press("Control+z");
    await editor.shows(/^u_t \+ 6\*u\*u_x \+ u_xxx = 0[^\n]*$/);
  });

  await editor.step("a long solve leaves hovers answering, and Cancel stops it", async () => {
    await editor.press("Control+a");
    await editor.paste(HARD);
    await editor.lens("Solve with the five methods").getByText("Solve with the five methods").click();
    await editor.lens("Solving…").waitFor();
    await editor.goTo(2, 7);
    await editor.hover("is a parameter");
    await editor.press("Escape");
    await editor.status("Cancel").click();
    await editor.lens("Cancelled").waitFor();
    await editor.status("Cancel").waitFor({ state: "detached" });
    assert.equal(await editor.lens("✓").count(), 0);
  });

  await editor.step("the panel calls the result partial, and can go on with it and cancel again", async () => {
    const button = (name) => editor.panel.getByRole("button", { name });
    await editor.command("Cnoidal: Show Derivation");
    await editor.panel.locator(".state.partial").waitFor();
    await editor.screenshot("partial");
    await button("Go on").click();
    await editor.lens("Solving…").waitFor();
    await button("Cancel").click();
    await editor.lens("Cancelled").waitFor();
  });
});
