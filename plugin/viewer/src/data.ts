// What plugin/scene/page.cpp puts into the page.
import { byId } from "./dom";
import type { Rules } from "./rules";

export type Triple = [number, number, number];
/** Where an array starts in the binary block, and how many numbers it has. */
export type Stored = [offset: number, length: number];

export interface Fact {
  name: string;
  value: string;
  measured?: boolean;
}

export interface Classified {
  id: string;
  name: string;
  description: string;
  translations: Fact[];
  classes: string[];
  values: Fact[];
}

export interface Feature extends Classified {
  item: number;
  type: string;
  category: string;
  parameters: Fact[];
  placement?: { origin: Triple; axis: Triple; ref_direction: Triple };
  targets: string[];
  elements: string[];
  /** Positions in the faces of the item's part. */
  faces: number[];
  lines: Triple[][];
  points: Triple[];
  /** The occurrences that have it, unless all do. */
  only_at?: number[];
  recognized: boolean;
  /** "new" is for a tag that was made in the page. */
  status?: "lost" | "ambiguous" | "new";
}

export interface Face {
  index: number;
  step_id?: number | null;
  name?: string;
  attributes?: Fact[];
  /** The model's own, as "#ff0000". */
  colour?: string;
  /** It bounds no solid. */
  loose?: boolean;
  surface?: string;
  area?: number;
  centroid?: Triple;
  normal?: Triple;
  axis?: Triple;
  diameter?: number;
  radius?: number;
  angle?: number;
  concave?: boolean;
  /** How many of the part's points are its own. They follow those of the face before. */
  points: number;
}

export interface Part {
  /** Stored points are relative to this. */
  middle: Triple;
  faces: Face[];
  positions: Stored;
  normals: Stored;
  index_steps: Stored;
  edges: Stored;
}

export interface Item extends Classified {
  classified_as: string[];
  material?: string;
  part?: Part;
}

export interface Occurrence {
  item: number;
  path: string;
  /** A root has neither. A parent comes before its children. */
  name?: string;
  parent?: number;
  frame: [x: Triple, y: Triple, z: Triple, shift: Triple];
}

export type Unit = "mm" | "in";

/** Like holes, as `shapemark holes` lists them. */
export interface HoleRow {
  item: number;
  callout: string;
  frames: string[];
  features: string[];
}

/** A datum, dimension or geometric tolerance that the file came with. */
export interface Tolerance {
  item: number;
  type: string;
  datum: boolean;
  callout: Record<Unit, string>;
  faces: number[];
  features: string[];
}

export interface Records {
  title: string;
  schema: string;
  json_version: number;
  type_colours: Fact[];
  items: Item[];
  occurrences: Occurrence[];
  features: Feature[];
  /** The one that the model is dimensioned in. */
  unit: Unit;
  holes: Record<Unit, HoleRow[]>;
  bom: { item: number; quantity: number; proposed: boolean }[];
  tolerances: Tolerance[];
  rules: Rules;
  relationships: { type: string; relating: string; related: string }[];
  classes: { id: string; description: string; system: string; superclasses: string[] }[];
}

export function readRecords(): Records {
  return JSON.parse(byId("records").textContent) as Records;
}

export function readBinary(): Promise<ArrayBuffer> {
  const text = atob(byId("meshes").textContent);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}
