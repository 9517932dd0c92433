/** The private virtual environment, into which the wheel that the extension carries is installed. */

import { createHash } from "node:crypto";
import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import * as path from "node:path";
import { environmentPython, type Program } from "./places";
import { run, type RunOptions } from "./run";

export class PrivateEnvironment {
  private readonly stamp: string;

  constructor(
    readonly folder: string,
    private readonly wheelFolder: string,
  ) {
    this.stamp = path.join(folder, "cnoidal-wheel.sha256");
  }

  /** Make the environment afresh. Nothing is left of an attempt that fails. */
  async install(python: Program, onStep: (step: string) => void, options: RunOptions): Promise<void> {
    try {
      onStep("making a private environment…");
      await run(python, ["-I", "-m", "venv", "--clear", this.folder], options).catch(advise(VENV_ADVICE));
      onStep("fetching its dependencies…");
      const pip = { command: environmentPython(process.platform, this.folder), args: ["-I", "-m", "pip"] };
      const flags = ["--no-input", "--disable-pip-version-check", "--prefer-binary"];
      await run(pip, ["install", ...flags, await this.wheel()], options).catch(advise(PIP_ADVICE));
      await writeFile(this.stamp, await this.digest());
    } catch (error) {
      await rm(this.folder, { recursive: true, force: true, maxRetries: 5 });
      throw error;
    }
  }

  /** Whether it holds the very wheel that this version of the extension carries. */
  async isCurrent(): Promise<boolean> {
    return (await readFile(this.stamp, "utf8").catch(() => "")) === (await this.digest());
  }

  private async wheel(): Promise<string> {
    const name = (await readdir(this.wheelFolder)).find((file) => file.endsWith(".whl"));
    if (name === undefined) throw new Error("The extension's files are incomplete. Install the extension again.");
    return path.join(this.wheelFolder, name);
  }

  private async digest(): Promise<string> {
    return createHash("sha256")
      .update(await readFile(await this.wheel()))
      .digest("hex");
  }
}

const VENV_ADVICE = "Python could not make a virtual environment. On Debian and Ubuntu, install python3-venv.";
const PIP_ADVICE = "pip could not install the server's dependencies. Check the network and pip's configuration.";

const advise = (advice: string) => (error: unknown) => {
  throw new Error(`${advice} It said: ${(error as Error).message}`);
};
