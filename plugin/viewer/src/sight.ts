import { Ray, Triangle, Vector3 } from "three";

import type { Geometry, PartGeometry } from "./geometry";

/** A share of the model's radius, by which a point is lifted off the face that it lies on. */
const lift = 1e-4;

/** Each triangle of a face in turn, in one object, in its item's own space. */
function* trianglesOf(part: PartGeometry, face: number): Generator<Triangle> {
  const triangle = new Triangle();
  for (let at = part.faceStarts[face]; at < part.faceStarts[face + 1]; at += 3) {
    [triangle.a, triangle.b, triangle.c].forEach((corner, i) =>
      corner.fromArray(part.positions, 3 * part.indices[at + i]).add(part.middle),
    );
    yield triangle;
  }
}

function meets(ray: Ray, part: PartGeometry): boolean {
  const hit = new Vector3();
  return part.faceBoxes.some((box, face) => {
    if (!ray.intersectsBox(box)) return false;
    for (const { a, b, c } of trianglesOf(part, face))
      if (ray.intersectTriangle(a, b, c, false, hit)) return true;
    return false;
  });
}

/** Whether none of the `shown` occurrences covers a point for a viewer who is `looking` that way. */
export function isInSight(geometry: Geometry, shown: number[], point: Vector3, looking: Vector3): boolean {
  const back = looking.clone().negate();
  const ray = new Ray(point.clone().addScaledVector(back, lift * geometry.radius), back);
  const own = new Ray();
  return !shown.some((occurrence) => {
    const part = geometry.partAt(occurrence);
    own.copy(ray).applyMatrix4(geometry.inverseFrames[occurrence]);
    return part && own.intersectsBox(part.box) && meets(own, part);
  });
}

/** The middles of the largest triangles of a face, where a line may point at it. */
export function pointsOn(geometry: Geometry, occurrence: number, face: number, count: number): Vector3[] {
  const part = geometry.partAt(occurrence);
  const all = Array.from(part ? trianglesOf(part, face) : [], (triangle) => ({
    area: triangle.getArea(),
    middle: triangle.getMidpoint(new Vector3()),
  }));
  const largest = all.sort((a, b) => b.area - a.area).slice(0, count);
  return largest.map(({ middle }) => middle.applyMatrix4(geometry.frames[occurrence]));
}
