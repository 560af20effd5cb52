// The pieces that the side panel is made of.
import type { Fact, Feature } from "./data";
import { button, type Child, element, quiet } from "./dom";
import { withSigns } from "./signs";
import type { Store } from "./store";

const mostListed = 50;

/** A table of the facts that have a value, or nothing if none has. */
export function factTable(facts: Fact[]): Child {
  const rows = facts
    .filter(({ value }) => value !== "")
    .flatMap(({ name, value, measured }) => [
      element("dt", {}, name),
      element(
        "dd",
        {},
        value,
        measured && element("small", { title: "Measured from the geometry" }, "measured"),
      ),
    ]);
  return rows.length > 0 && element("dl", {}, ...rows);
}

export function factsOf(values: Record<string, string | false | undefined>): Fact[] {
  return Object.entries(values).map(([name, value]) => ({ name, value: value || "" }));
}

export function section(heading: string, content: Child): Child[] {
  return content ? [element("h3", {}, heading), content] : [];
}

export function list<T>(things: T[], describe: (thing: T) => Child[]): Child {
  const entries = things.slice(0, mostListed).map((thing) => element("li", {}, ...describe(thing)));
  if (things.length > mostListed)
    entries.push(element("li", {}, quiet(`and ${things.length - mostListed} more`)));
  return things.length > 0 && element("ul", {}, ...entries);
}

export function featureLink(store: Store, feature: Feature): Child[] {
  const sizes = store.calloutOf(feature);
  const select = () => store.select({ kind: "feature", feature });
  return [
    button({ class: "link" }, select, `${feature.id} ${feature.name || feature.type}`),
    " ",
    element("span", { class: "quiet" }, ...withSigns(sizes && `· ${sizes}`)),
  ];
}
