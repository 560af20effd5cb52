import { byId, type Child, element, fill } from "./dom";
import { assemblyPictures, partPictures } from "./pictures";
import {
  billOfMaterials,
  detachedTags,
  holePositions,
  holesToMake,
  otherFeatures,
  partLabel,
  tolerancesToKeep,
} from "./sheet";
import type { Stage } from "./stage";
import type { Store } from "./store";
import { itemName } from "./wording";

/** Pictures take memory and paper. Past this many parts there are only tables. */
const mostPicturedParts = 40;

function pictures(figures: Element[] | undefined | false): Child {
  return figures && element("div", { class: "pictures" }, ...figures);
}

function partSheet(store: Store, stage: Stage | undefined, item: number): Element {
  const { items, bom } = store.model.records;
  const { id, material, part } = items[item];
  const row = items.length > 1 ? bom.findIndex((one) => one.item === item) : -1;
  const name = itemName(items[item]);
  const facts = [id !== name && id, row >= 0 && `quantity ${bom[row].quantity}`, material];
  const scope = new Set([item]);
  return element(
    "section",
    {},
    element(
      "h2",
      {},
      row >= 0 && `${partLabel(row)} `,
      name,
      element("span", { class: "quiet" }, ...facts.map((fact) => fact && ` · ${fact}`)),
    ),
    pictures(stage && part && partPictures(store, stage, item)),
    ...holesToMake(store, scope),
    ...holePositions(store, item),
    ...tolerancesToKeep(store, scope),
    ...otherFeatures(store, scope),
  );
}

function sheet(store: Store, stage: Stage | undefined): Child[] {
  const { title, items, tolerances } = store.model.records;
  const { unit, drafts, edits } = store.state;
  const all = new Set(items.keys());
  const detailed =
    items.length === 1 ? all : new Set([...store.holes.rows, ...tolerances].map(({ item }) => item));
  const rest = new Set([...all].filter((item) => !detailed.has(item)));
  const remainder = [...holesToMake(store, rest), ...otherFeatures(store, rest)];
  const restName = rest.size === 1 ? itemName(items[[...rest][0]]) : "Other parts";
  const key = `Lengths are in ${unit}, in each part's own axes. Pictures are not to scale. Hole 2.3 is the third of row 2, and a dashed line ends out of sight.`;
  return [
    element("h1", {}, title),
    element("p", { class: "quiet" }, key),
    drafts.length + edits.size > 0 &&
      element("p", { class: "warning" }, "Changes made in this page are not on this sheet."),
    pictures(stage && items.length > 1 && assemblyPictures(store, stage)),
    ...billOfMaterials(store),
    ...[...detailed]
      .sort((a, b) => a - b)
      .map((item, at) => partSheet(store, at < mostPicturedParts ? stage : undefined, item)),
    remainder.length > 0 && element("section", {}, element("h2", {}, restName), ...remainder),
    ...detachedTags(store, all),
  ];
}

/** Makes the sheet that is printed in place of the page, whenever the browser is about to print. */
export function connectPrintout(store: Store, stage: Stage | undefined): void {
  byId("print").addEventListener("click", () => print());
  addEventListener("beforeprint", () => {
    fill(byId("printout"), sheet(store, stage));
    stage?.restore();
  });
}
