import { BufferGeometry, Color, Float32BufferAttribute, Group, Points, PointsMaterial } from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";

import type { Triple } from "./data";
import type { Geometry } from "./geometry";
import type { Painting } from "./paint";

/** Thick lines and dots for the features that lie on edges and vertices. */
export class Marks extends Group {
  private readonly lines = new LineSegments2(
    new LineSegmentsGeometry(),
    new LineMaterial({ linewidth: 4, vertexColors: true, polygonOffset: true, polygonOffsetUnits: -4000 }),
  );
  private readonly dots = new Points(
    new BufferGeometry(),
    new PointsMaterial({ size: 10, sizeAttenuation: false, vertexColors: true }),
  );

  constructor(private readonly placed: Geometry) {
    super();
    this.add(this.lines, this.dots);
  }

  show(marks: Painting["marks"]): void {
    const ends = this.gather(marks, ({ feature }) =>
      feature.lines.flatMap((line) => line.slice(1).flatMap((point, before) => [line[before], point])),
    );
    this.lines.geometry.dispose();
    this.lines.geometry = new LineSegmentsGeometry().setPositions(ends.positions).setColors(ends.colours);
    this.lines.visible = ends.positions.length > 0;

    const dots = this.gather(marks, ({ feature }) => feature.points);
    this.dots.geometry.dispose();
    this.dots.geometry = new BufferGeometry()
      .setAttribute("position", new Float32BufferAttribute(dots.positions, 3))
      .setAttribute("color", new Float32BufferAttribute(dots.colours, 3));
    this.dots.visible = dots.positions.length > 0;
  }

  private gather(marks: Painting["marks"], pointsOf: (mark: Painting["marks"][number]) => Triple[]) {
    const positions: number[] = [];
    const colours: number[] = [];
    for (const mark of marks) {
      const colour = new Color(mark.colour);
      for (const point of pointsOf(mark)) {
        positions.push(...this.placed.place(point, mark.occurrence));
        colours.push(...colour);
      }
    }
    return { positions, colours };
  }
}
