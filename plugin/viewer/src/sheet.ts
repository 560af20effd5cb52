// The tables that say what to make. The side panel and the printout both show them.
import type { Face, Feature, Tolerance, Triple, Unit } from "./data";
import { button, type Child, element, quiet } from "./dom";
import { type Hole, labelsOf, type NumberedRow } from "./holes";
import { groupBy } from "./model";
import { section } from "./panel";
import { calloutText, toleranceText } from "./signs";
import type { Store } from "./store";
import {
  axisOf,
  callout,
  direction,
  faceName,
  hasOwnName,
  inUnit,
  itemName,
  length,
  naturalOrder,
  someOf,
} from "./wording";

/** The items that a table is about. */
export type Scope = ReadonlySet<number>;

const mostPlaces = 6;
/** The parameters that a hole's callout has. */
const calledOut =
  /^(diameter|depth|fit|angle|draft|through|thread( depth| length)?|counter(bore|sink) (diameter|depth|angle))$/i;

type Cells = (Child | Child[])[];

/** A column in which no row has anything is left out. `parts` names the part of each row, above its rows. */
function table(name: string, headings: string[], rows: Cells[], parts: string[] = []): Child {
  const shown = headings.map((_, column) => rows.some((row) => [row[column]].flat().some(Boolean)));
  const line = (tag: "th" | "td", cells: Cells) =>
    element(
      "tr",
      {},
      ...cells.filter((_, column) => shown[column]).map((cell) => element(tag, {}, ...[cell].flat())),
    );
  const colspan = shown.filter(Boolean).length;
  const lines = rows.flatMap((row, at) => [
    parts[at] &&
      parts[at] !== parts[at - 1] &&
      element("tr", { class: "part" }, element("th", { colspan }, parts[at])),
    line("td", row),
  ]);
  return (
    rows.length > 0 &&
    element(
      "table",
      { class: name },
      element("thead", {}, line("th", headings)),
      element("tbody", {}, ...lines),
    )
  );
}

/** Nothing in a table about one item. */
function partNames(store: Store, scope: Scope, rows: { item: number }[]): string[] {
  const { items } = store.model.records;
  const isShared = (name: string) => items.filter((one) => one.part && itemName(one) === name).length > 1;
  const names = new Map(
    [...new Set(rows.map(({ item }) => item))].map((item) => [
      item,
      isShared(itemName(items[item])) ? items[item].id : itemName(items[item]),
    ]),
  );
  return scope.size > 1 ? rows.map(({ item }) => names.get(item) ?? "") : [];
}

function typedValues(feature: Feature, unit: Unit, except?: RegExp): string[] {
  const typed = feature.parameters.filter(({ name, measured }) => !measured && !except?.test(name));
  const words = [hasOwnName(feature) ? feature.name : "", feature.description];
  return [...words.filter(Boolean), ...typed.map(({ name, value }) => `${name} ${inUnit(value, unit)}`)];
}

/** What was typed about the holes of a row and is not in its callout, with the holes that it holds for. */
function notes(row: NumberedRow, unit: Unit): string[] {
  const noteOf = ({ features }: Hole) =>
    [...new Set(features.flatMap((one) => typedValues(one, unit, calledOut)))].join(", ");
  return [...groupBy(row.holes, noteOf)]
    .filter(([note]) => note !== "")
    .map(([note, holes]) =>
      holes.length === row.holes.length ? note : `${labelsOf(holes).join(", ")}: ${note}`,
    );
}

function holeTable(store: Store, scope: Scope): Child {
  const listed = store.holes.rows.filter(({ item }) => scope.has(item));
  const rows = listed.map((row) => {
    const features = row.holes.map((hole) => hole.features[0]);
    const select = () => store.select({ kind: "group", item: row.item, type: row.callout, features });
    return [
      button({ class: "balloon", title: "Show these holes" }, select, row.label),
      [
        element("div", { class: "callout" }, ...calloutText(row.callout)),
        ...row.frames.map((frame) => element("div", { class: "frames" }, ...toleranceText(frame))),
        ...notes(row, store.state.unit).map((note) => element("div", {}, note)),
      ],
    ];
  });
  return table("holes", ["No.", "Callout"], rows, partNames(store, scope, listed));
}

/** Says which parts may have holes that the table lacks. */
function unsearched(store: Store, scope: Scope): Child {
  const { items, features } = store.model.records;
  const searched = new Set(features.flatMap(({ item, recognized }) => (recognized ? item : [])));
  const isUntaggedBore = (item: number, face: Face, at: number) =>
    face.surface === "cylinder" && face.concave && !store.holes.on(item, at);
  const names = [...scope]
    .filter(
      (item) =>
        !searched.has(item) && items[item].part?.faces.some((face, at) => isUntaggedBore(item, face, at)),
    )
    .map((item) => itemName(items[item]));
  const warning = `Only tagged holes are listed. Not searched for others (shapemark recognize): ${someOf(names, mostPlaces)}.`;
  return names.length > 0 && element("p", { class: "warning" }, warning);
}

export function holePositions(store: Store, item: number): Child[] {
  const { unit } = store.state;
  const holes = store.holes.rows.flatMap((row) => (row.item === item ? row.holes : []));
  const rows = holes.flatMap(({ label, features: [{ placement }] }) =>
    placement
      ? [[label, ...placement.origin.map((along) => length(along, unit)), direction(placement.axis)]]
      : [],
  );
  const positions = table("positions", ["Hole", "X", "Y", "Z", "Runs along"], rows);
  return section(
    `Mouths of the holes, in ${unit}`,
    positions && element("div", { class: "columns" }, positions),
  );
}

/** The label of a row of the bill of materials. */
export function partLabel(position: number): string {
  return `P${position + 1}`;
}

export function billOfMaterials(store: Store): Child[] {
  const { bom, items } = store.model.records;
  const rows = bom.map(({ item, quantity, proposed }, at) => {
    const { id, classes, values, material } = items[item];
    const facts = values.map(({ name, value }) => `${name} = ${value}`);
    const name = itemName(items[item]);
    return [
      button(
        { class: "balloon", title: "Show this part" },
        () => store.select({ kind: "item", item }),
        partLabel(at),
      ),
      String(quantity),
      [name, id !== name && element("div", { class: "quiet" }, id)],
      material,
      (proposed ? "Proposed: " : "") + [...classes, ...facts].join(", "),
    ];
  });
  return section(
    "Bill of materials",
    items.length > 1 && table("bom", ["No.", "Qty", "Part", "Material", "Class"], rows),
  );
}

/** Its sizes, and all that someone typed. */
function specification(feature: Feature, unit: Unit): string {
  const measured = { ...feature, parameters: feature.parameters.filter((one) => one.measured) };
  return [callout(measured, unit), ...typedValues(feature, unit)].filter(Boolean).join(", ");
}

function facesOf(store: Store, features: Feature[]): number[] {
  return [...new Set([...store.model.withElements(features)].flatMap(({ faces }) => faces))];
}

function holeNames(holes: Hole[]): string[] {
  const labels = labelsOf(holes);
  return labels.length > 0
    ? [`${new Set(holes).size > 1 ? "holes" : "hole"} ${someOf(labels, mostPlaces)}`]
    : [];
}

export function otherFeatures(store: Store, scope: Scope): Child[] {
  const { model, state } = store;
  const related = new Set(
    model.records.relationships.flatMap(({ relating, related }) => [relating, related]),
  );
  const isContact = (one: Feature) =>
    one.recognized && related.has(one.id) && one.category === "assembly feature";
  const addsNothing = (one: Feature) =>
    store.holes.of(one) || isContact(one) || (one.recognized && one.type === "hole pattern");
  const rest = model.records.features.filter(
    (one) => scope.has(one.item) && !one.status && !addsNothing(one),
  );
  const cells = (one: Feature) => [one.type, specification(one, state.unit)];
  const groups = [...groupBy(rest, (one) => JSON.stringify([one.item, ...cells(one)]))].sort(([a], [b]) =>
    naturalOrder(a, b),
  );
  const rows = groups.map(([, like]) => {
    const holes = facesOf(store, like).map((face) => store.holes.on(like[0].item, face));
    const onHoles = holes.every((hole) => hole !== undefined) ? holeNames(holes) : [];
    return [`${like.length}×`, ...cells(like[0]), onHoles];
  });
  return section(
    "Other features",
    table(
      "features",
      ["Count", "Feature", "Sizes", "On"],
      rows,
      partNames(
        store,
        scope,
        groups.map(([, like]) => like[0]),
      ),
    ),
  );
}

/** So that it can be found on paper: "plane Z = 30". */
function faceByPlace(face: Face, unit: Unit): string {
  const across = face.surface === "plane" && face.normal ? axisOf(face.normal) : undefined;
  if (across !== undefined)
    return `plane ${"XYZ"[across]} = ${length((face.centroid as Triple)[across], unit)}`;
  const size = face.diameter === undefined ? "" : ` Ø${length(face.diameter, unit)}`;
  return size ? `${face.surface}${size}` : `${face.surface ?? "face"} ${faceName(face)}`;
}

/** Those that it names; or for one on edges or curves, those of its features. */
export function tolerancedFaces(store: Store, { faces, features }: Tolerance): number[] {
  return faces.length > 0
    ? faces
    : facesOf(
        store,
        features.flatMap((id) => store.model.find(id) ?? []).filter(({ type }) => type !== "hole pattern"),
      );
}

function tolerances(store: Store, scope: Scope): Child {
  const { model, state } = store;
  const listed = model.records.tolerances.filter(({ item }) => scope.has(item));
  const rows = listed
    .sort((a, b) => a.item - b.item || Number(b.datum) - Number(a.datum))
    .map((tolerance) => {
      const { item, type, datum, callout } = tolerance;
      const faces = tolerancedFaces(store, tolerance);
      const [occurrence] = model.occurrencesOfItem(item);
      const others = faces.flatMap((face) =>
        store.holes.on(item, face) ? [] : faceByPlace(model.facesAt(occurrence)[face], state.unit),
      );
      const places = [
        ...holeNames(faces.flatMap((face) => store.holes.on(item, face) ?? [])),
        ...new Set(others),
      ];
      const pick = () =>
        store.change({ selection: undefined, picks: faces.map((face) => ({ occurrence, face })) });
      return [
        [
          ...(datum
            ? [element("span", { class: "frame" }, element("span", {}, callout.mm))]
            : toleranceText(callout[state.unit])),
          " ",
          element("span", { class: "quiet type" }, type),
        ],
        faces.length > 0 ? button({ class: "link" }, pick, someOf(places, mostPlaces)) : quiet("no face"),
      ];
    });
  return table("tolerances", ["Callout", "On"], rows, partNames(store, scope, listed));
}

export function detachedTags(store: Store, scope: Scope): Child[] {
  const listed = store.model.records.features
    .filter(({ status, item }) => status && scope.has(item))
    .sort((a, b) => a.item - b.item);
  const rows = listed.map((one) => [
    button({ class: "link" }, () => store.select({ kind: "feature", feature: one }), one.id),
    one.status,
    one.type,
    specification(one, store.state.unit),
  ]);
  return section(
    "Detached tags, not counted above",
    table("detached warning", ["Id", "State", "Feature", "Sizes"], rows, partNames(store, scope, listed)),
  );
}

export function holesToMake(store: Store, scope: Scope): Child[] {
  const parts = [holeTable(store, scope), unsearched(store, scope)].filter(Boolean);
  return section("Holes", parts.length > 0 && element("div", {}, ...parts));
}

export function tolerancesToKeep(store: Store, scope: Scope): Child[] {
  return section("Datums and tolerances", tolerances(store, scope));
}
