import type { Face, Feature, Item, Triple } from "./data";

export const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;

/** The same in every locale, as the numbers that come with the records are. */
export function number(value: number, decimals = 3): string {
  return String(Number(value.toFixed(decimals)));
}

export function triple(vector: Triple, decimals = 3): string {
  return vector.map((value) => number(value, decimals)).join(", ");
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function someOf(names: string[], shown: number): string {
  const rest = names.length - shown;
  return names.slice(0, shown).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

export function faceName(face: Face): string {
  return face.step_id ? `#${face.step_id}` : `Face${face.index}`;
}

export function itemName(item: Item): string {
  return item.name.trim() || item.id;
}

/** The main sizes, as a drawing would call them out: "Ø5.5 × 12". */
export function callout(feature: Feature): string {
  const signs = { diameter: "Ø", radius: "R", length: "", width: "", depth: "", height: "", angle: "" };
  const sizes = Object.entries(signs).flatMap(([name, sign]) => {
    const value = feature.parameters.find((parameter) => parameter.name === name)?.value;
    if (!value) return [];
    if (/^[\d.]+ deg$/.test(value)) return `${number(parseFloat(value))}°`;
    return sign + (/^[\d.]+ mm$/.test(value) ? number(parseFloat(value)) : value);
  });
  const count = feature.parameters.find((parameter) => parameter.name === "count")?.value;
  return [sizes.join(" × "), count && `${count} places`].filter(Boolean).join(", ");
}

/** Name and sizes, for a list by type. There a name such as "pocket 2" only crowds the sizes out. */
export function caption(feature: Feature): string {
  const sizes = callout(feature);
  const generic = sizes !== "" && feature.name.replace(/ \d+$/, "") === feature.type;
  return [!generic && feature.name, sizes].filter(Boolean).join(" · ");
}
