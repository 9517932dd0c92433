import assert from "node:assert/strict";
import { test } from "node:test";
import { Editor } from "./support/editor.mjs";

test("with only the .vsix and Python, one click gives a working editor", async (t) => {
  // In Restricted Mode the .venv beside the workspace is out of bounds, so no server is found.
  const editor = await Editor.open(t, "u_t + 6 u u_x + u_xxx = 0\n", { trusted: false });
  const offer = (label) => editor.find(".notification-toast .monaco-button", label);

  await editor.step("the offer lists every place that was tried", async () => {
    await editor.status("install server").waitFor();
    await editor.screenshot("first-run");
    await offer("Where Did It Look?").click();
    const report = await editor.find(".monaco-dialog-box").innerText();
    assert.match(
      report,
      /cnoidal\.server\.path[^]*selected Python[^]*\.venv.*not trusted[^]*PATH[^]*private environment/,
    );
    assert.match(report, /Install Server/);
    await editor.screenshot("first-run-places");
    await editor.find(".monaco-dialog-box .monaco-button", "Cancel").click();
  });

  await editor.step("Install sets up the carried wheel, and the equation is solved", async () => {
    await editor.command("Cnoidal: Restart Server");
    await offer(/^Install$/).click();
    await editor.status("installing").waitFor();
    await editor.lens(/\d waves/).waitFor({ timeout: 900_000 });
  });

  await editor.step("the status item opens the log, which names the server in use", async () => {
    await editor.status("Cnoidal").click();
    await editor.command("View: Toggle Maximized Panel");
    await editor.find(".output-view .view-line", /private\senvironment:.*python\sis\scnoidal\s\d/).waitFor();
  });
});
