import { Box3, OrthographicCamera, Vector2, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

import type { Triple } from "./data";

/** Where the camera stands, seen from the model. Z is up. */
export const views = {
  iso: [1, -1.25, 0.95],
  top: [0, -1e-5, 1],
  front: [0, -1, 0],
  right: [1, 0, 0],
  bottom: [0, -1e-5, -1],
  back: [0, 1, 0],
  left: [-1, 0, 0],
} satisfies Record<string, Triple>;

/** The share of the picture that fitted points take up. */
const fitted = 0.8;
const closestFit = 200;

/** A parallel projection, as in a drawing, that pointer and keyboard move about the model. */
export class Camera extends OrthographicCamera {
  readonly controls: OrbitControls;
  private readonly size = new Vector2(1, 1);

  constructor(
    canvas: HTMLElement,
    private readonly radius: number,
    up = new Vector3(0, 0, 1),
  ) {
    super(-radius, radius, radius, -radius, -8 * radius, 12 * radius);
    this.up.copy(up);
    this.controls = new OrbitControls(this, canvas);
    Object.assign(this.controls, { zoomToCursor: true, minZoom: 0.1, maxZoom: 10_000, zoomSpeed: 1.6 });
    this.lookFrom(views.iso);
  }

  resize(width: number, height: number): void {
    this.size.set(width, height);
    this.right = (this.radius * width) / height;
    this.left = -this.right;
    this.updateProjectionMatrix();
  }

  lookFrom(direction: Triple): void {
    this.position
      .set(...direction)
      .setLength(2 * this.radius)
      .add(this.controls.target);
    this.moved();
  }

  /** In the camera's own axes. */
  extentOf(points: Vector3[]): Box3 {
    return new Box3().setFromPoints(
      points.map((point) => point.clone().applyMatrix4(this.matrixWorldInverse)),
    );
  }

  fit(points: Vector3[]): void {
    if (points.length === 0) return;
    const box = this.extentOf(points);
    const { x: width, y: height } = box.getSize(new Vector3());
    this.zoom = Math.min((2 * fitted * this.right) / width, (2 * fitted * this.top) / height, closestFit);
    this.shift(box.getCenter(new Vector3()).applyMatrix4(this.matrixWorld).sub(this.controls.target));
  }

  turn(left: number, up: number): void {
    this.controls.rotateLeft(left);
    this.controls.rotateUp(up);
    this.moved();
  }

  /** By shares of the picture's height. */
  slide(right: number, up: number): void {
    this.shift(
      new Vector3(right, up, 0).multiplyScalar((2 * this.top) / this.zoom).applyQuaternion(this.quaternion),
    );
  }

  magnify(factor: number): void {
    this.zoom = Math.min(Math.max(this.zoom * factor, this.controls.minZoom), this.controls.maxZoom);
    this.moved();
  }

  /** In CSS pixels from the canvas's top left corner. */
  toScreen(point: Vector3): Vector2 {
    const { x, y } = point.clone().project(this);
    return new Vector2((1 + x) / 2, (1 - y) / 2).multiply(this.size);
  }

  /** How a unit vector looks on the screen: shorter as it points at the viewer. */
  toScreenDirection(direction: Vector3): Vector2 {
    const { x, y } = direction.clone().transformDirection(this.matrixWorldInverse);
    return new Vector2(x, -y);
  }

  private shift(offset: Vector3): void {
    this.position.add(offset);
    this.controls.target.add(offset);
    this.moved();
  }

  private moved(): void {
    this.controls.update();
    this.updateProjectionMatrix();
    this.updateMatrixWorld();
    this.controls.dispatchEvent({ type: "change" });
  }
}
