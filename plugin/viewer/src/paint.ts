import type { Feature } from "./data";
import { type Appearance, topmostFirst } from "./model";
import { type Palette, pickedColour, untaggedColour } from "./palette";
import { Look, type Slots, texelOf } from "./slots";
import type { Store } from "./store";

export interface Painting {
  faded: boolean;
  /** The features on edges and vertices, which have no slots. */
  marks: (Appearance & { colour: string })[];
}

/** The features that stand out: the selected ones, or else those that a search has found. */
function featuresInFocus(store: Store): Feature[] {
  const { selection } = store.state;
  const focus = selection
    ? store.selectedFeatures()
    : store.model.withElements(store.narrowed ? store.listed : []);
  return [...focus].filter(({ faces, lines, points }) => faces.length + lines.length + points.length > 0);
}

/** Gives every slot its colour and look. */
export function paint(store: Store, palette: Palette, slots: Slots): Painting {
  const { model, state } = store;
  const { hidden } = state;
  const focus = featuresInFocus(store);
  const wholeInFocus = new Set(state.selection?.kind === "item" ? model.placedWithin(state.selection) : []);
  const faded = state.fade && focus.length + wholeInFocus.size > 0;
  const lookOf = (occurrence: number) => (!faded || wholeInFocus.has(occurrence) ? Look.Solid : Look.Faded);

  for (const occurrence of model.records.occurrences.keys()) {
    const own = state.colourBy === "item" ? palette.entries.get(model.itemAt(occurrence).id) : undefined;
    const look = hidden.has(occurrence) ? Look.Hidden : lookOf(occurrence);
    slots.setAll(occurrence, texelOf(own?.colour ?? untaggedColour, look));
    if (state.colourBy !== "model") continue;
    model
      .facesAt(occurrence)
      .forEach(({ colour }, face) => colour && slots.set(occurrence, face, texelOf(colour, look)));
  }

  const marks: Painting["marks"] = [];
  const coloured = focus.length > 0 ? focus : state.colourBy === "model" ? [] : store.listed;
  for (const feature of [...coloured].sort(topmostFirst).reverse()) {
    const colour =
      ["item", "model"].includes(state.colourBy) && focus.length > 0 ? pickedColour : palette.of(feature);
    const texel = texelOf(colour, Look.Solid);
    for (const occurrence of model.occurrencesOf(feature)) {
      if (hidden.has(occurrence) || (focus.length === 0 && lookOf(occurrence) === Look.Faded)) continue;
      for (const face of feature.faces) slots.set(occurrence, face, texel);
      if (feature.lines.length + feature.points.length > 0) marks.push({ feature, occurrence, colour });
    }
  }

  const picked = state.selection?.kind === "feature" ? palette.of(state.selection.feature) : pickedColour;
  for (const { occurrence, face } of state.picks) {
    if (!hidden.has(occurrence)) slots.set(occurrence, face, texelOf(picked, Look.Picked));
  }
  slots.texture.needsUpdate = true;
  return { faded, marks };
}
