// What the forms refuse, because `shapemark apply` would, and what they only warn of.
import type { Fact, Feature } from "./data";
import type { Model } from "./model";
import type { Choice, Constraint, Rules, Span, Thread } from "./rules";
import { readValue, usualUnit } from "./values";
import { itemName, number, someOf } from "./wording";

const mostChoices = 8;

const plainName = (name: string) => name.toLowerCase().replaceAll("_", " ");

function rulesOf(model: Model, feature?: Feature): Rules["features"][number] {
  const { rules, features } = model.records;
  return rules.features[feature ? features.indexOf(feature) : -1] ?? {};
}

/** The size in the tables that a callout starts with, and what follows it. */
function tabledThread(rules: Rules, text: string): [Thread, string] | undefined {
  const starts = rules.threads.flatMap((thread) =>
    [thread.name, thread.with_pitch].flatMap((name): [Thread, string][] =>
      text.startsWith(name) && /^($|[- ])/.test(text.slice(name.length))
        ? [[thread, text.slice(name.length)]]
        : [],
    ),
  );
  return starts.find(([, rest]) => /^(-\d[BGH])?(-LH)?( ↧ [1-9]\d*)?$/.test(rest));
}

function spanAdmits(rules: Rules, allowed: Span, size: Span): boolean {
  // Lengths are equal within a micrometre, or a hundredth of those that are as small as that.
  const slack = (a: number) =>
    size.kind === rules.units.mm.kind ? 0.999 * Math.min(1e-6, Math.abs(a) / 100) : 1e-13 * Math.abs(a);
  const inOrder = (a?: number, b?: number) => a !== undefined && b !== undefined && a <= b + slack(a);
  const same = (a?: number, b?: number) => inOrder(a, b) && inOrder(b, a);
  const holds = (lower?: number, upper?: number) =>
    (allowed.lower === undefined || inOrder(allowed.lower, lower)) &&
    (allowed.upper === undefined || inOrder(upper, allowed.upper));
  if (allowed.kind !== size.kind) return false;
  if (allowed.nominal === undefined) return holds(size.nominal ?? size.lower, size.nominal ?? size.upper);
  if (size.fit) return size.fit === allowed.fit && same(size.nominal, allowed.nominal);
  const isNominal =
    size.nominal === undefined && size.lower === size.upper && same(size.lower, allowed.nominal);
  return isNominal || holds(size.lower, size.upper);
}

function admits(rules: Rules, choice: Choice, { name, value }: Fact): boolean {
  const { size } = readValue(rules, name, value);
  if (size && choice.spans.some((allowed) => spanAdmits(rules, allowed, size))) return true;
  if (size && size.kind !== rules.units[""].kind) return false;
  const [thread, rest = ""] = tabledThread(rules, value) ?? [];
  const isMetricClass = /^-[3-9][GH]/.test(rest) && thread?.name.startsWith("M");
  const isUnifiedClass = /^-[123]B/.test(rest) && thread?.name.includes("UN");
  const isThatThread =
    thread && !rest.includes("LH") && (!rest.startsWith("-") || isMetricClass || isUnifiedClass);
  return choice.texts.some(
    (text) => text === value || (isThatThread && [thread.name, thread.with_pitch].includes(text)),
  );
}

function breach(rules: Rules, constraint: Constraint, parameters: Fact[]): string | undefined {
  const { parts, options } = constraint;
  const given = parts.map(({ names }) =>
    parameters.filter(({ name, value }) => value !== "" && names.map(plainName).includes(plainName(name))),
  );
  if (given.flat().length === 0 || parts.some((part, i) => !part.has_value && given[i].length === 0))
    return undefined;
  const suits = (choice: Choice, i: number) =>
    given[i].length > 0 ? given[i].every((one) => admits(rules, choice, one)) : choice.holds;
  if (options.some((option) => option.every(suits))) return undefined;
  const near = options.filter((option) => option.every((choice, i) => given[i].length > 0 || choice.holds));
  const labels = (near.length > 0 ? near : options).map((option) =>
    option.map(({ label }) => label).join(" with "),
  );
  return `Class ${constraint.class} allows as ${constraint.attribute} only ${someOf(labels, mostChoices)}.`;
}

function classRefusal(model: Model, feature: Feature | undefined, parameters: Fact[]): string | undefined {
  const { rules } = model.records;
  const breaches = rulesOf(model, feature).constraints?.map((at) =>
    breach(rules, rules.constraints[at], parameters),
  );
  return breaches?.find(Boolean);
}

/** Why no file can hold this text, if it cannot. */
export function textRefusal(text: string): string | undefined {
  return /(?![\t\n])[\p{Cc}\p{Cs}]/u.test(text)
    ? "The text has a control character, or half of a character."
    : undefined;
}

/** Why `apply` would refuse these parameters, for a feature of the model or for a new one. */
export function valueRefusal(model: Model, parameters: Fact[], feature?: Feature): string | undefined {
  for (const { name, value } of parameters) {
    const { fault } = readValue(model.records.rules, name, value);
    const refusal = textRefusal(name + value) ?? (fault && `${name} = ${value}: ${fault}.`);
    if (refusal) return refusal;
  }
  return classRefusal(model, feature, parameters);
}

/** Why `apply` would refuse to put a feature on these faces. `typed` are its changed parameters. */
export function placeRefusal(
  model: Model,
  feature: Feature,
  item: number,
  faces: number[],
  typed: Fact[],
): string | undefined {
  const compound = model.features.find(({ elements }) => elements.includes(feature.id));
  const tie =
    (feature.only_at && "belongs to one occurrence") ||
    (feature.elements.length > 0 && "has elements") ||
    (compound && `is an element of ${compound.id}`);
  if (tie && item !== feature.item)
    return `${feature.id} ${tie}, so it must stay on ${itemName(model.records.items[feature.item])}.`;
  const isTyped = [...typed, ...feature.parameters].some(
    ({ name, measured }) => name === "diameter" && !measured,
  );
  const all = model.records.items[item].part?.faces ?? [];
  const diameters = new Set(
    faces.flatMap((at) => (all[at].surface === "cylinder" ? number(all[at].diameter ?? 0, 6) : [])),
  );
  if (isTyped || diameters.size !== 1) return undefined;
  const value = `${[...diameters][0]} mm`;
  const refusal = classRefusal(model, feature, [...typed, { name: "diameter", value }]);
  return refusal && `These faces are ${value} across. ${refusal}`;
}

/** The other sizes that a class limits are measured by `apply` alone, on the new faces. */
export function placeDoubt(model: Model, feature: Feature, typed: Fact[]): string | undefined {
  const measured = feature.parameters.flatMap(({ name, measured }) =>
    measured && name !== "diameter" && !typed.some((one) => plainName(one.name) === name) ? name : [],
  );
  for (const at of rulesOf(model, feature).constraints ?? []) {
    const constraint = model.records.rules.constraints[at];
    const limited = constraint.parts.flatMap(({ names }) => names.map(plainName));
    const name = measured.find((one) => limited.includes(one));
    if (name)
      return `Class ${constraint.class} limits the ${name}. It is measured anew, and the move is refused if it does not suit.`;
  }
  return undefined;
}

/** The threads that can be cut in a hole; none for another feature. */
export function threadsFor(model: Model, feature: Feature): Thread[] {
  return rulesOf(model, feature).threads?.map((at) => model.records.rules.threads[at]) ?? [];
}

/** What `apply` takes, but is hardly meant. */
export function doubts(model: Model, parameters: Fact[], feature?: Feature): string[] {
  const { rules } = model.records;
  const sizeOf = (wanted: string) => {
    const found = [...parameters, ...(feature?.parameters ?? [])].find(({ name }) => name === wanted);
    const size = found && readValue(rules, wanted, found.value).size;
    return size?.nominal ?? size?.lower ?? NaN;
  };
  const suiting = rulesOf(model, feature).threads;
  return parameters.flatMap(({ name, value }) => {
    const { size } = readValue(rules, name, value);
    const usual = usualUnit(rules, name);
    if (usual && size?.kind !== rules.units[usual].kind)
      return `${name} is usually a size in ${usual} or a like unit.`;
    if (name === "thread depth" && sizeOf(name) > sizeOf("depth") + 1e-6)
      return "The thread is deeper than the hole.";
    const [thread] = (name === "thread" && tabledThread(rules, value)) || [];
    if (!thread || !suiting || suiting.includes(rules.threads.indexOf(thread))) return [];
    return `${thread.name} does not suit this hole: it is tapped in one of ${number(thread.tap_drill)} mm.`;
  });
}
