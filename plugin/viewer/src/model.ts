import type { Face, Feature, Item, Records } from "./data";

/** One face of one occurrence. */
export interface Spot {
  occurrence: number;
  face: number;
}

/** A feature at one of its occurrences. */
export interface Appearance {
  feature: Feature;
  occurrence: number;
}

export function groupBy<T, Key>(things: Iterable<T>, keyOf: (thing: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const thing of things) {
    const key = keyOf(thing);
    const group = groups.get(key);
    if (group) group.push(thing);
    else groups.set(key, [thing]);
  }
  return groups;
}

export function isAttached({ status }: Feature): boolean {
  return status !== "lost" && status !== "ambiguous";
}

/** The records, with the look-ups that the page needs. */
export class Model {
  /** The records' features, and then those made in the page. */
  features: Feature[];
  /** The occurrences that have something to draw. */
  readonly placed: number[];
  private readonly byParent: Map<number | undefined, number[]>;
  private readonly byId: Map<string, Feature>;
  private readonly byItem: Map<number, number[]>;

  constructor(readonly records: Records) {
    this.features = records.features;
    this.byId = new Map(records.features.map((feature) => [feature.id, feature]));
    this.byItem = groupBy(records.occurrences.keys(), (occurrence) => records.occurrences[occurrence].item);
    this.byParent = groupBy(
      records.occurrences.keys(),
      (occurrence) => records.occurrences[occurrence].parent,
    );
    this.placed = [...records.occurrences.keys()].filter((occurrence) => this.itemAt(occurrence).part);
  }

  find(id: string): Feature | undefined {
    return this.byId.get(id);
  }

  itemAt(occurrence: number): Item {
    return this.records.items[this.records.occurrences[occurrence].item];
  }

  facesAt(occurrence: number): Face[] {
    return this.itemAt(occurrence).part?.faces ?? [];
  }

  occurrencesOfItem(item: number): number[] {
    return this.byItem.get(item) ?? [];
  }

  occurrencesOf(feature: Feature): number[] {
    return feature.only_at ?? this.occurrencesOfItem(feature.item);
  }

  /** The components of an occurrence; without one, the roots. */
  childrenOf(occurrence?: number): number[] {
    return this.byParent.get(occurrence) ?? [];
  }

  /** What there is to draw of one occurrence, or of all those of an item, and of all that is inside. */
  placedWithin({ item, occurrence }: { item: number; occurrence?: number }): number[] {
    const all = new Set(occurrence === undefined ? this.occurrencesOfItem(item) : [occurrence]);
    for (const outer of all) for (const inner of this.childrenOf(outer)) all.add(inner);
    return [...all].filter((at) => this.itemAt(at).part);
  }

  /** The features, and their elements at any depth. */
  withElements(features: Feature[]): Set<Feature> {
    const all = new Set(features);
    for (const feature of all) {
      for (const id of feature.elements) {
        const part = this.byId.get(id);
        if (part) all.add(part);
      }
    }
    return all;
  }

  /** The features on a face, in the order in which they cover each other: the topmost comes first. */
  featuresAt({ occurrence, face }: Spot): Feature[] {
    const item = this.records.occurrences[occurrence].item;
    const found = this.features.filter(
      (feature) =>
        feature.item === item &&
        feature.faces.includes(face) &&
        (feature.only_at?.includes(occurrence) ?? true),
    );
    return found.sort(topmostFirst);
  }
}

/** A small feature is more specific than a large one on the same face, and a new one must be seen. */
export function topmostFirst(a: Feature, b: Feature): number {
  return Number(b.status === "new") - Number(a.status === "new") || a.faces.length - b.faces.length;
}
