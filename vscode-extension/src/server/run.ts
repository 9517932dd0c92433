/** Running a program to its end, without a shell. */

import { execFile } from "node:child_process";
import { homedir } from "node:os";
import type { Program } from "./places";

export interface RunOptions {
  /** In milliseconds. */
  timeout?: number;
  signal?: AbortSignal;
  log?: (text: string) => void;
}

/** Gives what the program printed, or throws an error that holds its last words. */
export function run(program: Program, args: string[], { timeout, signal, log }: RunOptions = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { cwd: homedir(), timeout, signal, windowsHide: true, maxBuffer: Infinity };
    const child = execFile(program.command, [...program.args, ...args], options, (error, stdout, stderr) => {
      if (!error) resolve(stdout.trim());
      else if (error.killed) reject(new Error("it did not answer in time"));
      else reject(new Error(lastWords(stderr.trim() || stdout.trim()) || error.message.trim()));
    });
    child.stdin?.end();
    if (log) for (const stream of [child.stdout, child.stderr]) stream?.on("data", log);
  });
}

function lastWords(output: string): string {
  const lines = output.split(/\r?\n/).filter((line) => line.trim() && !line.startsWith("[notice]"));
  return lines.slice(-2).join(" ").slice(-400);
}
