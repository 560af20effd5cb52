import type { Classified, Fact, Feature } from "./data";
import { distances } from "./distance";
import { button, byId, type Child, element, fill, quiet, swatch } from "./dom";
import { calloutOf } from "./holes";
import { groupBy, isAttached } from "./model";
import type { Palette } from "./palette";
import { factsOf, factTable, featureLink, list, section } from "./panel";
import { billOfMaterials, detachedTags, holesToMake, otherFeatures, tolerancesToKeep } from "./sheet";
import { calloutText, withSigns } from "./signs";
import type { Selection, Store } from "./store";
import { counted, inUnit, itemName, naturalOrder, position, someOf, triple } from "./wording";

const directionDecimals = 4;
const mostTargets = 24;
const mostOccurrences = 6;

const statusNotes = {
  lost: "Its faces were not found after the model changed.",
  ambiguous: "After the model changed, it fitted more than one place.",
  new: "Made in this page. Download the new tags and add them to the model with shapemark apply.",
};

function classification(store: Store, record: Classified): Child[] {
  const classes = list(record.classes, (id) => {
    const known = store.model.records.classes.find((entry) => entry.id === id);
    const above = known?.superclasses.length ? `subclass of ${known.superclasses.join(", ")}` : "";
    const about = [known?.description, known?.system, above].filter(Boolean).join(" · ");
    return [element("b", {}, id), element("div", { class: "quiet" }, about)];
  });
  return [
    ...section("Classes", classes),
    ...section("Attributes", factTable(record.values)),
    ...section("Translations", factTable(record.translations)),
  ];
}

function links(store: Store, feature: Feature): Child[] {
  const { model } = store;
  const relations = model.records.relationships.flatMap(({ type, relating, related }) => {
    const other = relating === feature.id ? related : related === feature.id ? relating : undefined;
    const partner = other === undefined ? undefined : model.find(other);
    return partner ? { type, partner } : [];
  });
  const elements = feature.elements.flatMap((id) => model.find(id) ?? []);
  const compounds = model.features.filter((compound) => compound.elements.includes(feature.id));
  return [
    ...section(
      "Elements",
      list(elements, (part) => featureLink(store, part)),
    ),
    ...section(
      "Element of",
      list(compounds, (compound) => featureLink(store, compound)),
    ),
    ...section(
      "Relations",
      list(relations, ({ type, partner }) => [
        quiet(`${type} `),
        ...featureLink(store, partner),
        partner.item !== feature.item && ` on ${itemName(model.records.items[partner.item])}`,
      ]),
    ),
  ];
}

function whereabouts(store: Store, occurrences: number[]): string {
  const paths = occurrences
    .map((occurrence) => store.model.records.occurrences[occurrence].path)
    .filter(Boolean);
  return someOf(paths, mostOccurrences);
}

function pendingChanges(store: Store, feature: Feature): Fact[] {
  const { parameters = [], place } = store.state.edits.get(feature) ?? {};
  const values = parameters.map(({ name, value }) => ({ name, value: value || "removed" }));
  return [...values, ...factsOf({ on: place && counted(place.faces.length, "picked face") })];
}

function describeFeature(store: Store, palette: Palette, feature: Feature): Child[] {
  const { model, state } = store;
  const { placement, status } = feature;
  const occurrences = model.occurrencesOf(feature);
  const hole = store.holes.of(feature);
  const remove = () =>
    store.change({ drafts: state.drafts.filter((draft) => draft !== feature), selection: undefined });
  const identity = factsOf({
    id: feature.id,
    item: itemName(model.records.items[feature.item]),
    occurrences: feature.only_at
      ? whereabouts(store, occurrences)
      : occurrences.length > 1 && `all ${occurrences.length}`,
    on: someOf(feature.targets, mostTargets),
  });
  const frame = factsOf({
    origin: placement && `${position(placement.origin, state.unit)} ${state.unit}`,
    "axis (Z)": placement && triple(placement.axis, directionDecimals),
    "reference (X)": placement && triple(placement.ref_direction, directionDecimals),
  });
  return [
    element("h2", {}, feature.name || `${feature.id} ${feature.type}`),
    element("p", {}, swatch(palette.of(feature)), feature.type, quiet(` · ${feature.category}`)),
    hole && element("p", { class: "callout" }, `Hole ${hole.label}: `, ...calloutText(calloutOf(hole))),
    status && element("p", { class: "warning" }, statusNotes[status]),
    feature.description && element("p", {}, feature.description),
    factTable(identity),
    ...section(
      "Parameters",
      factTable(feature.parameters.map((one) => ({ ...one, value: inUnit(one.value, state.unit) }))),
    ),
    ...section("Changed in this page", factTable(pendingChanges(store, feature))),
    ...distances(store, feature),
    ...classification(store, feature),
    ...section("Placement in the item", factTable(frame)),
    ...links(store, feature),
    status === "new" && button({}, remove, "Remove this tag"),
  ];
}

/** How many features there are of each size, as a hole table has it. */
function sizeTable(store: Store, features: Feature[]): Child {
  const sizes = [...groupBy(features.filter(isAttached), (one) => store.calloutOf(one))].filter(
    ([size]) => size !== "",
  );
  sizes.sort(([a], [b]) => naturalOrder(a, b));
  return list(sizes, ([size, equal]) => calloutText(equal.length > 1 ? `${equal.length}× ${size}` : size));
}

function describeItem(store: Store, chosen: { item: number; occurrence?: number }): Child[] {
  const { model } = store;
  const item = model.records.items[chosen.item];
  const occurrences =
    chosen.occurrence === undefined ? model.occurrencesOfItem(chosen.item) : [chosen.occurrence];
  const features = model.features.filter((feature) => feature.item === chosen.item && isAttached(feature));
  const idle = !store.state.selection;
  const placed = model.placedWithin(chosen);
  const scope = new Set(
    idle
      ? model.records.items.keys()
      : [chosen.item, ...placed.map((at) => model.records.occurrences[at].item)],
  );
  const facts = factsOf({
    id: item.id,
    "classified as": item.classified_as.join(", "),
    material: item.material,
    faces: item.part && String(item.part.faces.length),
    features: features.length > 0 && String(features.length),
    occurrences: whereabouts(store, occurrences),
  });
  return [
    element("h2", {}, itemName(item)),
    item.description.trim() && element("p", {}, item.description),
    factTable(facts),
    ...classification(store, item),
    !idle && model.placed.length > 1 && button({}, () => store.isolate(placed), "Show alone, or all"),
    ...holesToMake(store, scope),
    ...(idle ? billOfMaterials(store) : []),
    ...tolerancesToKeep(store, scope),
    ...otherFeatures(store, scope),
    ...detachedTags(store, scope),
  ];
}

function describe(store: Store, palette: Palette, selection: Selection): Child[] {
  if (selection.kind === "feature") return describeFeature(store, palette, selection.feature);
  if (selection.kind === "item") return describeItem(store, selection);
  const item = store.model.records.items[selection.item];
  return [
    element("h2", {}, ...withSigns(selection.type)),
    element(
      "p",
      { class: "quiet" },
      `${counted(selection.features.filter(isAttached).length, "feature")} on ${itemName(item)}`,
    ),
    ...section("Sizes", sizeTable(store, selection.features)),
  ];
}

/** Shows the record of what is selected; with nothing selected, that of the root item. */
export function connectDetails(store: Store, palette: Palette): void {
  store.watch(
    ["selection", "picks", "colourBy", "drafts", "edits", "measuringFrom", "unit", "attaching"],
    () => {
      const { selection, picks } = store.state;
      const idle = !selection && picks.length === 0 && !store.state.attaching;
      const shown: Selection | undefined = idle
        ? { kind: "item", item: store.model.records.occurrences[0].item }
        : selection;
      fill(byId("details"), shown ? describe(store, palette, shown) : []);
      byId("help").hidden = !idle;
    },
  );
}
