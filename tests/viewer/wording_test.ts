// How the page writes values. This needs no browser.
import assert from "node:assert/strict";
import { test } from "node:test";

import { inUnit } from "../../plugin/viewer/src/wording";

test("a small length keeps its digits in either unit", () => {
  assert.equal(inUnit("0.0004 mm", "mm"), "0.0004 mm");
  assert.equal(inUnit("0.0004 mm", "in"), "0.0000157 in");
  assert.equal(inUnit("0.0125 mm", "mm"), "0.0125 mm");
  assert.equal(inUnit("-0.0002 in", "mm"), "-0.00508 mm");
});

test("other lengths are rounded as on a drawing, and other values stay", () => {
  assert.equal(inUnit("5.499999 mm", "mm"), "5.5 mm");
  assert.equal(inUnit("16 mm", "in"), "0.6299 in");
  assert.equal(inUnit("0 mm", "in"), "0 in");
  for (const value of ["0.4 um", "1.2.3 mm", "16 H7"]) assert.equal(inUnit(value, "in"), value);
});
