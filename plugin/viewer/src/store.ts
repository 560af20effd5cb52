import type { Fact, Feature, Unit } from "./data";
import { calloutOf, HoleTable } from "./holes";
import type { Appearance, Model, Spot } from "./model";
import { callout, itemName } from "./wording";

export type ColourBy = "type" | "category" | "class" | "item" | "model";

/** What the reader has changed of a feature of the model. */
export interface Edit {
  /** An empty value removes the parameter. */
  parameters?: Fact[];
  place?: { item: number; faces: number[] };
}

export type Selection =
  | { kind: "feature"; feature: Feature }
  | { kind: "group"; item: number; type: string; features: Feature[] }
  | { kind: "item"; item: number; occurrence?: number };

export interface State {
  listing: "features" | "assembly";
  search: string;
  colourBy: ColourBy;
  /** The entry of the legend to which the features are narrowed. */
  only?: string;
  fade: boolean;
  /** Occurrences. */
  hidden: ReadonlySet<number>;
  selection?: Selection;
  picks: Spot[];
  drafts: Feature[];
  edits: ReadonlyMap<Feature, Edit>;
  /** The feature whose faces are being picked anew. */
  attaching?: Feature;
  /** The feature that distances are shown from. */
  measuringFrom?: Appearance;
  unit: Unit;
}

/** What the reader has chosen. Every part of the page changes it here, and follows it from here. */
export class Store {
  state: State = {
    listing: "features",
    search: "",
    colourBy: "type",
    fade: true,
    hidden: new Set(),
    picks: [],
    drafts: [],
    edits: new Map(),
    unit: "mm",
  };
  /** The features that the search and the legend leave. */
  listed: Feature[];
  /** In the chosen unit. */
  holes: HoleTable;
  private readonly watchers: { keys: (keyof State)[]; react: () => void }[] = [];
  private readonly searchTexts = new WeakMap<Feature, string>();

  constructor(readonly model: Model) {
    this.listed = model.features;
    this.state.unit = model.records.unit;
    this.holes = new HoleTable(model, this.state.unit);
  }

  /** Calls `react` now, and after each change to one of `keys`. */
  watch(keys: (keyof State)[], react: () => void): void {
    this.watchers.push({ keys, react });
    react();
  }

  change(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    if (changes.drafts) this.model.features = this.model.records.features.concat(changes.drafts);
    if (changes.unit) this.holes = new HoleTable(this.model, changes.unit);
    if (listKeys.some((key) => key in changes)) this.listed = this.matches();
    for (const { keys, react } of this.watchers) if (keys.some((key) => key in changes)) react();
  }

  select(selection?: Selection): void {
    this.change({ selection, picks: [] });
  }

  /** A click on a face, or on nothing. With `more`, and while attaching, the face joins the picked ones or leaves them. */
  pick(spot: Spot | undefined, more: boolean): void {
    const adding = more || this.state.attaching !== undefined;
    if (!spot) {
      if (!adding) this.select();
    } else if (adding) {
      const rest = this.state.picks.filter(
        (pick) => pick.occurrence !== spot.occurrence || pick.face !== spot.face,
      );
      this.change({
        selection: undefined,
        picks: rest.length < this.state.picks.length ? rest : [...rest, spot],
      });
    } else {
      const feature = this.listedAt(spot);
      this.change({ selection: feature && { kind: "feature", feature }, picks: [spot] });
    }
  }

  /** The feature whose colour the face has. */
  listedAt(spot: Spot): Feature | undefined {
    return this.model.featuresAt(spot).find((feature) => this.listed.includes(feature));
  }

  /** A whole hole has its callout from the hole table, and any other feature its main sizes. */
  calloutOf(feature: Feature): string {
    const hole = this.holes.of(feature);
    return hole?.features[0] === feature ? calloutOf(hole) : callout(feature, this.state.unit);
  }

  /** Hides the occurrences, or shows them if all are hidden. */
  toggleHidden(occurrences: number[]): void {
    const hidden = new Set(this.state.hidden);
    const show = occurrences.every((at) => hidden.has(at));
    for (const at of occurrences) hidden[show ? "delete" : "add"](at);
    this.change({ hidden });
  }

  /** Hides all other occurrences, or shows all again if that is so already. */
  isolate(occurrences: number[]): void {
    const kept = new Set(occurrences);
    const isolated = this.model.placed.every((at) => kept.has(at) !== this.state.hidden.has(at));
    this.change({ hidden: new Set(isolated ? [] : this.model.placed.filter((at) => !kept.has(at))) });
  }

  get shown(): number[] {
    return this.model.placed.filter((at) => !this.state.hidden.has(at));
  }

  /** The occurrences of the picked faces, or else those of what is selected. */
  chosenOccurrences(): number[] {
    const { selection, picks } = this.state;
    if (picks.length > 0 || !selection) return picks.map(({ occurrence }) => occurrence);
    if (selection.kind === "item") return this.model.placedWithin(selection);
    return [...this.selectedFeatures()].flatMap((feature) => this.model.occurrencesOf(feature));
  }

  get narrowed(): boolean {
    return this.state.search.trim() !== "" || this.state.only !== undefined;
  }

  /** The selected features with their elements; none if an item or nothing is selected. */
  selectedFeatures(): Set<Feature> {
    const selection = this.state.selection;
    if (!selection || selection.kind === "item") return new Set();
    return this.model.withElements(selection.kind === "group" ? selection.features : [selection.feature]);
  }

  /** The entries of the legend that a feature belongs to. */
  keysOf(feature: Feature): string[] {
    const { colourBy } = this.state;
    if (colourBy === "model") return [];
    if (colourBy === "class") return feature.classes;
    return [colourBy === "item" ? this.model.records.items[feature.item].id : feature[colourBy]];
  }

  private matches(): Feature[] {
    const { search, only } = this.state;
    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    return this.model.features.filter(
      (feature) =>
        (only === undefined || this.keysOf(feature).includes(only)) &&
        words.every((word) => this.searchText(feature).includes(word)),
    );
  }

  private searchText(feature: Feature): string {
    let text = this.searchTexts.get(feature);
    if (text === undefined) {
      const item = this.model.records.items[feature.item];
      const facts = [...feature.parameters, ...feature.values, ...feature.translations];
      text = [feature.id, feature.name, feature.description, feature.type, feature.category, feature.status]
        .concat(
          item.id,
          itemName(item),
          callout(feature),
          this.calloutOf(feature),
          feature.classes,
          feature.targets,
        )
        .concat(facts.map((fact) => `${fact.name}=${fact.value}`))
        .join(" ")
        .toLowerCase();
      this.searchTexts.set(feature, text);
    }
    return text;
  }
}

/** The parts of the state that `listed` depends on. */
export const listKeys: (keyof State)[] = ["search", "only", "colourBy", "drafts"];
