import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { clickOn, patchOf, selectedRow, tagAndDownload, withPage } from "./browser";
import { exported, hostileText, realScrew, rows, sample, scratch, shapemark, tag } from "./program";

/** The hues of two types' colours. */
const boss = 60;
const pocket = 28;

const model = scratch("screw.stp");
tag(realScrew, model, "boss", "surface = cylinder", "--name", "shank", "--param", "thread=M8");
tag(model, model, "pocket", "surface = cone", "--name", hostileText, "--param", `note=${hostileText}`);
const file = exported(model, "screw.html");

test("selection goes from the list to the model and back", () =>
  withPage(file, async (page) => {
    assert.equal(await page.title(), "screw.stp");
    assert.match(await page.innerText("#legend"), /boss\s+1\s+pocket\s+1/);
    await page.getByRole("button", { name: "Front" }).click();
    assert((await patchOf(page, pocket)).share > 0.01);

    await page.getByRole("treeitem", { name: "F1" }).click();
    assert.match(await page.innerText("#details"), /thread\s+M8/);
    assert((await patchOf(page, boss)).share > 0.01);
    assert.equal((await patchOf(page, pocket)).share, 0, "the other faces fade");
    assert.equal(await page.locator("#axes .placement").count(), 1);

    await page.keyboard.press("Escape");
    await clickOn(page, pocket);
    assert.match(await selectedRow(page), /^F2/);
    const [, entity] = /Face #(\d+)/.exec(await page.innerText("#faces")) ?? [];
    assert.deepEqual(
      rows("query", model, `on #${entity}`).map(({ id }) => id),
      ["F2"],
    );
    assert.match(await page.innerText("#faces"), /cone[^]*area/);

    assert((await page.textContent("#details h2")) === hostileText, "text stays text");
    assert.equal(await page.locator("img").count(), 0);
  }));

test("the keyboard alone finds a feature, picks a face and makes a tag that can be applied", () =>
  withPage(file, async (page) => {
    await page.keyboard.type("/thread=m8");
    assert.equal(await page.innerText("#found"), "1 of 2 features");
    await page.keyboard.press("Enter");
    assert.match(await selectedRow(page), /^F1/);
    await page.keyboard.press("ArrowUp");
    assert.match(await selectedRow(page), /^boss/);
    for (const key of ["Escape", "Escape", "Tab", "3"]) await page.keyboard.press(key);
    const before = await patchOf(page, boss);
    await page.keyboard.press("ArrowUp");
    assert.notEqual((await patchOf(page, boss)).share, before.share, "arrows turn the model");
    for (const key of ["3", "Shift+Enter"]) await page.keyboard.press(key);
    const [, entity] = /Face #(\d+)/.exec(await page.innerText("#faces")) ?? [];

    await page.fill("#tag [name=parameters]", "no equals sign");
    assert.equal(await page.locator("#tag [name=parameters]:invalid").count(), 1);
    const parameters = "depth = 6\npitch = 0.05 in\nfit = 6g h6\nstarts = 2";
    const download = await tagAndDownload(page, { type: "thread", name: hostileText, parameters });
    shapemark("apply", model, download, "-o", scratch("applied.stp"));
    const [made, ...more] = rows(
      "query",
      scratch("applied.stp"),
      "type = thread and depth = 6 mm and pitch = 1.27 mm",
    );
    assert.deepEqual(more, []);
    assert.deepEqual([made.id, made.name, made.parameters.starts], ["F3", hostileText, 2]);
    assert.deepEqual(
      made.targets.map(({ step_id }) => step_id),
      [Number(entity)],
    );
  }));

test("a document's faces go by index, and a feature on edges is drawn", async () => {
  const document = exported(sample("plate.stp"), "plate.xbf");
  const rims = rows<{ index: number }>("edges", document, "diameter = 10").map(({ index }) => `Edge${index}`);
  shapemark(
    "tag",
    document,
    "--in-place",
    "--on",
    rims.join(),
    "--type",
    "pocket",
    "--category",
    "design feature",
  );
  await withPage(exported(document, "plate.html"), async (page) => {
    assert((await patchOf(page, pocket)).share > 0);
    await clickOn(page, "grey");
    const [, index] = /Face(\d+)/.exec(await page.innerText("#faces")) ?? [];
    shapemark("apply", document, await tagAndDownload(page, { type: "datum" }), "--in-place");
    assert.equal(rows("query", document, `type = datum and on Face${index}`).length, 1);
  });
});

test("without WebGL the records can still be read", () =>
  withPage(
    file,
    async (page) => {
      assert.match(await page.innerText("main"), /needs WebGL 2/);
      await page.getByRole("treeitem", { name: "F1" }).click();
      assert.match(await page.innerText("#details"), /thread\s+M8/);
    },
    ["--disable-3d-apis"],
  ));

test("the page is repeatable, credits three.js and names no folder", () => {
  const text = readFileSync(file, "utf8");
  assert(text === readFileSync(exported(model, "again.html"), "utf8"));
  assert(/three\.js authors[^]*Permission is hereby granted/.test(text));
  assert(!text.includes(scratch("")));
});
