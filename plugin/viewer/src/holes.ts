import type { Feature, HoleRow, Unit } from "./data";
import { groupBy, type Model } from "./model";

export interface Hole {
  /** The number of its row and, if that has several holes, its own: "7.12". */
  label: string;
  row: NumberedRow;
  /** The outermost feature, and then its elements. */
  features: Feature[];
}

export interface NumberedRow extends HoleRow {
  label: string;
  holes: Hole[];
}

/** The rows of `shapemark holes`, with the numbers that the balloons show. */
export class HoleTable {
  readonly rows: NumberedRow[];
  private readonly byFeature = new Map<Feature, Hole>();
  private readonly byFace = new Map<string, Hole>();

  constructor(model: Model, unit: Unit) {
    this.rows = model.records.holes[unit].map((row, at) => ({ ...row, label: String(at + 1), holes: [] }));
    for (const row of this.rows) {
      for (const top of row.features.flatMap((id) => model.find(id) ?? [])) {
        const label = row.features.length > 1 ? `${row.label}.${row.holes.length + 1}` : row.label;
        const hole = { label, row, features: [...model.withElements([top])] };
        row.holes.push(hole);
        for (const feature of hole.features) {
          this.byFeature.set(feature, hole);
          for (const face of feature.faces) this.byFace.set(`${row.item} ${face}`, hole);
        }
      }
    }
  }

  /** The hole that a feature is, or is an element of. */
  of(feature: Feature): Hole | undefined {
    return this.byFeature.get(feature);
  }

  on(item: number, face: number): Hole | undefined {
    return this.byFace.get(`${item} ${face}`);
  }
}

/** Its row's callout without the count. */
export function calloutOf(hole: Hole): string {
  return hole.row.callout.replace(/^\d+× /, "");
}

/** A whole row is given as "7.1–7.30". */
export function labelsOf(holes: Iterable<Hole>): string[] {
  return [...groupBy(new Set(holes), ({ row }) => row)].flatMap(([row, some]) => {
    const labels = row.holes.flatMap((hole) => (some.includes(hole) ? hole.label : []));
    return labels.length > 2 && labels.length === row.holes.length ? `${labels[0]}–${labels.at(-1)}` : labels;
  });
}
