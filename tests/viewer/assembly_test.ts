import assert from "node:assert/strict";
import { test } from "node:test";

import { clickOn, patchOf, selectedRow, tagAndDownload, withPage } from "./browser";
import { exported, rows, scratch, shapemark, taggedAssembly } from "./program";

/** The hues of two types' colours. */
const boss = 60;
const hole = 212;

const model = taggedAssembly();
shapemark("classify", model, "--in-place", "--item", "SC-M5x16", "--class", "ISO1207", "--value", "d=M5");
const file = exported(model, "mount.html");

test("an assembly shows every occurrence, and inner features when they are selected", () =>
  withPage(file, async (page) => {
    assert.match(await page.innerText("#summary"), /6 features · 3 parts in 6 places/);
    assert((await patchOf(page, boss)).share > 0);
    const covered = await patchOf(page, hole);
    await page.getByRole("treeitem", { name: "through hole" }).click();
    assert((await patchOf(page, hole)).share > covered.share + 0.001);

    await page.getByRole("treeitem", { name: "F1" }).click();
    await patchOf(page, "grey");
    assert.equal(await page.locator("#axes .placement").count(), 4);

    await page.getByRole("treeitem", { name: "SC-M5x16" }).click();
    assert.match(await page.innerText("#details"), /ISO1207[^]*d\s+M5/);
    await page.keyboard.press("h");
    await page.keyboard.press("Escape");
    assert.equal((await patchOf(page, boss)).share, 0, "the screws are hidden");

    await page.selectOption("#colour-by", "category");
    assert.match(await page.innerText("#legend"), /^machining feature\s+6$/);
  }));

test("a click tells the occurrence, and a tag can be put on that one alone", () =>
  withPage(file, async (page) => {
    await clickOn(page, boss);
    assert.match(await selectedRow(page), /^F2/);
    assert.match(await page.innerText("#faces"), /occurrence\s+screw:2/);
    assert.equal(await page.locator("#axes .placement").count(), 1);

    await page.check("#tag [name=occurrence]");
    shapemark("apply", model, await tagAndDownload(page, { type: "marked" }), "-o", scratch("applied.stp"));
    const made = rows("query", scratch("applied.stp"), "--world", "type = marked");
    assert.deepEqual(
      made.map(({ item, occurrence }) => [item, occurrence]),
      [["SC-M5x16", "screw:2"]],
    );
  }));
