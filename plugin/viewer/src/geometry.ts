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

export interface PartGeometry {
  faces: InstancedBufferGeometry;
  edges: InstancedBufferGeometry;
  /** In the item's own space. */
  box: Box3;
  faceBoxes: Box3[];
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
  return { faces, edges, faceBoxes, box: boxOf(positions).union(boxOf(edgePositions)) };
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
    items.forEach(({ part }, item) => part && this.instantiate(item, part.middle, slots));
  }

  place(point: Triple, occurrence: number): Vector3 {
    return new Vector3(...point).applyMatrix4(this.frames[occurrence]);
  }

  /** Points that enclose an occurrence, or some of its faces. */
  outlineOf(occurrence: number, faces?: number[]): Vector3[] {
    const part = this.parts.get(this.model.records.occurrences[occurrence].item);
    if (!part) return [];
    const box = faces?.reduce((union, face) => union.union(part.faceBoxes[face]), new Box3()) ?? part.box;
    return corners(box).map((corner) => corner.applyMatrix4(this.frames[occurrence]));
  }

  outlineOfFeature(feature: Feature, occurrence: number): Vector3[] {
    const points = [...feature.lines.flat(), ...feature.points].map((point) => this.place(point, occurrence));
    return points.concat(this.outlineOf(occurrence, feature.faces));
  }

  private instantiate(item: number, middle: Triple, slots: Slots): void {
    const occurrences = this.model.occurrencesOfItem(item);
    const fromMiddle = new Matrix4().makeTranslation(...middle);
    const frames = occurrences.flatMap(
      (occurrence) => this.frames[occurrence].clone().multiply(fromMiddle).elements,
    );
    const starts = occurrences.map((occurrence) => slots.starts[occurrence]);
    const part = this.parts.get(item);
    for (const geometry of part ? [part.faces, part.edges] : []) {
      geometry.setAttribute("frame", new InstancedBufferAttribute(new Float32Array(frames), 16));
      geometry.setAttribute("firstSlot", new InstancedBufferAttribute(new Float32Array(starts), 1));
      geometry.instanceCount = occurrences.length;
      geometry.boundingSphere = new Sphere(new Vector3(), this.radius);
    }
  }
}
