/** Telling the user about a failure. */

import * as vscode from "vscode";

/** Run something that the user asked for, and show the reason if it fails. */
export async function reporting(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    void vscode.window.showErrorMessage(plain((error as Error).message));
  }
}

/** A notification makes a link of `[label](target)`, even to a command. This text has none. */
export function plain(text: string): string {
  return text.replaceAll("](", "] (");
}
