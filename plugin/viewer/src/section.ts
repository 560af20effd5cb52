import {
  DoubleSide,
  Mesh,
  PlaneGeometry,
  Scene,
  ShaderMaterial,
  Vector2,
  Vector3,
  type Vector4,
  type WebGLRenderer,
  WebGLRenderTarget,
} from "three";

import type { Camera } from "./camera";
import type { Geometry } from "./geometry";
import type { Materials } from "./materials";

/** A share of the model's radius. It keeps the plane out of faces that lie at a round share of the extent. */
const nudge = 6.1e-4;

// Neighbouring parts differ in tint and hatching, and a line runs between them.
const hatched = `
  uniform sampler2D codes;
  int codeAt(int x, int y) {
    ivec2 at = clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), textureSize(codes, 0) - 1);
    return int(dot(round(texelFetch(codes, at, 0)), vec4(1.0, 2.0, 4.0, 8.0)));
  }
  void main() {
    int code = codeAt(0, 0);
    if (code == 0) discard;
    bool rim = ivec4(codeAt(1, 0), codeAt(-1, 0), codeAt(0, 1), codeAt(0, -1)) != ivec4(code);
    float across = gl_FragCoord.x + (code % 2 == 0 ? -gl_FragCoord.y : gl_FragCoord.y);
    float line = step(mod(across + 0.5, float(7 + 2 * (code % 3))), 1.0);
    vec3 tint = 0.8 + 0.06 * cos(2.4 * float(code) + vec3(0.0, 2.1, 4.2));
    gl_FragColor = vec4(rim ? vec3(0.16, 0.19, 0.24) : tint - 0.35 * line, 1.0);
  }`;

/**
 * The cut faces of a section. A point of the plane is inside a solid if a ray from it crosses the solid's faces an odd
 * number of times. So each occurrence's faces are drawn with its code, by exclusive or, and the code that is left in a
 * pixel is that of the solid which is cut there. No depths are compared, so parts that touch do not flicker.
 */
export class Section extends Mesh<PlaneGeometry, ShaderMaterial> {
  private readonly codes = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  private readonly solids = new Scene();

  /** What is on the positive side of `plane` is cut away. */
  constructor(
    private readonly placed: Geometry,
    materials: Materials,
    private readonly plane: Vector4,
  ) {
    super(
      new PlaneGeometry(2.1 * placed.radius, 2.1 * placed.radius),
      new ShaderMaterial({ fragmentShader: hatched, side: DoubleSide }),
    );
    this.material.uniforms.codes = { value: this.codes.texture };
    this.visible = false;
    for (const { solids } of placed.parts.values())
      if (solids) this.solids.add(new Mesh(solids, materials.crossings));
  }

  /** Cuts away what lies beyond `at` in the direction `away`. With a zero direction, nothing is cut. */
  cut(away: Vector3, at: number): void {
    this.visible = away.lengthSq() > 0;
    const distance = this.visible ? at - nudge * this.placed.radius : 0;
    this.plane.set(away.x, away.y, away.z, -distance);
    this.position.copy(away).multiplyScalar(distance);
    if (this.visible) this.quaternion.setFromUnitVectors(new Vector3(0, 0, 1), away);
  }

  /** Comes before each drawing of the scene. */
  prepare(renderer: WebGLRenderer, camera: Camera): void {
    if (!this.visible) return;
    const { x, y } = renderer.getDrawingBufferSize(new Vector2());
    this.codes.setSize(x, y);
    renderer.setRenderTarget(this.codes);
    renderer.render(this.solids, camera);
    renderer.setRenderTarget(null);
  }

  /** Whether a cut face was in front at a point of the last picture, given in shares of its width and height. */
  covers(renderer: WebGLRenderer, camera: Camera, x: number, y: number): boolean {
    if (!this.visible || camera.getWorldDirection(new Vector3()).dot(this.plane) > 0) return false;
    const { width, height } = this.codes;
    const code = new Uint8Array(4);
    renderer.readRenderTargetPixels(
      this.codes,
      Math.floor(x * width),
      height - 1 - Math.floor(y * height),
      1,
      1,
      code,
    );
    return code.some(Boolean);
  }
}
