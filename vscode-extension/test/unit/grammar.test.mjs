import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const wasm = readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm"));
const source = readFileSync(new URL("../../../grammar/cnoidal.tmLanguage.json", import.meta.url), "utf8");
const grammar = await new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  loadGrammar: async () => JSON.parse(source),
}).loadGrammar("source.cnoidal");

/** The pieces of a line whose scope starts with `kind`. */
function marked(kind, line) {
  const { tokens } = grammar.tokenizeLine(line, textmate.INITIAL);
  return tokens.filter(({ scopes }) => scopes.at(-1).startsWith(kind)).map((t) => line.slice(t.startIndex, t.endIndex));
}

test("a keyword counts at the start of a statement, in any case", () => {
  assert.deepEqual(marked("keyword.control", "  Solution u = solution where k = 1"), ["Solution", "where"]);
  assert.deepEqual(marked("storage", "functions u, variables"), ["functions"]);
});

test("a title and a comment hold no formula", () => {
  const line = "problem sine-Gordon 2 # u_t = sin(u)";
  assert.deepEqual(marked("entity", line), [" sine-Gordon 2 "]);
  assert.deepEqual(marked("comment", line), ["# u_t = sin(u)"]);
});

test("functions, subscripts and numbers are told from names", () => {
  const line = String.raw`6uu_x + c1 u_{3x} + 0.5 α² sech(xi) + cost \tanh{I} + Sech[second]`;
  assert.deepEqual(marked("support.function", line), ["sech", String.raw`\tanh`, "Sech"]);
  assert.deepEqual(marked("variable.other.subscript", line), ["x", "{3x}"]);
  assert.deepEqual(marked("constant", line), ["6", "0.5", "²", "I"]);
});
