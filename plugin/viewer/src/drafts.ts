// Tags that are made in the page, and the JSON for `shapemark apply` that they become.
import type { Fact, Feature } from "./data";
import { groupBy, type Model, type Spot } from "./model";
import type { Edit } from "./store";
import { isPlainNumber } from "./values";
import { faceName } from "./wording";

export interface Entry {
  type: string;
  category: string;
  name: string;
  parameters: Fact[];
  oneOccurrence: boolean;
}

/** Reads lines such as "depth = 6 mm". Returns what is wrong instead, if something is. */
export function parseParameters(text: string): Fact[] | string {
  const parameters: Fact[] = [];
  for (const line of text.split("\n").filter((candidate) => candidate.trim() !== "")) {
    const [, name, value] = /^\s*([^=]*[^=\s])\s*=\s*(.*\S)\s*$/.exec(line) ?? [];
    if (!name) return `"${line.trim()}" is not of the form name = value.`;
    if (parameters.some((known) => known.name === name)) return `There are two values for ${name}.`;
    parameters.push({ name, value });
  }
  return parameters;
}

/** One tag per item among the picked faces, or per occurrence. `nextId` names them. */
export function makeDrafts(model: Model, picks: Spot[], entry: Entry, nextId: () => string): Feature[] {
  const { oneOccurrence, ...fields } = entry;
  const { occurrences } = model.records;
  const groups = groupBy(picks, ({ occurrence }) =>
    oneOccurrence ? occurrence : occurrences[occurrence].item,
  );
  return [...groups.values()].map((spots) => {
    const { occurrence } = spots[0];
    const faces = [...new Set(spots.map(({ face }) => face))];
    return {
      ...{ description: "", translations: [], classes: [], values: [], elements: [], lines: [], points: [] },
      ...fields,
      id: nextId(),
      status: "new",
      recognized: false,
      item: occurrences[occurrence].item,
      only_at: oneOccurrence ? [occurrence] : undefined,
      faces,
      targets: faces.map((face) => faceName(model.facesAt(occurrence)[face])),
    };
  });
}

/** `apply` reads "6 mm" as a quantity, but a number without a unit only if it is no string. */
function jsonValue(text: string): string | number | null {
  return isPlainNumber(text) ? Number(text) : text || null;
}

function jsonParameters(parameters: Fact[]): Record<string, string | number | null> {
  return Object.fromEntries(parameters.map(({ name, value }) => [name, jsonValue(value)]));
}

function jsonPlace(model: Model, { item, faces }: { item: number; faces: number[] }) {
  const { id, part } = model.records.items[item];
  const targets = faces.map((position) => {
    const face = part?.faces[position];
    return face?.step_id ? { kind: "face", step_id: face.step_id } : { kind: "face", index: face?.index };
  });
  return { item: id, targets };
}

/** New tags have no ids, so that `apply` adds them and never overwrites a feature made since. */
export function changesAsJson(model: Model, drafts: Feature[], edits: ReadonlyMap<Feature, Edit>): string {
  const { occurrences, json_version } = model.records;
  const changed = [...edits].map(([{ id }, { parameters, place }]) => ({
    id,
    parameters: parameters && jsonParameters(parameters),
    ...(place && jsonPlace(model, place)),
  }));
  const added = drafts.map((draft) => ({
    name: draft.name || undefined,
    occurrence: (draft.only_at && occurrences[draft.only_at[0]].path) || undefined,
    category: draft.category,
    type: draft.type,
    parameters: jsonParameters(draft.parameters),
    ...jsonPlace(model, draft),
  }));
  return `${JSON.stringify({ shapemark: json_version, features: [...changed, ...added] }, undefined, 2)}\n`;
}
