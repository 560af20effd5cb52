import {
  CustomBlending,
  DoubleSide,
  NoBlending,
  OneMinusDstColorFactor,
  OneMinusSrcColorFactor,
  ShaderMaterial,
  type ShaderMaterialParameters,
  type Texture,
  type Vector4,
} from "three";

import { Look, textureWidth } from "./slots";

// Each pass draws the slots whose look is in its range, and moves all others out of sight.
// With WHOLE, the slot is that of the occurrence and not that of a face.
const vertexShader = `
  uniform highp sampler2D slots;
  uniform vec2 looks;
  attribute mat4 frame;
  attribute float firstSlot;
  attribute float code;
  flat varying int bits;
  #ifndef WHOLE
  attribute float face;
  #endif
  flat varying int slot;
  flat varying vec4 paint;
  varying vec3 facing;
  uniform vec4 section;
  varying float beyond;

  void main() {
    #ifdef WHOLE
    slot = int(firstSlot);
    facing = vec3(0.0);
    #else
    slot = int(firstSlot) + 1 + int(face);
    facing = mat3(viewMatrix) * mat3(frame) * normal;
    #endif
    paint = texelFetch(slots, ivec2(slot % ${textureWidth}, slot / ${textureWidth}), 0);
    bits = int(code);
    paint.a = round(paint.a * 255.0);
    bool drawn = paint.a >= looks.x && paint.a <= looks.y;
    beyond = dot(section, frame * vec4(position, 1.0));
    gl_Position = drawn ? projectionMatrix * viewMatrix * frame * vec4(position, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
  }`;

// The lights move with the camera, so that no side of the model is ever dark.
const shaded = `
  vec3 n = normalize(facing.z < 0.0 ? -facing : facing);
  vec3 key = normalize(vec3(-0.35, 0.6, 0.72));
  float light = 0.6 + 0.38 * max(dot(n, key), 0.0) + 0.13 * n.z;
  float gloss = 0.1 * pow(max(dot(n, normalize(key + vec3(0.0, 0.0, 1.0))), 0.0), 40.0);
  vec3 colour = paint.rgb * light + gloss;
  if (paint.a == ${Look.Picked}.0) {
    colour = mix(colour, vec3(1.0), 0.3 * step(mod(gl_FragCoord.x - gl_FragCoord.y, 9.0), 2.5));
  }
  gl_FragColor = vec4(colour, 1.0);`;

const ghostly = `
  float rim = 1.0 - abs(normalize(facing).z);
  gl_FragColor = vec4(0.6, 0.65, 0.72, 0.05 + 0.1 * rim * rim);`;

// Zero is left for the background.
const numbered = `
  int id = slot + 1;
  gl_FragColor = vec4(ivec4(id, id >> 8, id >> 16, id >> 24) & 255) / 255.0;`;

export type Materials = ReturnType<typeof makeMaterials>;

/** What is on the positive side of the plane `section` is cut away. */
export function makeMaterials(slots: Texture, section: Vector4) {
  const material = (looks: [Look, Look], body: string, parameters: ShaderMaterialParameters) =>
    new ShaderMaterial({
      uniforms: { slots: { value: slots }, looks: { value: looks }, section: { value: section } },
      vertexShader,
      fragmentShader: `flat varying int slot; flat varying int bits; flat varying vec4 paint; varying vec3 facing; varying float beyond; uniform vec4 section;
        void main() { if (beyond > 0.0) discard; ${body} }`,
      side: DoubleSide,
      forceSinglePass: true,
      ...parameters,
    });
  const solid: [Look, Look] = [Look.Solid, Look.Picked];
  const faded: [Look, Look] = [Look.Faded, Look.Faded];
  const blended = { transparent: true, depthWrite: false };
  const edges = { defines: { WHOLE: true }, ...blended };
  return {
    faces: material(solid, shaded, { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 2 }),
    edges: material(solid, "gl_FragColor = vec4(0.1, 0.13, 0.18, 0.8);", edges),
    fadedFaces: material(faded, ghostly, blended),
    fadedEdges: material(faded, "gl_FragColor = vec4(0.42, 0.47, 0.55, 0.35);", edges),
    // This blending is an exclusive or of channels that are 0 or 1.
    crossings: material(solid, "gl_FragColor = vec4(ivec4(bits, bits >> 1, bits >> 2, bits >> 3) & 1);", {
      defines: { WHOLE: true },
      depthTest: false,
      blending: CustomBlending,
      blendSrc: OneMinusDstColorFactor,
      blendDst: OneMinusSrcColorFactor,
    }),
    pickSolid: material(solid, numbered, { blending: NoBlending }),
    pickFaded: material(faded, numbered, { blending: NoBlending }),
  };
}
