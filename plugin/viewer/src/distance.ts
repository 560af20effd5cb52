import { Matrix4, Vector3 } from "three";

import type { Feature } from "./data";
import { button, type Child, element } from "./dom";
import type { Appearance } from "./model";
import { factsOf, factTable, section } from "./panel";
import type { Store } from "./store";
import { length, position } from "./wording";

const parallel = 1e-6;

/** In the root's space. */
function placementOf(store: Store, { feature, occurrence }: Appearance) {
  const { frame } = store.model.records.occurrences[occurrence] ?? {};
  if (!feature.placement || feature.status || !frame) return undefined;
  const [x, y, z, shift] = frame.map((vector) => new Vector3(...vector));
  const toRoot = new Matrix4().makeBasis(x, y, z).setPosition(shift);
  return {
    origin: new Vector3(...feature.placement.origin).applyMatrix4(toRoot),
    axis: new Vector3(...feature.placement.axis).transformDirection(toRoot),
  };
}

/** How far a feature is from the one chosen before. It is taken at the occurrence that was clicked, or at its first. */
export function distances(store: Store, feature: Feature): Child[] {
  const { model, state } = store;
  const { measuringFrom: from, unit } = state;
  const here = { feature, occurrence: state.picks[0]?.occurrence ?? model.occurrencesOf(feature)[0] };
  const [start, end] = [from && placementOf(store, from), placementOf(store, here)];
  const choose = button({}, () => store.change({ measuringFrom: here }), "Measure from here");
  if (!end) return [];
  if (!from || !start) return [choose];
  if (from.feature === feature && from.occurrence === here.occurrence)
    return [element("p", { class: "quiet" }, "Select another feature to see how far away it is.")];
  const step = end.origin.sub(start.origin);
  const areParallel = end.axis.clone().cross(start.axis).length() < parallel;
  const [fromPath, toPath] = [from, here].map(({ occurrence }) => model.records.occurrences[occurrence].path);
  const facts = factsOf({
    distance: `${length(step.length(), unit)} ${unit}`,
    "x, y, z": position(step.toArray(), unit),
    "between axes": areParallel && `${length(step.clone().cross(end.axis).length(), unit)} ${unit}`,
    "from, to": fromPath && `${fromPath}, ${toPath}`,
  });
  return [...section(`From ${from.feature.id}, origin to origin`, factTable(facts)), choose];
}
