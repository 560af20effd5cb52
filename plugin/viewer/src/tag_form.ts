import { byId, element, fill } from "./dom";
import { draftsAsJson, makeDrafts, parseParameters } from "./drafts";
import type { Store } from "./store";
import { counted } from "./wording";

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

function connectDownload(store: Store): void {
  const download = byId("download");
  let saved = store.state.drafts;
  store.watch(["drafts"], () => {
    download.hidden = store.state.drafts.length === 0;
    download.textContent = `Download ${counted(store.state.drafts.length, "new tag")}`;
  });
  download.addEventListener("click", () => {
    saved = store.state.drafts;
    const href = URL.createObjectURL(
      new Blob([draftsAsJson(store.model, saved)], { type: "application/json" }),
    );
    element("a", {
      href,
      download: `${store.model.records.title.replace(/\.[^.]*$/, "")}-tags.json`,
    }).click();
  });
  addEventListener("beforeunload", (event) => {
    if (store.state.drafts.some((draft) => !saved.includes(draft))) event.preventDefault();
  });
}

/** The form that turns picked faces into tags, and the button that downloads them. */
export function connectTagForm(store: Store): void {
  const form = byId<HTMLFormElement>("tag");
  const field = (name: string) => form.elements.namedItem(name) as HTMLInputElement;
  const { model } = store;
  let made = 0;
  store.watch(["picks"], () => {
    const items = store.state.picks.map(({ occurrence }) => model.records.occurrences[occurrence].item);
    form.hidden = items.length === 0;
    byId("one-occurrence").hidden = items.every((item) => model.occurrencesOfItem(item).length < 2);
  });
  field("parameters").addEventListener("input", () => {
    const parsed = parseParameters(field("parameters").value);
    field("parameters").setCustomValidity(typeof parsed === "string" ? parsed : "");
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const parameters = parseParameters(field("parameters").value);
    if (typeof parameters === "string") return;
    const [type, category, name] = ["type", "category", "name"].map((key) => field(key).value.trim());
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
  connectDownload(store);
}
