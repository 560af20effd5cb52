import type { Face, Feature, Item, Triple, Unit } from "./data";

export const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;

/** The same in every locale, as the numbers that come with the records are. */
export function number(value: number, decimals = 3): string {
  return String(Number(value.toFixed(decimals)));
}

export function triple(vector: Triple, decimals = 3): string {
  return vector.map((value) => number(value, decimals)).join(", ");
}

/** 0, 1 or 2 for a unit vector along X, Y or Z. */
export function axisOf(vector: Triple): number | undefined {
  const axis = vector.findIndex((share) => Math.abs(share) > 1 - 1e-9);
  return axis < 0 ? undefined : axis;
}

export function direction(vector: Triple): string {
  const axis = axisOf(vector);
  return axis === undefined ? triple(vector, 4) : `${vector[axis] < 0 ? "−" : "+"}${"XYZ"[axis]}`;
}

const millimetres = { mm: 1, in: 25.4 };

const usualDecimals = { mm: 3, in: 4 };

export function length(inMillimetres: number, unit: Unit): string {
  return number(inMillimetres / millimetres[unit], usualDecimals[unit]);
}

export function area(inSquareMillimetres: number, unit: Unit): string {
  return `${length(inSquareMillimetres / millimetres[unit], unit)} ${unit}²`;
}

export function position(point: Triple, unit: Unit): string {
  return point.map((value) => length(value, unit)).join(", ");
}

/** A plain length such as "6 mm" in the reader's unit, to three digits or more. Any other value stays as written. */
export function inUnit(value: string, unit: Unit): string {
  const [, size, own] = /^(-?[\d.]+) (mm|in)$/.exec(value) ?? [];
  const shown = (Number(size) * millimetres[own as Unit]) / millimetres[unit];
  if (!Number.isFinite(shown)) return value;
  const magnitude = shown === 0 ? 0 : Math.floor(Math.log10(Math.abs(shown)));
  return `${number(shown, Math.min(20, Math.max(usualDecimals[unit], 2 - magnitude)))} ${unit}`;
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
export function callout(feature: Feature, unit: Unit = "mm"): string {
  const signs = { diameter: "Ø", radius: "R", length: "", width: "", depth: "", height: "", angle: "" };
  const sizes = Object.entries(signs).flatMap(([name, sign]) => {
    const value = feature.parameters.find((parameter) => parameter.name === name)?.value;
    if (!value) return [];
    if (/^[\d.]+ deg$/.test(value)) return `${number(parseFloat(value))}°`;
    return sign + inUnit(value, unit).replace(new RegExp(`^([\\d.]+) ${unit}$`), "$1");
  });
  const [count, thread, fit] = ["count", "thread", "fit"].map(
    (key) => feature.parameters.find(({ name }) => name === key)?.value,
  );
  return [sizes.join(" × "), thread, fit, count && `${count} places`].filter(Boolean).join(", ");
}

/** A name such as "pocket 2" says no more than the type. */
export function hasOwnName({ name, type, recognized }: Feature): boolean {
  return name !== "" && !recognized && name.replace(/ \d+$/, "") !== type;
}
