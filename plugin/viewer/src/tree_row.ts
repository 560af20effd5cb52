// What a row of the list shows.
import { button, type Child, element, swatch } from "./dom";
import type { Branch } from "./outline";
import type { Palette } from "./palette";
import { withSigns } from "./signs";
import type { Store } from "./store";
import { hasOwnName, itemName } from "./wording";

function label(text: string, style = ""): Child {
  return element("span", { class: `label ${style}`, title: text }, ...withSigns(text));
}

function visibility(store: Store, occurrences: number[]): Child[] {
  const hidden = occurrences.filter((at) => store.state.hidden.has(at)).length;
  const box = element("input", { type: "checkbox", tabindex: -1, title: "Shown (H)" });
  box.checked = hidden < occurrences.length;
  box.indeterminate = box.checked && hidden > 0;
  box.addEventListener("change", () => store.toggleHidden(occurrences));
  const alone = button(
    { class: "link alone", tabindex: -1, title: "Show this alone (I)" },
    () => store.isolate(occurrences),
    "alone",
  );
  return occurrences.length > 0 && store.model.placed.length > 1 ? [alone, box] : [];
}

export function rowContent(store: Store, palette: Palette, { selection, count }: Branch): Child[] {
  const { model, state } = store;
  const tally = count > 0 && element("span", { class: "count quiet" }, String(count));
  if (selection.kind === "group") {
    const colour = state.colourBy === "type" && swatch(palette.of(selection.features[0]));
    return [colour, label(selection.type, "grow"), tally];
  }
  if (selection.kind === "feature") {
    const { feature } = selection;
    const sizes = store.calloutOf(feature);
    const name = (sizes === "" || hasOwnName(feature)) && feature.name;
    return [
      state.colourBy !== "type" && swatch(palette.of(feature)),
      label(feature.id, "id"),
      label([name, sizes].filter(Boolean).join(" · "), "grow quiet"),
      feature.status && element("span", { class: "count warning" }, feature.status),
    ];
  }
  const { item, occurrence } = selection;
  const name = itemName(model.records.items[item]);
  const copies = model.occurrencesOfItem(item).length;
  const instance = occurrence === undefined ? undefined : model.records.occurrences[occurrence].name;
  return [
    label(name),
    occurrence === undefined
      ? element("span", { class: "count grow quiet" }, copies > 1 && `×${copies}`)
      : label(instance === name ? "" : (instance ?? ""), "rest quiet"),
    tally,
    ...visibility(store, model.placedWithin(selection)),
  ];
}
