// What the balloons point at.
import { Vector3 } from "three";

import type { Geometry } from "./geometry";
import type { Hole } from "./holes";
import { partLabel, tolerancedFaces } from "./sheet";
import { isInSight, pointsOn } from "./sight";
import type { Store } from "./store";

export interface Anchor {
  point: Vector3;
  /** Of a hole: into the material. */
  axis?: Vector3;
}

/** A label, and the places of which it may point at any one. */
export interface Pointer {
  label: string;
  kind: "hole" | "datum" | "part" | "origin";
  anchors: Anchor[];
}

/** A label, and the one place that it points at in a view. */
export interface Aimed extends Omit<Pointer, "anchors"> {
  point: Vector3;
  inSight: boolean;
}

const mostRows = 60;
const mostOccurrences = 4;
/** A mouth that is turned less than this towards the viewer is seen from its side. */
const leastFacing = 0.1;

export function mouthOf(geometry: Geometry, hole: Hole, occurrence: number): Anchor[] {
  const { placement } = hole.features[0];
  if (!placement) return [];
  const axis = new Vector3(...placement.axis).transformDirection(geometry.frames[occurrence]);
  return [{ point: geometry.place(placement.origin, occurrence), axis }];
}

/** One for each row of the hole table. */
export function rowPointers(store: Store, geometry: Geometry, shown: ReadonlySet<number>): Pointer[] {
  const mouths = (hole: Hole) =>
    store.model
      .occurrencesOf(hole.features[0])
      .filter((at) => shown.has(at))
      .slice(0, mostOccurrences)
      .flatMap((at) => mouthOf(geometry, hole, at));
  return store.holes.rows
    .map(({ label, holes }): Pointer => ({ label, kind: "hole", anchors: holes.flatMap(mouths) }))
    .filter(({ anchors }) => anchors.length > 0)
    .slice(0, mostRows);
}

export function datumPointers(store: Store, geometry: Geometry, shown: ReadonlySet<number>): Pointer[] {
  return store.model.records.tolerances.flatMap((tolerance) => {
    const occurrence = store.model.occurrencesOfItem(tolerance.item).find((at) => shown.has(at));
    if (!tolerance.datum || occurrence === undefined) return [];
    const anchors = tolerancedFaces(store, tolerance)
      .slice(0, mostOccurrences)
      .flatMap((face) => {
        const hole = store.holes.on(tolerance.item, face);
        return hole
          ? mouthOf(geometry, hole, occurrence)
          : pointsOn(geometry, occurrence, face, 4).map((point) => ({ point }));
      });
    return { label: tolerance.callout.mm, kind: "datum", anchors };
  });
}

/** One for each row of the bill of materials. */
export function partPointers(store: Store, geometry: Geometry): Pointer[] {
  const { model } = store;
  return model.records.bom.slice(0, mostRows).map(({ item }, at) => {
    const faces = model.records.items[item].part?.faces ?? [];
    const largest = [...faces.keys()]
      .sort((a, b) => (faces[b].area ?? 0) - (faces[a].area ?? 0))
      .slice(0, 12);
    const anchors = model
      .occurrencesOfItem(item)
      .slice(0, mostOccurrences)
      .flatMap((occurrence) => largest.flatMap((face) => pointsOn(geometry, occurrence, face, 3)))
      .map((point) => ({ point }));
    return { label: partLabel(at), kind: "part", anchors };
  });
}

/** How squarely a viewer looks into a hole, from -1 to 1. */
export function facing({ axis }: Anchor, looking: Vector3): number {
  return axis ? Math.round(100 * axis.dot(looking)) / 100 : 1;
}

/** Chooses an anchor that can be seen, if there is one among the first `tries`. */
export function aim(
  { anchors, ...pointer }: Pointer,
  geometry: Geometry,
  shown: number[],
  looking: Vector3,
  tries = Infinity,
): Aimed[] {
  const best = [...anchors].sort((a, b) => facing(b, looking) - facing(a, looking)).slice(0, tries);
  const seen = best.find(
    (one) => facing(one, looking) > leastFacing && isInSight(geometry, shown, one.point, looking),
  );
  return best.length > 0 ? [{ ...pointer, point: (seen ?? best[0]).point, inSight: seen !== undefined }] : [];
}
