import type { Face, Unit } from "./data";
import { byId, type Child, element, fill, quiet } from "./dom";
import type { Spot } from "./model";
import { factsOf, factTable, featureLink, list, section } from "./panel";
import type { Store } from "./store";
import { area, counted, faceName, itemName, length, number, position, triple } from "./wording";

function surfaceOf({ surface = "", concave }: Face): string {
  return concave === undefined ? surface : `${surface}, ${concave ? "concave" : "convex"}`;
}

function describeFace(store: Store, spot: Spot): Child[] {
  const { model } = store;
  const face = model.facesAt(spot.occurrence)[spot.face];
  const path = model.records.occurrences[spot.occurrence].path;
  const { unit } = store.state;
  const facts = factsOf({
    name: face.name,
    item: path && itemName(model.itemAt(spot.occurrence)),
    occurrence: path,
    surface: surfaceOf(face),
    diameter: face.diameter !== undefined && `${length(face.diameter, unit)} ${unit}`,
    radius: face.radius !== undefined && `${length(face.radius, unit)} ${unit}`,
    angle: face.angle !== undefined && `${number(face.angle)}°`,
    area: face.area !== undefined && area(face.area, unit),
    centroid: face.centroid && `${position(face.centroid, unit)} ${unit}`,
    normal: face.normal && triple(face.normal, 4),
    axis: face.axis && triple(face.axis, 4),
  });
  const { selection } = store.state;
  const others = model
    .featuresAt(spot)
    .filter((feature) => selection?.kind !== "feature" || feature !== selection.feature);
  return [
    element(
      "h2",
      {},
      face.step_id ? `Face #${face.step_id} ` : `Face${face.index}`,
      !!face.step_id && quiet(`Face${face.index}`),
    ),
    factTable([...facts, ...(face.attributes ?? [])]),
    ...section(
      "Also on this face",
      list(others, (feature) => featureLink(store, feature)),
    ),
  ];
}

function describeFaces(faces: Face[], unit: Unit): Child[] {
  const total = faces.reduce((sum, face) => sum + (face.area ?? 0), 0);
  return [
    element("h2", {}, counted(faces.length, "face")),
    element("p", { class: "quiet" }, `${area(total, unit)} together`),
    list(faces, (face) => [
      faceName(face),
      quiet(` ${surfaceOf(face)} ${face.diameter ? `Ø${length(face.diameter, unit)}` : ""}`),
    ]),
  ];
}

/** Shows the numbers and measurements of the picked faces. */
export function connectFaceDetails(store: Store): void {
  store.watch(["picks", "unit"], () => {
    const { picks } = store.state;
    const faces = picks.map(({ occurrence, face }) => store.model.facesAt(occurrence)[face]);
    fill(
      byId("faces"),
      picks.length > 1
        ? describeFaces(faces, store.state.unit)
        : picks.flatMap((spot) => describeFace(store, spot)),
    );
  });
}
