import { placeDoubt, placeRefusal, threadsFor } from "./checks";
import type { Fact, Feature } from "./data";
import { byId, element, fill } from "./dom";
import { parseParameters } from "./drafts";
import { checkedParameters } from "./feedback";
import type { Edit, Store } from "./store";

/** The selected feature, if the model has it. */
function editable(store: Store): Feature | undefined {
  const { selection } = store.state;
  return selection?.kind === "feature" && selection.feature.status !== "new" ? selection.feature : undefined;
}

/** Without a change, the feature is as the model has it again. */
function record(store: Store, feature: Feature, change?: Edit): void {
  const edits = new Map(store.state.edits);
  const edit = change && { ...edits.get(feature), ...change };
  if (edit?.place || edit?.parameters?.length) edits.set(feature, edit);
  else edits.delete(feature);
  store.change({ edits, attaching: undefined, picks: [], selection: { kind: "feature", feature } });
  byId("download").focus({ preventScroll: true });
}

function threadIn(parameters: Fact[]): string | undefined {
  return parameters.find(({ name }) => name === "thread")?.value;
}

function connectValues(store: Store): void {
  const form = byId<HTMLFormElement>("edit");
  const field = (name: string) => form.elements.namedItem(name) as HTMLInputElement;
  const checked = (feature: Feature) => {
    const [thread, others] = [field("thread").value.trim(), parseParameters(field("values").value)];
    const changed =
      thread === (threadIn(feature.parameters) ?? "") ? [] : [{ name: "thread", value: thread }];
    const isTwice = typeof others !== "string" && changed.length > 0 && threadIn(others) !== undefined;
    const parsed = isTwice
      ? "There are two values for thread."
      : typeof others === "string"
        ? others
        : [...changed, ...others];
    return checkedParameters(store.model, form, field("values"), parsed, feature);
  };
  store.watch(["selection", "attaching"], () => {
    const feature = editable(store);
    form.hidden = !feature || store.state.attaching !== undefined;
    if (!feature) return;
    const pending = store.state.edits.get(feature)?.parameters ?? [];
    field("thread").value = threadIn([...pending, ...feature.parameters]) ?? "";
    field("values").value = pending
      .flatMap(({ name, value }) => (name === "thread" ? [] : `${name} = ${value}`))
      .join("\n");
    const threads = threadsFor(store.model, feature);
    fill(
      byId("threads"),
      threads.map(({ name }) => element("option", { value: name })),
    );
    byId("undo").hidden = !store.state.edits.has(feature);
    checked(feature);
  });
  const on = (target: HTMLElement, type: string, act: (feature: Feature) => void) =>
    target.addEventListener(type, (event) => {
      event.preventDefault();
      const feature = editable(store);
      if (feature) act(feature);
    });
  on(form, "input", checked);
  on(byId("undo"), "click", (feature) => record(store, feature));
  on(form, "submit", (feature) => {
    const parameters = checked(feature);
    if (parameters) record(store, feature, { parameters });
  });
}

function connectAttaching(store: Store): void {
  const confirm = byId<HTMLButtonElement>("attach-here");
  byId("attach").addEventListener("click", () =>
    store.change({ attaching: editable(store), selection: undefined, picks: [] }),
  );
  byId("attach-cancel").addEventListener("click", () => store.change({ attaching: undefined, picks: [] }));
  const picked = () => {
    const { picks } = store.state;
    const items = new Set(picks.map(({ occurrence }) => store.model.records.occurrences[occurrence].item));
    return { items: [...items], faces: [...new Set(picks.map(({ face }) => face))] };
  };
  store.watch(["attaching", "picks"], () => {
    const { attaching, edits } = store.state;
    byId("attaching").hidden = !attaching;
    if (!attaching) return;
    const { items, faces } = picked();
    const typed = edits.get(attaching)?.parameters ?? [];
    const refusal =
      items.length > 1
        ? "A feature lies on one part."
        : items.length > 0 && placeRefusal(store.model, attaching, items[0], faces, typed);
    fill(byId("attach-refusal"), [refusal || placeDoubt(store.model, attaching, typed)]);
    confirm.disabled = items.length === 0 || Boolean(refusal);
    confirm.textContent = `Put ${attaching.id} on these faces`;
  });
  confirm.addEventListener("click", () => {
    const { items, faces } = picked();
    if (store.state.attaching) record(store, store.state.attaching, { place: { item: items[0], faces } });
  });
}

/** The forms that change a feature of the model: its values, and the faces that it lies on. */
export function connectEditForm(store: Store): void {
  connectValues(store);
  connectAttaching(store);
}
