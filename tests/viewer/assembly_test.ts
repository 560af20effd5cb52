import assert from "node:assert/strict";
import { test } from "node:test";

import { clickOn, patchOf, selectedRow, tagAndDownload, withPage } from "./browser";
import { exported, rows, scratch, shapemark, taggedAssembly } from "./program";

/** The hues of two types' colours. */
const boss = 60;
const hole = 212;
/** That of a part of the model. */
const brass = 47;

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

test("the assembly tree hides and isolates single occurrences, and faces can have the model's colours", () =>
  withPage(file, async (page) => {
    await page.getByRole("button", { name: "Assembly" }).click();
    const row = (name: string) => page.getByRole("treeitem", { name });
    assert.equal(await row("screw:2").getAttribute("aria-level"), "2");
    await row("screw:1").getByRole("checkbox").uncheck();
    assert((await patchOf(page, boss)).share > 0, "the other screws stay");
    assert.equal(await page.locator("#rows input:indeterminate").count(), 1);
    await row("screw:2").getByRole("checkbox").uncheck();
    assert.equal((await patchOf(page, boss)).share, 0);

    await page.getByRole("button", { name: "Show all" }).click();
    const whole = (await patchOf(page, "grey")).share;
    await clickOn(page, boss);
    assert.match(await selectedRow(page), /screw:2/);
    await row("screw:2").getByRole("button", { name: "alone" }).click();
    await page.keyboard.press("Escape");
    assert((await patchOf(page, "grey")).share < whole / 20 && (await patchOf(page, boss)).share > 0);

    await page.getByRole("button", { name: "Show all" }).click();
    assert.equal((await patchOf(page, brass)).share, 0);
    await page.selectOption("#colour-by", "model");
    assert((await patchOf(page, brass)).share > 0);
    assert.equal((await patchOf(page, boss)).share, 0);
  }));

test("a section hides what is inside solids, and the printout has each part whole", () =>
  withPage(file, async (page) => {
    await page.getByRole("button", { name: "Left" }).click();
    await page.selectOption("#section-axis", "Cut across X");
    // Through two screws in their holes.
    await page.locator("#section-share").fill("0.1");
    assert.equal(
      (await patchOf(page, hole)).point,
      undefined,
      "the screws fill all of their holes but a gap",
    );
    assert.equal((await patchOf(page, boss)).share, 0, "the screw behind is covered");

    await page.pdf();
    assert.deepEqual(
      await page.locator("#printout .bom td:nth-child(2)").allTextContents(),
      await page.locator("#details .bom td:nth-child(2)").allTextContents(),
    );
    assert.deepEqual((await page.locator("#printout .balloon.part").allTextContents()).sort(), [
      "P1",
      "P2",
      "P3",
    ]);
    assert.deepEqual(await page.locator("#printout .balloon.hole").allTextContents(), [
      "1.1",
      "1.2",
      "1.3",
      "1.4",
    ]);
    assert.match((await page.textContent("#printout p.warning")) ?? "", /Only tagged holes are listed/);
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
