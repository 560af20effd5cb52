import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import validator from "gltf-validator";

import {
  exported,
  type FeatureRow,
  hostileText,
  realScrew,
  rows,
  sample,
  scratch,
  shapemark,
  taggedAssembly,
} from "./program";

interface Primitive {
  mode?: number;
  material: number;
  extensions?: { KHR_materials_variants: { mappings: { material: number }[] } };
  attributes: { POSITION: number };
  extras: { features: string[]; faces?: { step_id: number }[] };
}

interface Gltf {
  scenes: { nodes: number[]; extras: { features: FeatureRow[] } }[];
  nodes: { name: string; mesh?: number; rotation?: number[]; matrix?: number[] }[];
  meshes: { name: string; primitives: Primitive[] }[];
  materials: { name: string; pbrMetallicRoughness: { baseColorFactor: number[] } }[];
  accessors: { min: number[]; max: number[] }[];
}

const warningSeverity = 1;
const jsonStart = 20;

/** Exports a model, and reads it once the Khronos validator has found no error or warning. */
async function validGltf(model: string): Promise<Gltf> {
  const bytes = readFileSync(exported(model, "model.glb"));
  const { issues } = await validator.validateBytes(new Uint8Array(bytes));
  assert.deepEqual(
    issues.messages.filter(({ severity }) => severity <= warningSeverity),
    [],
  );
  return JSON.parse(bytes.toString("utf8", jsonStart, jsonStart + bytes.readUInt32LE(12))) as Gltf;
}

const rounded = (numbers: number[] = []) => numbers.map((value) => Math.round(value * 1e5) / 1e5 + 0);

test("a part is in metres with y up", async () => {
  const gltf = await validGltf(sample("plate.stp"));
  const { min, max } = gltf.accessors[gltf.meshes[0].primitives[0].attributes.POSITION];
  assert.deepEqual(rounded([...min, ...max]), [0, 0, 0, 0.1, 0.06, 0.012]);
  assert.deepEqual(rounded(gltf.nodes[gltf.scenes[0].nodes[0]].rotation), [-0.70711, 0, 0, 0.70711]);
});

test("occurrences share a mesh, unless one has a feature of its own", async () => {
  const model = taggedAssembly();
  const gltf = await validGltf(model);
  const screws = gltf.nodes.filter(({ name }) => name.startsWith("screw:"));
  const [first, second, ...rest] = screws.map(({ mesh }) => mesh);
  assert.deepEqual(rest, [first, first]);
  assert.notEqual(second, first);
  assert.deepEqual(rounded(screws[1].matrix?.slice(12)), [0.09, 0.01, 0.008, 1]);

  const features = rows("query", model);
  assert.deepEqual(gltf.scenes[0].extras.features, features);
  const primitives = gltf.meshes.flatMap((mesh) => mesh.primitives);
  for (const { id, targets } of features) {
    const faces = primitives.flatMap(({ extras }) =>
      extras.features.includes(id) ? (extras.faces ?? []) : [],
    );
    assert.deepEqual(
      new Set(faces.map(({ step_id }) => step_id)),
      new Set(targets.map(({ step_id }) => step_id)),
    );
  }
});

test("faces have the model's own colours: untagged ones at first, and all in a variant", async () => {
  const gltf = await validGltf(taggedAssembly());
  const primitives = gltf.meshes.find(({ name }) => name === "PL-100")?.primitives ?? [];
  const own = primitives.map(({ material, extras, extensions }) => {
    const tagged = extras.features.length > 0;
    assert.equal(gltf.materials[material].name === "through hole", tagged);
    return tagged ? extensions?.KHR_materials_variants.mappings[0].material : material;
  });
  assert.deepEqual(own, Array(5).fill(own[0]));
  const { name, pbrMetallicRoughness } = gltf.materials[own[0] ?? -1];
  assert.equal(name, "(model #c4cbd3)");
  assert.deepEqual(rounded(pbrMetallicRoughness.baseColorFactor), [0.55201, 0.5972, 0.65141, 1]);
});

test("features on a solid, an edge and a vertex of a real part are there, with their names", async () => {
  const model = scratch("screw.stp");
  const more = [
    "-o",
    model,
    "--type",
    hostileText,
    "--category",
    "design feature",
    "--name",
    hostileText,
    "--on",
  ];
  shapemark("tag", realScrew, ...more, "Solid1");
  shapemark("tag", model, ...more, "Edge1");
  shapemark("tag", model, ...more, "Vertex1");
  const gltf = await validGltf(model);
  const kinds = gltf.meshes[0].primitives.map(({ mode, extras }) => [mode ?? 4, ...extras.features]);
  assert.deepEqual(kinds, [
    [4, "F1"],
    [1, "F2"],
    [0, "F3"],
  ]);
  assert.equal(gltf.scenes[0].extras.features[0].name, hostileText);
});
