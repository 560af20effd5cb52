// The views of the printout. They do not depend on what is selected, hidden or cut on the screen.
import { Matrix4, Vector2, Vector3 } from "three";

import { compass } from "./axes";
import { drawBalloons } from "./balloons";
import { Camera, views } from "./camera";
import type { Triple } from "./data";
import { element, figure } from "./dom";
import type { Hole } from "./holes";
import { groupBy } from "./model";
import { aim, type Aimed, datumPointers, facing, mouthOf, partPointers, type Pointer } from "./pointers";
import { Look, type Slots, texelOf } from "./slots";
import type { Stage } from "./stage";
import type { Store } from "./store";

const slanted = {
  "iso from below": [1, -1.25, -0.95],
  "iso from behind": [-1, 1.25, 0.95],
  "iso from behind and below": [-1, 1.25, -0.95],
} satisfies Record<string, Triple>;
const printed = { ...views, ...slanted };
type View = keyof typeof printed;
const square: View[] = ["top", "bottom", "front", "back", "right", "left"];

const paper = "#e4e7eb";
const holeColour = "#5b9be6";
/** In CSS pixels. A4 and Letter both have room for the full width. */
const fullWidth = 670;
const small = new Vector2(334, 240);
const tallest = 540;
const balloonHeight = 15;
const mostLabelsInSmall = 10;

/** The size of a picture with many labels, of something that is `tallness` times as high as wide. */
function roomFor(tallness: number): Vector2 {
  const width = tallness > 1.3 ? small.x : fullWidth;
  return new Vector2(width, Math.round(Math.min(Math.max(width * tallness, small.y), tallest)));
}

/** Some occurrences, seen in the axes of `frame`. */
class Subject {
  constructor(
    readonly stage: Stage,
    readonly shown: number[],
    private readonly frame: Matrix4,
    private readonly colour: (slots: Slots) => void = () => {},
  ) {}

  looking(view: View): Vector3 {
    return new Vector3(...printed[view]).transformDirection(this.frame).negate();
  }

  aim(pointer: Pointer, view: View): Aimed[] {
    return aim(pointer, this.stage.geometry, this.shown, this.looking(view));
  }

  /** The isometric view, and the slanted one that shows most of what that does not, each with its labels. */
  overviews(pointers: Pointer[]): [View, Aimed[]][] {
    const seenIn = (view: View, among: Pointer[]) => among.filter((one) => this.aim(one, view)[0]?.inSight);
    const first = seenIn("iso", pointers);
    const rest = pointers.filter((one) => !first.includes(one));
    const [[other, second]] = (Object.keys(slanted) as View[])
      .map((view) => [view, seenIn(view, rest)] as const)
      .sort(([, a], [, b]) => b.length - a.length);
    return [
      ["iso", pointers.flatMap((one) => (second.includes(one) ? [] : this.aim(one, "iso")))],
      [other, second.flatMap((one) => this.aim(one, other))],
    ];
  }

  picture(view: View, aimed: Aimed[]): Element {
    const { geometry } = this.stage;
    const outline = this.shown.flatMap((at) => geometry.outlineOf(at));
    const camera = new Camera(
      element("div"),
      geometry.radius,
      new Vector3(0, 0, 1).transformDirection(this.frame),
    );
    camera.lookFrom(this.looking(view).negate().toArray());
    const { x: width, y: height } = camera.extentOf(outline).getSize(new Vector3());
    const size = aimed.length > mostLabelsInSmall ? roomFor(height / width || 0) : small;
    camera.resize(size.x, size.y);
    camera.fit(outline);
    const canvas = this.stage.photograph(camera, size, this.shown, (slots) => {
      for (const at of this.shown) slots.setAll(at, texelOf(paper, Look.Solid));
      this.colour(slots);
    });
    // Chromium prints a canvas that is scaled to fit a little too small, and the lines would miss their holes.
    canvas.style.width = `${size.x}px`;
    const overlay = figure(
      "svg",
      { width: size.x, height: size.y },
      ...compass(camera, size, this.frame, 0.6),
      ...drawBalloons(aimed, camera, size, balloonHeight),
    );
    return element(
      "figure",
      { class: size.x === small.x ? "half" : "full" },
      canvas,
      overlay,
      element("figcaption", {}, view),
    );
  }
}

/** The whole assembly, with the numbers of the bill of materials. */
export function assemblyPictures(store: Store, stage: Stage): Element[] {
  const subject = new Subject(stage, store.model.placed, new Matrix4());
  return subject.overviews(partPointers(store, stage.geometry)).map((one) => subject.picture(...one));
}

/** One part in its own axes, with its datums, and from each side into which holes are drilled. */
export function partPictures(store: Store, stage: Stage, item: number): Element[] {
  const { geometry } = stage;
  const [occurrence] = store.model.occurrencesOfItem(item);
  const holes = store.holes.rows.flatMap((row) => (row.item === item ? row.holes : []));
  const subject = new Subject(stage, [occurrence], geometry.frames[occurrence], (slots) => {
    for (const face of holes.flatMap(({ features }) => features.flatMap(({ faces }) => faces)))
      slots.set(occurrence, face, texelOf(holeColour, Look.Solid));
  });
  const pointerAt = (hole: Hole): Pointer => ({
    label: hole.label,
    kind: "hole",
    anchors: mouthOf(geometry, hole, occurrence),
  });
  const bestView = (pointer: Pointer) => {
    const squareness = (view: View) => facing(pointer.anchors[0], subject.looking(view));
    const inOrder = [...square].sort((a, b) => squareness(b) - squareness(a));
    return inOrder.find((view) => subject.aim(pointer, view)[0].inSight) ?? inOrder[0];
  };
  // Where there is no room for all, each row keeps its first hole.
  const isFirst = (hole: Hole) => Number(hole === hole.row.holes[0]);
  const pointers = [...holes].sort((a, b) => isFirst(b) - isFirst(a)).map(pointerAt);
  const byView = groupBy(
    pointers.filter(({ anchors }) => anchors.length > 0),
    bestView,
  );
  const origin: Aimed = {
    label: "0, 0",
    kind: "origin",
    point: geometry.place([0, 0, 0], occurrence),
    inSight: true,
  };
  const sides = square
    .filter((view) => byView.has(view))
    .map((view) =>
      subject.picture(view, [origin, ...(byView.get(view) ?? []).flatMap((one) => subject.aim(one, view))]),
    );

  const [first, second] = subject.overviews(datumPointers(store, geometry, new Set([occurrence])));
  const fillsRow = sides.filter(({ className }) => className === "half").length % 2 === 0;
  const overviews = (fillsRow || second[1].length > 0 ? [first, second] : [first]).map((one) =>
    subject.picture(...one),
  );
  const heightOf = (picture: Element) => picture.querySelector("canvas")?.height ?? 0;
  return [...overviews, ...sides.sort((a, b) => heightOf(b) - heightOf(a))];
}
