import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";

import { clickOn, downloadChanges, patchOf, withPage } from "./browser";
import { exported, hostileText, rows, sample, scratch, shapemark } from "./program";

const model = scratch("plate.stp");
const [top, bore] = ["normal = z and centroid.z = 12", "diameter = 16"].map(
  (where) => rows<{ step_id: number }>("faces", sample("plate.stp"), where)[0].step_id,
);
const tolerance = `#9001=DATUM_FEATURE('',$,#4,.T.);
#9002=GEOMETRIC_ITEM_SPECIFIC_USAGE('',$,#9001,#10,#${top});
#9003=DATUM('',$,#4,.F.,'A');
#9004=SHAPE_ASPECT_RELATIONSHIP('',$,#9001,#9003);
#9005=SHAPE_ASPECT('',$,#4,.T.);
#9006=GEOMETRIC_ITEM_SPECIFIC_USAGE('',$,#9005,#10,#${bore});
#9007=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#9008=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.254),#9007);
#9009=DATUM_REFERENCE(1,#9003);
#9010=(GEOMETRIC_TOLERANCE('',$,#9008,#9005)GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE((#9009))POSITION_TOLERANCE());
`;
writeFileSync(
  model,
  readFileSync(sample("plate.stp"), "utf8").replace(/ENDSEC;\s*END-ISO/, (end) => tolerance + end),
);
shapemark("recognize", model, "--in-place");
shapemark("edit", model, "diameter = 16", "--param", "diameter=16 H7", "--in-place");
const note = `note=${hostileText}`;
shapemark(
  "edit",
  model,
  'type = "counterbored hole" and origin.x = 10 and origin.y = 10',
  "--param",
  note,
  "--in-place",
);
const lost = {
  id: "L1",
  type: "seat",
  category: "design feature",
  attachment: "lost",
  placement: { origin: [0, 0, 0] },
};
writeFileSync(scratch("lost.json"), JSON.stringify({ shapemark: 1, features: [lost] }));
shapemark("apply", model, scratch("lost.json"), "--in-place");
const file = exported(model, "plate.html");

const callouts = (unit: string) =>
  rows<{ callout: string }>("holes", model, "--units", unit).map(({ callout }) => callout);

test("the page and its printout have the hole table, with a balloon for each row", () =>
  withPage(file, async (page) => {
    const shown = (where: string) => page.locator(`${where} .holes .callout`).allTextContents();
    assert.deepEqual(await shown("#details"), callouts("mm"));
    assert(callouts("mm").some((callout) => callout.includes("H7")));
    await patchOf(page, "grey");
    assert.equal(await page.locator("#axes .balloon.hole").count(), callouts("mm").length);
    assert.match(await page.innerText("#summary"), /features, and 1 detached/);
    assert.match(await page.innerText("#details .detached"), /L1\s+lost/);
    assert.doesNotMatch(await page.innerText("#details .features"), /counterbore|seat/);

    assert.deepEqual(await page.locator("#axes .balloon.datum").allTextContents(), ["A"]);
    assert.equal(await page.textContent("#details .holes .frame"), "⌖ 0.254 | A");

    await page.selectOption("#unit", "in");
    await page.pdf();
    assert.deepEqual(await page.locator("#printout .tolerances td").allTextContents(), [
      "A datum",
      "plane Z = 0.4724",
      "⌖ 0.01 | A position",
      "hole 3",
    ]);
    assert.deepEqual(await shown("#printout"), callouts("in"));
    const labels = await page.locator("#printout .positions td:first-child").allTextContents();
    assert.equal(labels.length, rows("holes", model, "--each").length);
    assert.deepEqual(
      (await page.locator("#printout .balloon.hole:not(.behind)").allTextContents()).sort(),
      labels,
    );
    const printed = (await page.textContent("#printout")) ?? "";
    assert(printed.includes(`: note ${hostileText}`), "what is typed on one hole is printed, as text");
    assert.match(printed, /0\.39370\.39370\.4724−Z/);
  }));

test("a section cuts the model, and two features tell their distance", () =>
  withPage(file, async (page) => {
    await page.getByRole("button", { name: "Bottom" }).click();
    const whole = (await patchOf(page, "grey")).share;
    await page.selectOption("#section-axis", "Cut across X");
    assert(Math.abs((await patchOf(page, "grey")).share / whole - 0.5) < 0.1);

    const [first, second] = rows("query", model, 'type = "counterbored hole" and origin.x = 10');
    await page.evaluate((id) => (location.hash = id), first.id);
    await page.getByRole("button", { name: "Measure from here" }).click();
    await page.evaluate((id) => (location.hash = id), second.id);
    await page.getByText(`From ${first.id}`).waitFor();
    assert.match(await page.innerText("#details"), /distance\s+40 mm/);

    await page.setViewportSize({ width: 375, height: 700 });
    assert(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  }));

test("a thread is set and a lost tag attached again, for apply", () =>
  withPage(file, async (page) => {
    const [hole] = rows("query", model, 'type = "blind hole"');
    await page.evaluate((id) => (location.hash = id), hole.id);
    await page.fill("#edit [name=thread]", "M8");
    assert.match(await page.innerText("#edit output"), /M8 does not suit this hole/);
    await page.fill("#edit [name=thread]", "M5");
    await page.fill("#edit [name=values]", "thread depth = 6 furlongs");
    assert.equal(await page.locator("#edit :invalid").count(), 1);
    await page.getByRole("button", { name: "Keep change" }).click();
    assert.match(await page.innerText("#edit output"), /furlongs is no unit/);
    assert(await page.locator("#download").isHidden());
    await page.fill("#edit [name=values]", "thread depth = 4 mm");
    await page.getByRole("button", { name: "Keep change" }).click();

    await page.evaluate(() => (location.hash = "L1"));
    await page.getByText("Its faces were not found").waitFor();
    await page.getByRole("button", { name: "Pick other faces" }).click();
    await clickOn(page, "grey");
    await page.getByRole("button", { name: "Put L1 on these faces" }).click();

    const applied = scratch("applied.stp");
    shapemark("apply", model, await downloadChanges(page), "-o", applied);
    const tapped = rows("query", applied, 'thread = M5 and "thread depth" = 4 mm and diameter = 4.2 mm');
    assert.deepEqual(
      tapped.map(({ id }) => id),
      [hole.id],
    );
    assert.equal(rows("query", applied, "L1")[0].targets.length, 1);
  }));
