// Reads a typed value. The page takes only the usual ways of writing a size, all of which `apply` reads the same.
// So it needs none of the rules by which `apply` tells the rarer ways from mistakes.
import type { Rules, Span, UnitOfMeasure } from "./rules";

/** A size, plain text, or why it is neither. */
export interface Reading {
  size?: Span;
  fault?: string;
}

const decimal = String.raw`(?:\d{1,9}(?:[.,]\d{1,12})?|\.\d{1,12})`;
const signed = `[-+]?${decimal}`;
const fraction = String.raw`(?:\d{1,4}[ -])?\d{1,4}/[1-9]\d{0,3}`;
const unitWord = String.raw`(?: ?([^\d\s.,+±/-].*?))?`;
const whole = (pattern: string) => new RegExp(`^${pattern}$`);
const forms = {
  quantity: whole(`(${fraction}|${signed})${unitWord}`),
  limit: whole(`(max|min|≤|≥|<=|>=) ?(${signed})${unitWord}`),
  range: whole(String.raw`(${signed}) ?\.\. ?(${signed})${unitWord}`),
  symmetric: whole(String.raw`(${decimal}) ?(?:±|\+/-) ?(${decimal})${unitWord}`),
  deviations: whole(`(${decimal}) ([-+]${decimal})/([-+]${decimal}|0)${unitWord}`),
  // In 6x10 and 2e8, what follows the number may be a factor or an exponent.
  fit: whole(String.raw`(${decimal})(?: ?([a-z]+) | |(?![eExX]))([a-zA-Z]{1,2}\d{1,2})`),
};

/** It might group thousands, or mark the decimals. */
const unclearComma = /(?:^|[^\d.,])[1-9]\d{0,2},\d{3}(?!\d)/;
/** What `apply` tries to read as a toleranced size under any name. */
const toleranceLike = new RegExp(
  [
    String.raw`^(?:dia\.?|[^a-z\d\s.+-])? ?[-+−–]?[.,]?\p{N}[\p{N}.,/⁄'’ -]*?(?:e[-+]?\d+)?`, // The size,
    String.raw`(?: ?[^\s\d(+−–-][^\s(+−–-]*(?=[ (+−–-]))?`, // a unit,
    String.raw`(?:(?: |(?<=\d)(?!x))(?:cd|ef|fg|js|z[abc]|[a-z])[1-9]\d?|[ (]+[-−–]|[ (]*\+|[-−–][^a-z]*/|[ (]+0 ?[/−–-])`, // a class or a sign,
    String.raw`[\p{N}\s.,/⁄'’()e+−–-]*\S*$`, // deviations and a unit.
  ].join(""),
  "iu",
);

/** Text that is sent to `apply` as a number. */
export function isPlainNumber(text: string): boolean {
  return text.length <= 16 && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text);
}

/** The symbol of the unit that a bare number has under this name; or "". */
export function usualUnit({ names }: Rules, name: string): string {
  const words = name
    .toLowerCase()
    .replace(/[-_.\d]/g, " ")
    .split(" of ")[0]
    .split(" ");
  const head = words.filter((word) => word !== "" && !names.modifiers.includes(word)).pop() ?? "";
  return Object.hasOwn(names.heads, head) ? names.heads[head] : "";
}

function findUnit(rules: Rules, spelling: string): UnitOfMeasure | undefined {
  return Object.values(rules.units).find(({ spellings }) => spellings.includes(spelling));
}

function numberOf(text: string): number {
  const [, wholes = "0", above, below] = /^(?:(\d+)[ -])?(\d+)\/(\d+)$/.exec(text) ?? [];
  if (!below) return Number(text.replace(",", "."));
  const share = Number(above) / Number(below);
  return share < 1 || wholes === "0" ? Number(wholes) + share : NaN;
}

function span(unit: UnitOfMeasure | undefined, sizes: Omit<Span, "kind" | "fit">): Reading | undefined {
  if (!unit || Object.values(sizes).some(Number.isNaN)) return undefined;
  const size: Span = { kind: unit.kind };
  for (const [key, value] of Object.entries(sizes)) size[key as "lower"] = value * unit.factor + unit.offset;
  return { size };
}

function readFit(
  rules: Rules,
  nominal: number,
  unit: UnitOfMeasure | undefined,
  fit: string,
): Reading | undefined {
  const known = rules.fits.find(({ classes }) => classes.includes(fit));
  const size = span(unit, { nominal })?.size;
  if (!known || size?.kind !== rules.units.mm.kind) return undefined;
  const millimetres = Math.round((size.nominal ?? 0) * 1e9) / 1e6;
  if (millimetres > known.above && millimetres <= known.up_to) return { size: { ...size, fit } };
  return { fault: `${fit} has limits only for sizes above ${known.above} and up to ${known.up_to} mm` };
}

/** `bare` is the symbol of the unit of a number that has none. */
function readSize(rules: Rules, text: string, bare: string): Reading | undefined {
  // "6g" is the class of a thread, and "316L" a steel.
  if (/\d[ghAL]$/.test(text)) return undefined;
  const unit = (word?: string) => (word ? findUnit(rules, word) : bare ? rules.units[bare] : undefined);
  let found: RegExpExecArray | null;
  if ((found = forms.fit.exec(text)) && (found[2] || bare === "mm")) {
    const fit = readFit(rules, numberOf(found[1]), unit(found[2]), found[3]);
    if (fit) return fit;
  }
  if ((found = forms.limit.exec(text))) {
    const side = /^(max|≤|<=)/.test(text) ? "upper" : "lower";
    return span(unit(found[3]), { [side]: numberOf(found[2]) });
  }
  if ((found = forms.range.exec(text))) {
    const [lower, upper] = [found[1], found[2]].map(numberOf);
    return lower > upper
      ? { fault: "the range ends below its start" }
      : span(unit(found[3]), { lower, upper });
  }
  if ((found = forms.symmetric.exec(text))) {
    const [nominal, step] = [found[1], found[2]].map(numberOf);
    return span(unit(found[3]), { nominal, lower: nominal - step, upper: nominal + step });
  }
  if ((found = forms.deviations.exec(text))) {
    const [nominal, ...steps] = found.slice(1, 4).map(numberOf);
    const [lower, upper] = [nominal + Math.min(...steps), nominal + Math.max(...steps)];
    return span(unit(found[4]), { nominal, lower, upper });
  }
  if (!(found = forms.quantity.exec(text))) return undefined;
  if (found[1].includes("/") && !found[2])
    return bare ? { fault: `write ${text} in or ${text} mm` } : undefined;
  if (bare && /^[a-z]+$/i.test(found[2] ?? "") && !unit(found[2])) return { fault: `${found[2]} is no unit` };
  return span(unit(found[2]), { lower: numberOf(found[1]), upper: numberOf(found[1]) });
}

/** Whether text that is no size could still be taken for one, and be refused as a faulty one. */
function mayBeMisread(rules: Rules, text: string, usual: string): boolean {
  if (usual) return /\p{N}|^[-+]? ?(nan|inf)/iu.test(text);
  const words = text.split(/[\s()/+−–-]+/).map((word) => word.replace(/^\W?[\d.,]*/, ""));
  const units = words.flatMap(
    (word) => (word && (findUnit(rules, word) ?? findUnit(rules, word.toLowerCase()))) || [],
  );
  const hasUnit = units.length > 1 || units.some(({ kind }) => kind === rules.units.mm.kind);
  const hasOddNumber = /^(dia|[^\d.+-])|\d[,/e]|\d[ '’]\d|\.\d*\.|[^ -~]|[*^{"']|\d{16}/i.test(text);
  return toleranceLike.test(text) && (hasUnit || hasOddNumber);
}

export function readValue(rules: Rules, name: string, typed: string): Reading {
  const text = typed.replace(/\s+/g, " ");
  const usual = usualUnit(rules, name);
  if (isPlainNumber(text))
    return span(rules.units[usual], { lower: Number(text), upper: Number(text) }) ?? {};
  const [, sign = "", rest] = (usual === "mm" ? /^([Ø⌀R] ?(?=[\d.]))?(.*)$/ : /^()(.*)$/).exec(text) ?? [];
  const read = readSize(rules, rest, usual);
  const isPlain = read?.size?.nominal === undefined && read?.size?.lower === read?.size?.upper;
  const reading = sign.startsWith("R") && !isPlain ? undefined : read;
  if (!reading && !mayBeMisread(rules, text.normalize("NFKC"), usual)) return {};
  if (unclearComma.test(text))
    return { fault: "the comma may group thousands or mark decimals; use a point" };
  return (
    reading ?? { fault: "write a size as 6 mm, 1/4 in, 16 H7, 16 ± 0.1, 16 +0.02/-0, 2..8 mm or max 3 mm" }
  );
}
