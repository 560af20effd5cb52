import { readBinary, readRecords, type Unit } from "./data";
import { connectDetails } from "./details";
import { byId, element, fill } from "./dom";
import { connectDownload } from "./download";
import { connectEditForm } from "./edit_form";
import { connectFaceDetails } from "./face_details";
import { connectLegend } from "./legend";
import { isAttached, Model } from "./model";
import { Palette } from "./palette";
import { connectPrintout } from "./printout";
import { Stage } from "./stage";
import { connectStage } from "./stage_input";
import { type ColourBy, Store } from "./store";
import { connectTagForm } from "./tag_form";
import { Tree } from "./tree";
import { counted } from "./wording";

type Shortcuts = Partial<Record<string, () => void>>;

function connectHeader(store: Store): void {
  const { title, schema, items, features } = store.model.records;
  const parts = items.filter((item) => item.part).length;
  const placed = store.model.placed.length;
  const attached = features.filter(isAttached).length;
  document.title = byId("title").textContent = title;
  byId("summary").textContent = [
    counted(attached, "feature") +
      (attached < features.length ? `, and ${features.length - attached} detached` : ""),
    counted(parts, "part") + (placed > parts ? ` in ${placed} places` : ""),
    schema,
  ].join(" · ");

  const colourBy = byId<HTMLSelectElement>("colour-by");
  const fade = byId<HTMLInputElement>("fade");
  if (features.length === 0 && parts > 1) store.change({ colourBy: "item", listing: "assembly" });
  colourBy.value = store.state.colourBy;
  fade.checked = store.state.fade;
  colourBy.addEventListener("change", () =>
    store.change({ colourBy: colourBy.value as ColourBy, only: undefined }),
  );
  const unit = byId<HTMLSelectElement>("unit");
  unit.value = store.state.unit;
  unit.addEventListener("change", () => store.change({ unit: unit.value as Unit }));
  fade.addEventListener("change", () => store.change({ fade: fade.checked }));
}

function connectListing(store: Store): void {
  const tabs = (["features", "assembly"] as const).map((listing) => ({
    listing,
    tab: byId(`list-${listing}`),
  }));
  byId("listings").hidden = store.model.records.occurrences.length < 2;
  for (const { listing, tab } of tabs) tab.addEventListener("click", () => store.change({ listing }));
  byId("show-all").addEventListener("click", () => store.change({ hidden: new Set() }));
  store.watch(["listing", "hidden"], () => {
    for (const { listing, tab } of tabs)
      tab.setAttribute("aria-pressed", String(listing === store.state.listing));
    byId("show-all").hidden = store.state.hidden.size === 0;
  });
}

function connectSearch(store: Store, tree: Tree): void {
  const search = byId<HTMLInputElement>("search");
  store.watch(["search"], () => (search.value = store.state.search));
  search.addEventListener("input", () =>
    store.change({ listing: "features", search: search.value, selection: undefined, picks: [] }),
  );
  search.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowDown" && event.key !== "Enter") return;
    event.preventDefault();
    tree.enter();
  });
}

/** A link such as page.html#F3 opens with that feature selected. */
function connectAddress(store: Store): void {
  const follow = () => {
    const feature = store.model.features.find(({ id }) => location.hash === `#${encodeURIComponent(id)}`);
    if (feature) store.select({ kind: "feature", feature });
  };
  addEventListener("hashchange", follow);
  follow();
}

function selectionShortcuts(store: Store): Shortcuts {
  const ifChosen = (act: (occurrences: number[]) => void) => () => {
    const chosen = store.chosenOccurrences();
    if (chosen.length > 0 && store.model.placed.length > 1) act(chosen);
  };
  return {
    "/": () => byId("search").focus(),
    escape: () => {
      const { selection, picks } = store.state;
      if (selection || picks.length > 0) store.select();
      else store.change({ search: "", only: undefined });
    },
    h: ifChosen((occurrences) => store.toggleHidden(occurrences)),
    i: ifChosen((occurrences) => store.isolate(occurrences)),
  };
}

function connectShortcuts(shortcuts: Shortcuts): void {
  addEventListener("keydown", (event) => {
    const typing =
      event.target instanceof Element && event.target.matches("input:not([type=checkbox]), textarea, select");
    const action = shortcuts[event.key.toLowerCase()];
    if (!action || typing || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}

async function openStage(store: Store, palette: Palette): Promise<Stage | undefined> {
  const canvas = byId<HTMLCanvasElement>("canvas");
  const context = "DecompressionStream" in window && canvas.getContext("webgl2", { antialias: true });
  if (context) return new Stage(canvas, context, store, palette, await readBinary());
  const apology =
    "This browser cannot draw the model, for which it needs WebGL 2. The list of features still works.";
  fill(byId("picture"), [element("p", { class: "quiet" }, apology)]);
  return undefined;
}

async function start(): Promise<void> {
  const store = new Store(new Model(readRecords()));
  const palette = new Palette(store);
  connectHeader(store);
  // The legend takes its room before the model is fitted into what is left.
  connectLegend(store, palette);
  connectListing(store);
  const stage = await openStage(store, palette);
  connectSearch(store, new Tree(store, palette, () => stage?.fit()));
  connectDetails(store, palette);
  connectFaceDetails(store);
  connectTagForm(store);
  connectDownload(store);
  connectEditForm(store);
  connectPrintout(store, stage);
  connectShortcuts({ ...selectionShortcuts(store), ...(stage && connectStage(stage, store)) });
  connectAddress(store);
  document.body.setAttribute("aria-busy", "false");
}

void start();
