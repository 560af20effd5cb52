import { Box2, Vector2 } from "three";

import type { Camera } from "./camera";
import { figure } from "./dom";
import type { Aimed } from "./pointers";

/** As shares of a balloon's height. */
const letterWidth = 0.33;
const reaches = [1.6, 2.5, 3.6, 5];
const turns = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map((step) => (step * Math.PI) / 6);

/**
 * Each label, with a line to its point, where it covers no other label or point. A dashed line ends out of sight.
 * One that finds no room is left out, so the first ones should be those that matter most.
 */
export function drawBalloons(aimed: Aimed[], camera: Camera, size: Vector2, height = 20): Element[] {
  const picture = new Box2(new Vector2(), size);
  const inPicture = aimed
    .map((one) => ({ ...one, at: camera.toScreen(one.point) }))
    .filter(({ at }) => picture.containsPoint(at));
  const taken = inPicture.map(({ at }) => new Box2().setFromCenterAndSize(at, new Vector2(8, 8)));
  // The compass is there.
  taken.push(new Box2(size.clone().subScalar(5 * height), size));
  const labels: Box2[] = [];
  const lines: Vector2[] = [];
  return inPicture.flatMap(({ label, kind, inSight, at }) => {
    const extent = new Vector2(height * Math.max(1, 0.4 + letterWidth * label.length), height);
    const outwards = at.clone().addScaledVector(size, -0.5).angle();
    const boxAt = (spot: Vector2) => new Box2().setFromCenterAndSize(spot, extent).expandByScalar(1);
    const lineTo = (spot: Vector2) =>
      [0.25, 0.4, 0.55, 0.7, 0.85].map((share) => at.clone().lerp(spot, share));
    const isFree = (spot: Vector2) => {
      const box = boxAt(spot);
      return picture.containsBox(box) && !taken.some((other) => other.intersectsBox(box));
    };
    const isClear = (spot: Vector2) => {
      const [box, line] = [boxAt(spot), lineTo(spot)];
      return (
        !lines.some((point) => box.containsPoint(point)) &&
        !labels.some((other) => line.some((point) => other.containsPoint(point)))
      );
    };
    const spots = reaches.flatMap((reach) =>
      turns.map((turn) =>
        new Vector2(reach * height, 0).rotateAround(new Vector2(), outwards + turn).add(at),
      ),
    );
    const spot = spots.find((one) => isFree(one) && isClear(one)) ?? spots.find(isFree);
    if (!spot) return [];
    taken.push(boxAt(spot));
    labels.push(boxAt(spot));
    lines.push(...lineTo(spot));
    const corner = spot.clone().addScaledVector(extent, -0.5);
    return figure(
      "g",
      { class: `balloon ${kind}${inSight ? "" : " behind"}` },
      figure("path", { d: `M${at.x} ${at.y}L${spot.x} ${spot.y}` }),
      figure("circle", { cx: at.x, cy: at.y, r: 1.6 }),
      figure("rect", {
        x: corner.x,
        y: corner.y,
        width: extent.x,
        height,
        rx: kind === "datum" ? 0 : height / 2,
      }),
      figure("text", { x: spot.x, y: spot.y, "font-size": 0.56 * height }, label),
    );
  });
}
