import {
  Box3,
  BufferAttribute,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  Matrix4,
  Sphere,
  Vector3,
} from "three";

import type { Feature, Part, Triple } from "./data";
import type { Model } from "./model";
import type { Slots } from "./slots";

/** A section tells occurrences apart by a code of four bits, which is not 0. */
const codeCount = 15;
/** How many of the occurrences before it one is compared with. */
const mostCompared = 500;

export interface PartGeometry {
  faces: InstancedBufferGeometry;
  edges: InstancedBufferGeometry;
  /** The faces that bound solids, unless there are none or one has no triangles. */
  solids?: InstancedBufferGeometry;
  /** Relative to `middle`. */
  positions: Float32Array;
  middle: Vector3;
  indices: Uint32Array;
  /** Where the indices of each face start; then their number. */
  faceStarts: number[];
  /** In the item's own space. */
  box: Box3;
  faceBoxes: Box3[];
}

function solidsOf(
  part: Part,
  faces: InstancedBufferGeometry,
  indices: Uint32Array,
  faceOfPoint: Float32Array,
) {
  const bounding = part.faces.filter(({ loose }) => !loose);
  if (bounding.length === 0 || bounding.some(({ points }) => points === 0)) return undefined;
  if (bounding.length === part.faces.length) return faces;
  return new InstancedBufferGeometry().setAttribute("position", faces.getAttribute("position")).setIndex(
    new BufferAttribute(
      indices.filter((point) => !part.faces[faceOfPoint[point]].loose),
      1,
    ),
  );
}

function decode(part: Part, binary: ArrayBuffer): PartGeometry {
  const positions = new Float32Array(binary, ...part.positions);
  const edgePositions = new Float32Array(binary, ...part.edges);
  const indices = new Uint32Array(binary, ...part.index_steps);
  for (let i = 1; i < indices.length; i++) indices[i] += indices[i - 1];

  const middle = new Vector3(...part.middle);
  const boxOf = (numbers: Float32Array) => new Box3().setFromArray(numbers).translate(middle);
  const faceOfPoint = new Float32Array(positions.length / 3);
  let end = 0;
  const faceBoxes = part.faces.map(({ points }, face) => {
    const start = end;
    end += points;
    faceOfPoint.fill(face, start, end);
    return boxOf(positions.subarray(3 * start, 3 * end));
  });

  const faces = new InstancedBufferGeometry()
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setAttribute("normal", new BufferAttribute(new Int8Array(binary, ...part.normals), 3, true))
    .setAttribute("face", new BufferAttribute(faceOfPoint, 1))
    .setIndex(new BufferAttribute(indices, 1));
  const edges = new InstancedBufferGeometry().setAttribute("position", new BufferAttribute(edgePositions, 3));
  let start = 0;
  const faceStarts = [...part.faces.keys(), part.faces.length].map((face) => {
    while (start < indices.length && faceOfPoint[indices[start]] < face) start += 3;
    return start;
  });
  const solids = solidsOf(part, faces, indices, faceOfPoint);
  const box = boxOf(positions).union(boxOf(edgePositions));
  return { faces, edges, solids, positions, middle, indices, faceStarts, faceBoxes, box };
}

function corners({ min, max }: Box3): Vector3[] {
  if (max.x < min.x) return [];
  return [min.x, max.x].flatMap((x) =>
    [min.y, max.y].flatMap((y) => [min.z, max.z].map((z) => new Vector3(x, y, z))),
  );
}

/** The parts, placed in a space whose origin is the middle of the model: the GPU has single precision. */
export class Geometry {
  /** By item. */
  readonly parts = new Map<number, PartGeometry>();
  /** From each occurrence's item to that space. */
  readonly frames: Matrix4[];
  readonly inverseFrames: Matrix4[];
  readonly radius: number;

  constructor(
    private readonly model: Model,
    slots: Slots,
    binary: ArrayBuffer,
  ) {
    const { items, occurrences } = model.records;
    items.forEach(({ part }, item) => part && this.parts.set(item, decode(part, binary)));
    this.frames = occurrences.map(({ frame: [x, y, z, shift] }) =>
      new Matrix4().fromArray([...x, 0, ...y, 0, ...z, 0, ...shift, 1]),
    );
    const all = [...occurrences.keys()].flatMap((occurrence) => this.outlineOf(occurrence));
    const { center, radius } = new Box3().setFromPoints(all).getBoundingSphere(new Sphere());
    this.radius = radius > 0 ? radius : 1;
    const centring = new Matrix4().makeTranslation(center.negate());
    for (const frame of this.frames) frame.premultiply(centring);
    this.inverseFrames = this.frames.map((frame) => frame.clone().invert());
    const codes = this.sectionCodes();
    for (const [item, part] of this.parts) this.instantiate(item, part, slots, codes);
  }

  partAt(occurrence: number): PartGeometry | undefined {
    return this.parts.get(this.model.records.occurrences[occurrence].item);
  }

  place(point: Triple, occurrence: number): Vector3 {
    return new Vector3(...point).applyMatrix4(this.frames[occurrence]);
  }

  /** Points that enclose an occurrence, or some of its faces. */
  outlineOf(occurrence: number, faces?: number[]): Vector3[] {
    const part = this.partAt(occurrence);
    if (!part) return [];
    const box = faces?.reduce((union, face) => union.union(part.faceBoxes[face]), new Box3()) ?? part.box;
    return corners(box).map((corner) => corner.applyMatrix4(this.frames[occurrence]));
  }

  outlineOfFeature(feature: Feature, occurrence: number): Vector3[] {
    const points = [...feature.lines.flat(), ...feature.points].map((point) => this.place(point, occurrence));
    return points.concat(this.outlineOf(occurrence, feature.faces));
  }

  /** As far as the codes go, occurrences that may touch get different ones. */
  private sectionCodes(): Map<number, number> {
    const given: { box: Box3; code: number }[] = [];
    for (const occurrence of this.model.placed) {
      const box = new Box3().setFromPoints(this.outlineOf(occurrence)).expandByScalar(1e-3 * this.radius);
      const near = given.slice(-mostCompared).filter((other) => other.box.intersectsBox(box));
      const codes = Array.from({ length: codeCount }, (_, step) => 1 + ((given.length + step) % codeCount));
      given.push({ box, code: codes.find((code) => near.every((other) => other.code !== code)) ?? codes[0] });
    }
    return new Map(this.model.placed.map((occurrence, at) => [occurrence, given[at].code]));
  }

  private instantiate(item: number, part: PartGeometry, slots: Slots, codes: Map<number, number>): void {
    const occurrences = this.model.occurrencesOfItem(item);
    const fromMiddle = new Matrix4().makeTranslation(part.middle);
    const frames = occurrences.flatMap(
      (occurrence) => this.frames[occurrence].clone().multiply(fromMiddle).elements,
    );
    const starts = occurrences.map((occurrence) => slots.starts[occurrence]);
    const own = occurrences.map((occurrence) => codes.get(occurrence) ?? 0);
    for (const geometry of new Set([part.faces, part.edges, part.solids ?? part.faces])) {
      geometry.setAttribute("code", new InstancedBufferAttribute(new Float32Array(own), 1));
      geometry.setAttribute("frame", new InstancedBufferAttribute(new Float32Array(frames), 16));
      geometry.setAttribute("firstSlot", new InstancedBufferAttribute(new Float32Array(starts), 1));
      geometry.instanceCount = occurrences.length;
      geometry.boundingSphere = new Sphere(new Vector3(), this.radius);
    }
  }
}
