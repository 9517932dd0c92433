/** The status bar: what the server is doing, and a Cancel button while it solves. */

import * as vscode from "vscode";
import type { Status } from "./protocol";
import type { Phase } from "./server/session";

export class StatusBar implements vscode.Disposable {
  private readonly state = vscode.window.createStatusBarItem("state", vscode.StatusBarAlignment.Left, -1);
  private readonly cancel = vscode.window.createStatusBarItem("cancel", vscode.StatusBarAlignment.Left, -2);
  private delay: NodeJS.Timeout | undefined;

  constructor() {
    this.state.name = "Cnoidal";
    this.state.show();
    this.cancel.name = "Cnoidal: Cancel";
    this.cancel.text = "$(debug-stop) Cancel";
    this.cancel.tooltip = "Stop solving. What has been proved so far is kept.";
    this.cancel.command = "cnoidal.cancelAll";
    this.cancel.backgroundColor = new vscode.ThemeColor("statusBarItem.warningBackground");
  }

  showPhase(phase: Phase): void {
    const [text, tooltip] = LOOKS[phase];
    const failed = phase === "missing" || phase === "stopped";
    clearTimeout(this.delay);
    this.cancel.hide();
    this.state.text = text;
    this.state.tooltip = tooltip;
    this.state.command = phase === "missing" ? "cnoidal.installServer" : "cnoidal.showLog";
    this.state.backgroundColor = failed ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
  }

  /** Most solves end at once, so only one that lasts is shown. */
  showSolving({ solving }: Status): void {
    if (solving.length === 0) {
      this.showPhase("running");
      return;
    }
    clearTimeout(this.delay);
    const show = () => {
      this.state.text = `$(sync~spin) Cnoidal: solving${solving.length > 1 ? ` ${solving.length} problems` : ""}`;
      this.state.tooltip = solving.map(({ title }) => title).join("\n");
      this.cancel.show();
    };
    this.delay = setTimeout(show, solving.some(({ requested }) => requested) ? 100 : 600);
  }

  dispose(): void {
    clearTimeout(this.delay);
    this.state.dispose();
    this.cancel.dispose();
  }
}

const LOOKS: Record<Phase, [text: string, tooltip: string]> = {
  starting: ["$(sync~spin) Cnoidal", "The server is starting. Click to open the log."],
  running: ["$(pulse) Cnoidal", "The server is running. Click to open the log."],
  installing: ["$(sync~spin) Cnoidal: installing", "The server is being installed. Click to open the log."],
  missing: ["$(warning) Cnoidal: install server", "No server was found. Click to install it."],
  stopped: ["$(error) Cnoidal: stopped", 'Click to open the log, then run "Cnoidal: Restart Server".'],
};
