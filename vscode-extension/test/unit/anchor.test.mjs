import assert from "node:assert/strict";
import { test } from "node:test";
import { shifted } from "../../src/panel/anchor.ts";

const change = (rangeOffset, rangeLength, text) => ({ rangeOffset, rangeLength, text });

test("a pinned place moves with edits before it, and not with those after it", () => {
  assert.equal(shifted(10, [change(0, 0, "abc")]), 13);
  assert.equal(shifted(10, [change(10, 0, "abc")]), 13);
  assert.equal(shifted(10, [change(20, 5, ""), change(6, 2, ""), change(0, 1, "xyz")]), 10);
  assert.equal(shifted(10, [change(10, 5, "")]), 10);
});

test("a place inside replaced text goes to its start", () => {
  assert.equal(shifted(10, [change(8, 5, "abcdefgh"), change(0, 0, "a")]), 9);
});
