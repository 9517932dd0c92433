/** The licences of the packages that the bundles hold. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The text of the notices, for source files that are named relative to `root`. */
export function thirdPartyNotices(root, sources) {
  const folders = new Set(
    sources.map((source) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(source)?.[0]).filter(Boolean),
  );
  const packages = [...folders].sort().map((folder) => describe(join(root, folder)));
  const sections = packages.map(({ name, version, license, text }) => {
    // MathJax's font package names its licence, and leaves the text, which is the same for everyone, to MathJax.
    text ??=
      license === "Apache-2.0" ? packages.find((other) => other.license === license && other.text)?.text : undefined;
    if (!text) throw new Error(`${name} comes without the text of its licence.`);
    return `${"=".repeat(80)}\n${name} ${version} (${license})\n${"=".repeat(80)}\n\n${text.trim()}\n`;
  });
  return ["The Cnoidal extension includes the following software.\n", ...sections].join("\n");
}

function describe(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return { name, version, license, text: file && readFileSync(join(folder, file), "utf8") };
}
