import { textRefusal } from "./checks";
import { byId, element, fill } from "./dom";
import { makeDrafts, parseParameters } from "./drafts";
import { checkedParameters } from "./feedback";
import type { Store } from "./store";

const usualTypes = ["planar feature", "through hole", "blind hole", "pocket", "through slot", "boss"];
const usualCategories = ["design feature", "machining feature", "assembly feature"];

function connectSuggestions(store: Store): void {
  const suggest = (id: string, words: string[]) =>
    fill(
      byId(id),
      [...new Set(words)].map((value) => element("option", { value })),
    );
  store.watch(["drafts"], () => {
    suggest("types", store.model.features.map(({ type }) => type).concat(usualTypes));
    suggest("categories", store.model.features.map(({ category }) => category).concat(usualCategories));
  });
}

/** The form that turns picked faces into tags. */
export function connectTagForm(store: Store): void {
  const form = byId<HTMLFormElement>("tag");
  const field = (name: string) => form.elements.namedItem(name) as HTMLInputElement;
  const { model } = store;
  let made = 0;
  store.watch(["picks", "attaching"], () => {
    const items = store.state.picks.map(({ occurrence }) => model.records.occurrences[occurrence].item);
    form.hidden = items.length === 0 || store.state.attaching !== undefined;
    byId("one-occurrence").hidden = items.every((item) => model.occurrencesOfItem(item).length < 2);
  });
  const texts = ["type", "category", "name"].map(field);
  for (const text of texts)
    text.addEventListener("input", () => text.setCustomValidity(textRefusal(text.value) ?? ""));
  const checked = () =>
    checkedParameters(model, form, field("parameters"), parseParameters(field("parameters").value));
  field("parameters").addEventListener("input", checked);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const parameters = checked();
    if (!parameters) return;
    const [type, category, name] = texts.map(({ value }) => value.trim());
    const oneOccurrence = field("occurrence").checked && !byId("one-occurrence").hidden;
    const entry = { type, category, name, parameters, oneOccurrence };
    const drafts = makeDrafts(model, store.state.picks, entry, () => `N${++made}`);
    field("name").value = "";
    store.change({
      drafts: store.state.drafts.concat(drafts),
      search: "",
      only: undefined,
      picks: [],
      selection: undefined,
    });
    byId("download").focus();
  });
  connectSuggestions(store);
}
