import { byId, element } from "./dom";
import { changesAsJson } from "./drafts";
import type { Store } from "./store";
import { counted } from "./wording";

/** The button that saves the new tags and the changes for `shapemark apply`. */
export function connectDownload(store: Store): void {
  const download = byId("download");
  const count = () => store.state.drafts.length + store.state.edits.size;
  let saved = true;
  store.watch(["drafts", "edits"], () => {
    saved = download.hidden = count() === 0;
    download.textContent = `Download ${counted(count(), "change")}`;
  });
  download.addEventListener("click", () => {
    saved = true;
    const text = changesAsJson(store.model, store.state.drafts, store.state.edits);
    const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
    element("a", {
      href,
      download: `${store.model.records.title.replace(/\.[^.]*$/, "")}-tags.json`,
    }).click();
  });
  addEventListener("beforeunload", (event) => {
    if (!saved) event.preventDefault();
  });
}
