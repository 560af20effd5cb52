// Few fonts have the signs of a drawing, so the page draws them. The characters stay, unseen, to be copied.
import { type Child, element, figure } from "./dom";

const circle = (radius: number) =>
  `M${6 - radius} 6a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

/** In a square of 12. */
const outlines: Partial<Record<string, string>> = {
  "⌴": "M1 4V11H11V4",
  "⌵": "M1 4L6 11L11 4",
  "↧": "M2 1H10M6 1V11M3 7.5L6 11L9 7.5",
  "⌖": `${circle(3.4)}M0 6H12M6 0V12`,
  "∠": "M11 10H1L10 3",
  "↗": "M3 11L9 1M5.5 3.5L9 1L8.7 5.3",
  "⌰": "M5 1L1 11H7L11 1M2.3 3.5L5 1L5.3 4.6M8.3 3.5L11 1L11.3 4.6",
  "◎": circle(5.3) + circle(2.8),
  "○": circle(4.8),
  "⌭": `${circle(3.2)}M0.8 11L4.4 1M7.6 11L11.2 1`,
  "⏥": "M0.5 9L3.5 3H11.5L8.5 9Z",
  "⏤": "M0.5 6H11.5",
  "⌒": "M1 9a5 5 0 0 1 10 0",
  "⌓": "M1 9a5 5 0 0 1 10 0Z",
  "∥": "M2 11L6 1M6 11L10 1",
  "⟂": "M1 11H11M6 11V1",
  "⌯": "M3 3H9M0.5 6H11.5M3 9H9",
};

const unseen = (text: string) => element("span", { class: "unseen" }, text);

function drawn(character: string): Child {
  const letter = /[Ⓐ-Ⓩ]/.test(character) && character.normalize("NFKC");
  const d = letter ? circle(5.5) : outlines[character];
  if (!d) return character;
  const attributes = { viewBox: "0 0 12 12", "aria-hidden": true };
  const picture = figure("svg", attributes, figure("path", { d }));
  return element("span", { class: "sign", "data-letter": letter || undefined }, picture, unseen(character));
}

export function withSigns(text: string): Child[] {
  return text.split(/([\u2190-\u27ff])/).map(drawn);
}

/** A hole's callout, which may wrap only between its steps. */
export function calloutText(callout: string): Child[] {
  const steps = callout.split(/(?<=,) | (?=[⌴⌵])/);
  return steps.flatMap((step, at) => [at > 0 && " ", element("span", { class: "step" }, ...withSigns(step))]);
}

/** A tolerance, in a box for each compartment if it is a frame: "1× ⌖ Ø0.35 | A | B". */
export function toleranceText(callout: string): Child[] {
  const [, count = "", sign = "", rest = ""] = /^(\d+× )?(.) (.*)$/.exec(callout) ?? [];
  if (!outlines[sign] || sign === "↧") return withSigns(callout);
  const boxes = [sign, ...rest.split(" | ")].map((text, at) =>
    element("span", {}, at > 0 && unseen(at > 1 ? " | " : " "), ...withSigns(text)),
  );
  return [count, element("span", { class: "frame" }, ...boxes)];
}
