import { Matrix4, Vector2, Vector3 } from "three";

import type { Camera } from "./camera";
import { figure } from "./dom";
import type { Geometry } from "./geometry";
import type { Appearance } from "./model";

const colours = { x: "#d63a35", y: "#2c9a44", z: "#1f66e0" };
/** Lengths on the screen, in pixels. */
const placementSize = 52;
/** The share of an arrow that is left out by the origin, so that a small hole stays in sight. */
const placementGap = 0.4;
const compassSize = 30;
const compassMargin = 22;
const arrowHead = 6;
/** With more placements than the first, only their main axes are drawn; with more than the second, none. */
const mostFullPlacements = 4;
const mostPlacements = 200;

function arrow(
  from: Vector2,
  step: Vector2,
  name: keyof typeof colours,
  labelled: boolean,
  gap: number,
): Element[] {
  // One that points at the viewer is only a dot.
  if (step.length() < arrowHead) return [];
  const tip = from.clone().add(step);
  const tail = from.clone().addScaledVector(step, gap);
  const barb = (turn: number) =>
    step.clone().setLength(-arrowHead).rotateAround(new Vector2(), turn).add(tip);
  const path = [
    [tail, tip],
    [barb(0.5), tip, barb(-0.5)],
  ]
    .map((points) => `M${points.map(({ x, y }) => `${x} ${y}`).join("L")}`)
    .join("");
  const { x, y } = step
    .clone()
    .setLength(step.length() + 9)
    .add(from);
  const label = labelled ? [figure("text", { x, y, fill: colours[name] }, name.toUpperCase())] : [];
  return [
    figure("path", { d: path, class: "halo" }),
    figure("path", { d: path, stroke: colours[name] }),
    ...label,
  ];
}

function triad(
  camera: Camera,
  at: Vector2,
  z: Vector3,
  x: Vector3,
  size: number,
  full: boolean,
  gap = 0,
): Element[] {
  const directions = full ? { x, y: z.clone().cross(x), z } : { z };
  return Object.entries(directions).flatMap(([name, direction]: [string, Vector3]) =>
    arrow(
      at,
      camera.toScreenDirection(direction).multiplyScalar(size),
      name as keyof typeof colours,
      full,
      gap,
    ),
  );
}

/** The axes of `frame`, in a corner of a picture. */
export function compass(camera: Camera, size: Vector2, frame = new Matrix4(), scale = 1): Element[] {
  const [z, x] = [2, 0].map((column) => new Vector3().setFromMatrixColumn(frame, column));
  return triad(
    camera,
    size.clone().subScalar(scale * compassSize + compassMargin),
    z,
    x,
    scale * compassSize,
    true,
  );
}

/** The axes of the features' placements. */
export function drawPlacements(camera: Camera, geometry: Geometry, shown: Appearance[]): Element[] {
  return shown.slice(0, shown.length > mostPlacements ? 0 : undefined).flatMap(({ feature, occurrence }) => {
    if (!feature.placement) return [];
    const { origin, axis, ref_direction } = feature.placement;
    const [z, x] = [axis, ref_direction].map((v) =>
      new Vector3(...v).transformDirection(geometry.frames[occurrence]),
    );
    const at = camera.toScreen(geometry.place(origin, occurrence));
    const full = shown.length <= mostFullPlacements;
    const arrows = triad(camera, at, z, x, full ? placementSize : compassSize, full, placementGap);
    return figure("g", { class: "placement" }, ...arrows);
  });
}
