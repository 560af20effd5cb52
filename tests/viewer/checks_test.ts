// The checks of the page's forms, against the real `apply`. They need no browser.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";

import { doubts, placeDoubt, placeRefusal, valueRefusal } from "../../plugin/viewer/src/checks";
import type { Fact, Feature, Records } from "../../plugin/viewer/src/data";
import { changesAsJson, parseParameters } from "../../plugin/viewer/src/drafts";
import { Model } from "../../plugin/viewer/src/model";
import type { Edit } from "../../plugin/viewer/src/store";
import { readValue } from "../../plugin/viewer/src/values";
import { exported, rows, sample, scratch, shapemark } from "./program";

const file = scratch("mount.stp");
const allow = (id: string, ...allowed_values: unknown[]) => ({ id, property: id, allowed_values });
const seat = {
  id: "SEAT",
  attributes: [
    allow("diameter", "16 mm", "20..22 mm", { value: 30, fit: "H7" }),
    allow("finish", "ground", "honed"),
    allow("thread", "M6", "1/4-20 UNC"),
    allow("torque", "max 3 N*m"),
    allow("starts", 1, 2),
  ],
};
const shallow = { id: "SHALLOW", attributes: [allow("depth", "max 9 mm")] };
const on = (id: string, item: string, where: string, more: object = {}) => ({
  id,
  item,
  where,
  type: "blind hole",
  category: "design feature",
  ...more,
});
const features = [
  on("plain", "PL-100", "surface = cylinder and diameter = 4.2 and centroid.y < 30"),
  on("seat", "PL-100", "diameter = 16", { classes: ["SEAT"] }),
  on("screw", "SC-M5x16", "diameter = 5", { classes: ["ISO1207"], parameters: { d: "M5", l: "16 mm" } }),
  on("second", "SC-M5x16", "diameter = 5", { occurrence: "screw:2" }),
  on("short", "PL-100", "surface = cylinder and diameter = 4.2 and centroid.y < 30", {
    classes: ["SHALLOW"],
  }),
  { id: "both", type: "pair", category: "design feature", elements: ["plain", "seat"] },
];
const properties = [...seat.attributes, ...shallow.attributes].map(({ id }) => ({ id }));
writeFileSync(
  scratch("start.json"),
  JSON.stringify({ shapemark: 1, properties, classes: [seat, shallow], features }),
);
shapemark("apply", sample("mount.stp"), scratch("start.json"), "-o", file);

const [, json] =
  /<script id="records"[^>]*>(.*?)<\/script>/.exec(readFileSync(exported(file, "mount.html"), "utf8")) ?? [];
const model = new Model(JSON.parse(json) as Records);
const feature = (id: string) => model.find(id) as Feature;

/** What `apply` says against the changes; "" if it takes them. */
function applied(id: string, edit: Edit): string {
  writeFileSync(scratch("changes.json"), changesAsJson(model, [], new Map([[feature(id), edit]])));
  try {
    shapemark("apply", file, scratch("changes.json"), "-o", scratch("applied.stp"));
    return "";
  } catch (error) {
    return (error as { stderr: string }).stderr;
  }
}

function assertBoth(refuse: boolean, cases: Record<string, string[]>): void {
  for (const [id, texts] of Object.entries(cases)) {
    for (const text of texts) {
      const parameters = parseParameters(text) as Fact[];
      const [form, program] = [valueRefusal(model, parameters, feature(id)), applied(id, { parameters })];
      assert.deepEqual([Boolean(form), Boolean(program)], [refuse, refuse], `${text}: ${form}; ${program}`);
    }
  }
}

test("the form and apply both take what is right", () =>
  assertBoth(false, {
    plain: [
      'depth = 6\nwidth = 1/4"\nlength = 1 1/4 in\nheight = 6,5 MM\nangle = 90°\narea = 3 mm²\ncount = 4',
      "diameter = Ø16H7\nwidth = 16 +0.02/-0\nlength = .250 ± .005 in\ngap = 2..8 mm\nradius = max 3",
      "diameter = 0.625 in H7\nwidth = 20 e8\nlength = 25 t6\ndepth = through\npitch = 20 tpi",
      "thread = 1/4-20 UNC-2B\nfit = 6g h6\nsize = 6x10\nnote = 2 A4 screws, 10-32\ndate = 2024-01-31\nsteel = 316L\nremark = 3 mm deep + a chamfer",
      "thread = M6x0.75-6H ↧ 12\ntorque = 3 N*m\nstress = 3 N/mm2\nbore = 16 H7\nserial = 12345678901234567890",
    ],
    seat: [
      "diameter = 16 H7\nfinish = honed\nthread = M6-6H\ntorque = 2.5 Nm\nstarts = 2",
      "diameter = 0.8 in\nthread = 1/4-20 UNC-2B",
      "diameter = 30 H7\nthread = M6x1",
      "diameter = 30 +0.01/-0",
    ],
    screw: ["l = 20 mm", "d = M10\nl = 80 mm", "d = 6 mm"],
  }));

test("the form and apply both refuse what is wrong", () =>
  assertBoth(true, {
    plain: [
      "thread depth = 6 furlongs",
      "depth = 6 mn",
      "depth = 1/4",
      "depth = 1,250",
      "depth = 1.2.3",
      "depth = 1e999",
      "depth = NaN",
      "gap = 8..2 mm",
      "width = 6 mm ± 2 kg",
      "diameter = 600 H7",
      "diameter = 16 t6",
      "diameter = 1/2 H7",
      "bore = Ø600 H7",
      "bore = 16 mm t6",
      "note = \ud800",
    ],
    seat: [
      "diameter = 17",
      "Diameter = 19..21",
      "diameter = 30 H8",
      "diameter = 16 deg",
      "finish = painted",
      "thread = M8",
      "thread = M6-LH",
      "torque = 4 Nm",
      "torque = 2",
      "starts = 3",
    ],
    screw: ["d = M7", "l = 2 mm", "d = M10\nl = 6 mm"],
  }));

test("of thousands of mixed spellings, apply takes all that the form does, and reads the same sizes", () => {
  const starts = ["", "Ø", "R", "dia ", "max ", "-"];
  const numbers = [
    "0",
    "1",
    "16",
    "600",
    ".5",
    "6,5",
    "1,250",
    "1.2.3",
    "1/4",
    "1 1/4",
    "½",
    "1e999",
    "2 000",
  ];
  const ends = [
    "",
    " mm",
    "in",
    "g",
    " kg",
    " mn",
    "°",
    " m2",
    " H7",
    "H7",
    "e8",
    " t6",
    "x10",
    " M6",
    " Js7",
    " in H7",
    " mm a11",
    " H7 mm",
    " ± 0.1",
    " ± 1,250 in",
    " +0.1/-0",
    " +1/-0 kg",
    " mm +1/-0 kg",
    " -0.1",
    " 0/-0.1",
    "..8",
    "..8 in",
    " to 8",
    "-8 mm",
    "-20 UNC",
    " min",
  ];
  const values = starts.flatMap((start) =>
    numbers.flatMap((number) => ends.map((end) => start + number + end)),
  );
  const typed = ["width", "angle", "note"].flatMap((name) =>
    values.map((value, at) => ({ name: `${name} ${at}`, value })),
  );
  const parameters = typed.filter((one) => !valueRefusal(model, [one]));
  assert(parameters.length > 1500 && parameters.length < typed.length - 1500, String(parameters.length));
  assert.equal(applied("plain", { parameters }), "");

  const { rules } = model.records;
  const [stored] = rows("query", scratch("applied.stp"), "id = plain");
  for (const { name, value } of parameters) {
    const { size } = readValue(rules, name, value);
    if (!size) continue;
    const read = stored.parameters[name] as
      number | Partial<{ value: number; lower: number; maximum: number; unit: string }>;
    const { unit = "", ...sizes } = typeof read === "number" ? { value: read } : read;
    const theirs = (sizes.value ?? sizes.lower ?? sizes.maximum ?? NaN) * rules.units[unit].factor;
    const ours = size.nominal ?? size.lower ?? size.upper ?? NaN;
    assert(Math.abs(theirs - ours) < 1e-9 && rules.units[unit].kind === size.kind, `${name} = ${value}`);
  }
});

test("the form and apply agree on where a feature may be put", () => {
  const cases: [id: string, item: string, diameter: number, refused: boolean][] = [
    ["plain", "PL-100", 5.5, false],
    ["plain", "SC-M5x16", 5, true],
    ["second", "PL-100", 5.5, true],
    ["seat", "PL-100", 5.5, true],
    ["screw", "PL-100", 5.5, false],
  ];
  for (const [id, itemId, diameter, refused] of cases) {
    const item = model.records.items.findIndex((one) => one.id === itemId);
    const faces = [
      model.records.items[item].part?.faces.findIndex((face) => face.diameter === diameter) ?? -1,
    ];
    const [form, program] = [
      placeRefusal(model, feature(id), item, faces, []),
      applied(id, { place: { item, faces } }),
    ];
    assert.deepEqual([Boolean(form), Boolean(program)], [refused, refused], `${id}: ${form}; ${program}`);
  }
});

test("the form warns before a move that only apply can judge", () => {
  const item = model.records.items.findIndex((one) => one.id === "BASE-120");
  const faces = [model.records.items[item].part?.faces.findIndex((face) => face.diameter === 5) ?? -1];
  assert.match(applied("short", { place: { item, faces } }), /SHALLOW/);
  assert.match(placeDoubt(model, feature("short"), []) ?? "", /SHALLOW limits the depth/);
  assert.equal(placeDoubt(model, feature("short"), [{ name: "depth", value: "5" }]), undefined);
  assert.equal(placeDoubt(model, feature("seat"), []), undefined);
});

test("the form warns of a thread that cannot be cut", () => {
  const warnings = (text: string) =>
    doubts(model, parseParameters(text) as Fact[], feature("plain")).join(" ");
  assert.equal(warnings("thread = M5-6H\nthread depth = 6"), "");
  assert.match(warnings("thread = M8"), /M8 does not suit this hole: it is tapped in one of 6.8 mm/);
  assert.match(warnings("thread depth = 1 in"), /deeper than the hole/);
});
