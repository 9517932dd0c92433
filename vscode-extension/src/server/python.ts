/** The environment that is selected in Microsoft's Python extension, if that extension is there. */

import * as vscode from "vscode";

/** The path of its interpreter. */
export async function selectedPython(): Promise<string | undefined> {
  const environments = await pythonEnvironments();
  const selected = environments?.getActiveEnvironmentPath(vscode.workspace.workspaceFolders?.[0]?.uri);
  if (!environments || !selected) return undefined;
  const resolved = await environments.resolveEnvironment(selected).catch(() => undefined);
  return resolved?.executable.uri?.fsPath;
}

/** Call `listener` when the user selects another. */
export async function onPythonSelected(listener: () => void): Promise<vscode.Disposable | undefined> {
  return (await pythonEnvironments())?.onDidChangeActiveEnvironmentPath(listener);
}

interface Environments {
  getActiveEnvironmentPath(resource?: vscode.Uri): object | undefined;
  resolveEnvironment(path: object): Promise<{ executable: { uri?: vscode.Uri } } | undefined>;
  onDidChangeActiveEnvironmentPath: vscode.Event<unknown>;
}

async function pythonEnvironments(): Promise<Environments | undefined> {
  if (!vscode.workspace.isTrusted) return undefined;
  try {
    const extension = vscode.extensions.getExtension<{ environments?: Environments }>("ms-python.python");
    return (await extension?.activate())?.environments;
  } catch {
    return undefined;
  }
}
