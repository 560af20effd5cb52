import { byId, element, fill } from "./dom";
import { assemblyOutline, type Branch, featureOutline, flatten, keyOf } from "./outline";
import type { Palette } from "./palette";
import { listKeys, type Store } from "./store";
import { rowContent } from "./tree_row";
import { counted } from "./wording";

const rowHeight = 26;
const indent = 14;
/** A list of more features than this starts with its types closed. */
const mostOpenFeatures = 24;
const mostOpenOccurrences = 200;

/** The list of features, or the assembly tree. Only the rows in sight exist, so that its length does not matter. */
export class Tree {
  private readonly view = byId("tree");
  private roots: Branch[] = [];
  private byKey = new Map<string, Branch>();
  private rows: Branch[] = [];
  private readonly opened = new Map<string, boolean>();

  constructor(
    private readonly store: Store,
    private readonly palette: Palette,
    private readonly zoom: () => void,
  ) {
    store.watch(["search", "only"], () => this.opened.clear());
    store.watch([...listKeys, "listing"], () => this.rebuild());
    store.watch(["selection", "picks", "listing"], () => this.reveal());
    store.watch(["hidden", "unit"], () => this.draw());
    this.view.addEventListener("scroll", () => this.draw());
    this.view.addEventListener("keydown", (event) => this.onKey(event));
    new ResizeObserver(() => this.draw()).observe(this.view);
  }

  /** Moves the keyboard to the first feature. */
  enter(): void {
    const first = this.roots[0]?.children[0]?.children[0] ?? this.roots[0];
    if (first) this.store.select(first.selection);
    this.view.focus();
  }

  private get selected(): Branch | undefined {
    const { selection, picks, listing } = this.store.state;
    if (listing === "features" || picks.length === 0) return selection && this.byKey.get(keyOf(selection));
    const { occurrence } = picks[0];
    const { item } = this.store.model.records.occurrences[occurrence];
    return this.byKey.get(keyOf({ kind: "item", item, occurrence }));
  }

  private isOpen(branch: Branch): boolean {
    const { state, listed, model } = this.store;
    const isShort =
      state.listing === "features"
        ? listed.length <= mostOpenFeatures
        : model.records.occurrences.length <= mostOpenOccurrences;
    const atFirst = branch.level === 1 || isShort;
    return branch.children.length > 0 && (this.opened.get(branch.key) ?? atFirst);
  }

  private setOpen(branch: Branch, open: boolean): void {
    this.opened.set(branch.key, open);
    this.layOut();
  }

  private rebuild(): void {
    const { listed, model, narrowed, state } = this.store;
    this.roots = (state.listing === "features" ? featureOutline : assemblyOutline)(this.store);
    this.byKey = new Map(flatten(this.roots, () => true).map((branch) => [branch.key, branch]));
    byId("found").textContent = narrowed
      ? `${listed.length} of ${counted(model.features.length, "feature")}`
      : "";
    this.layOut();
  }

  private layOut(): void {
    this.rows = flatten(this.roots, (branch) => this.isOpen(branch));
    byId("rows").style.height = `${this.rows.length * rowHeight}px`;
    this.draw();
  }

  private reveal(): void {
    const { selected, view } = this;
    for (let above = selected?.parent; above; above = above.parent) {
      if (!this.isOpen(above)) this.setOpen(above, true);
    }
    if (selected) {
      const top = this.rows.indexOf(selected) * rowHeight;
      view.scrollTop = Math.min(Math.max(view.scrollTop, top + rowHeight - view.clientHeight), top);
    }
    this.draw();
  }

  private draw(): void {
    const first = Math.floor(this.view.scrollTop / rowHeight);
    const inSight = this.rows.slice(first, first + Math.ceil(this.view.clientHeight / rowHeight) + 1);
    fill(
      byId("rows"),
      inSight.map((branch, i) => this.row(branch, first + i)),
    );
    const current = this.view.querySelector(".current");
    this.view.setAttribute("aria-activedescendant", current?.id ?? "");
  }

  private row(branch: Branch, position: number): HTMLElement {
    const twisty = element("span", { class: "twisty" });
    const isCurrent = branch === (this.selected ?? this.rows[0]);
    const attributes = {
      id: `row-${position}`,
      role: "treeitem",
      class: `row ${branch.selection.kind}${isCurrent ? " current" : ""}`,
      "aria-level": branch.level,
      "aria-selected": branch === this.selected,
      "aria-expanded": branch.children.length > 0 ? this.isOpen(branch) : undefined,
    };
    const row = element("div", attributes, twisty, ...rowContent(this.store, this.palette, branch));
    Object.assign(row.style, {
      top: `${position * rowHeight}px`,
      height: `${rowHeight}px`,
      paddingLeft: `${(branch.level - 0.5) * indent}px`,
    });
    row.addEventListener("click", ({ target, detail }) => {
      if (target instanceof HTMLInputElement || target instanceof HTMLButtonElement) return;
      if (target === twisty && branch.children.length > 0) return this.setOpen(branch, !this.isOpen(branch));
      this.opened.set(branch.key, true);
      this.layOut();
      this.store.select(branch.selection);
      if (detail > 1) this.zoom();
    });
    return row;
  }

  private onKey(event: KeyboardEvent): void {
    const { selected, rows } = this;
    const at = selected ? rows.indexOf(selected) : -1;
    const page = Math.floor(this.view.clientHeight / rowHeight);
    const go = (branch?: Branch) => branch && this.store.select(branch.selection);
    const step = (by: number) => go(rows[Math.min(Math.max(at + by, 0), rows.length - 1)]);
    const actions: Partial<Record<string, () => void>> = {
      ArrowDown: () => step(1),
      ArrowUp: () => step(-1),
      PageDown: () => step(page),
      PageUp: () => step(-page),
      End: () => step(rows.length),
      Home: () => step(-rows.length),
      ArrowRight: () => selected && (this.isOpen(selected) ? step(1) : this.setOpen(selected, true)),
      ArrowLeft: () =>
        selected && (this.isOpen(selected) ? this.setOpen(selected, false) : go(selected.parent)),
      Enter: () => (selected ? this.zoom() : step(0)),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }
}
