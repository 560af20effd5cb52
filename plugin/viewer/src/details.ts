import type { Classified, Feature } from "./data";
import { button, byId, type Child, element, fill, quiet, swatch } from "./dom";
import { groupBy } from "./model";
import type { Palette } from "./palette";
import { factsOf, factTable, featureLink, list, section } from "./panel";
import type { Selection, Store } from "./store";
import { callout, counted, itemName, naturalOrder, someOf, triple } from "./wording";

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
      list(relations, ({ type, partner }) => [quiet(`${type} `), ...featureLink(store, partner)]),
    ),
  ];
}

function whereabouts(store: Store, occurrences: number[]): string {
  const paths = occurrences
    .map((occurrence) => store.model.records.occurrences[occurrence].path)
    .filter(Boolean);
  return someOf(paths, mostOccurrences);
}

function describeFeature(store: Store, palette: Palette, feature: Feature): Child[] {
  const { model, state } = store;
  const { placement, status } = feature;
  const occurrences = model.occurrencesOf(feature);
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
    origin: placement && triple(placement.origin),
    "axis (Z)": placement && triple(placement.axis, directionDecimals),
    "reference (X)": placement && triple(placement.ref_direction, directionDecimals),
  });
  return [
    element("h2", {}, feature.name || `${feature.id} ${feature.type}`),
    element("p", {}, swatch(palette.of(feature)), feature.type, quiet(` · ${feature.category}`)),
    status && element("p", { class: "warning" }, statusNotes[status]),
    feature.description && element("p", {}, feature.description),
    factTable(identity),
    ...section("Parameters", factTable(feature.parameters)),
    ...classification(store, feature),
    ...section("Placement in the item", factTable(frame)),
    ...links(store, feature),
    status === "new" && button({}, remove, "Remove this tag"),
  ];
}

/** How many features there are of each size, as a hole table has it. */
function sizeTable(features: Feature[]): Child {
  const sizes = [...groupBy(features, callout)].filter(([size]) => size !== "");
  sizes.sort(([a], [b]) => naturalOrder(a, b));
  return list(sizes, ([size, equal]) => [size, equal.length > 1 && quiet(` (${equal.length} times)`)]);
}

function describeItem(store: Store, position: number): Child[] {
  const item = store.model.records.items[position];
  const occurrences = store.model.occurrencesOfItem(position);
  const features = store.model.features.filter((feature) => feature.item === position);
  const types = [...groupBy(features, (feature) => feature.type)].sort(([a], [b]) => naturalOrder(a, b));
  const facts = factsOf({
    id: item.id,
    "classified as": item.classified_as.join(", "),
    faces: item.part && String(item.part.faces.length),
    features: features.length > 0 && String(features.length),
    occurrences: whereabouts(store, occurrences),
  });
  return [
    element("h2", {}, itemName(item)),
    item.description.trim() && element("p", {}, item.description),
    factTable(facts),
    ...classification(store, item),
    ...types.flatMap(([type, equal]) => section(type, sizeTable(equal))),
  ];
}

function describe(store: Store, palette: Palette, selection: Selection): Child[] {
  if (selection.kind === "feature") return describeFeature(store, palette, selection.feature);
  if (selection.kind === "item") return describeItem(store, selection.item);
  const item = store.model.records.items[selection.item];
  return [
    element("h2", {}, selection.type),
    element("p", { class: "quiet" }, `${counted(selection.features.length, "feature")} on ${itemName(item)}`),
    ...section("Sizes", sizeTable(selection.features)),
  ];
}

/** Shows the record of what is selected; with nothing selected, that of the root item. */
export function connectDetails(store: Store, palette: Palette): void {
  store.watch(["selection", "picks", "colourBy", "drafts"], () => {
    const { selection, picks } = store.state;
    const idle = !selection && picks.length === 0;
    const shown: Selection | undefined = idle
      ? { kind: "item", item: store.model.records.occurrences[0].item }
      : selection;
    fill(byId("details"), shown ? describe(store, palette, shown) : []);
    byId("help").hidden = !idle;
  });
}
