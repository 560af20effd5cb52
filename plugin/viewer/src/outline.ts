import { groupBy, isAttached } from "./model";
import type { Selection, Store } from "./store";
import { naturalOrder } from "./wording";

/** An item, a type of feature in it, or a feature; or an occurrence. */
export interface Branch {
  selection: Selection;
  /** The same for the same branch in every outline. */
  key: string;
  level: number;
  parent?: Branch;
  children: Branch[];
  count: number;
}

export function keyOf(selection: Selection): string {
  if (selection.kind === "feature") return `feature ${selection.feature.status} ${selection.feature.id}`;
  if (selection.kind === "group") return `group ${selection.item} ${selection.type}`;
  return `item ${selection.item} ${selection.occurrence}`;
}

function branch(selection: Selection, count: number, parent?: Branch): Branch {
  const made = {
    selection,
    key: keyOf(selection),
    level: (parent?.level ?? 0) + 1,
    parent,
    children: [],
    count,
  };
  parent?.children.push(made);
  return made;
}

/** Every occurrence, nested as in the assembly. */
export function assemblyOutline({ model }: Store): Branch[] {
  const branches: Branch[] = [];
  for (const [occurrence, { item, parent }] of model.records.occurrences.entries())
    branches.push(branch({ kind: "item", item, occurrence }, 0, branches[parent ?? -1]));
  return model.childrenOf().map((root) => branches[root]);
}

/** The listed features by item and type. Items with features come first. */
export function featureOutline(store: Store): Branch[] {
  const byItem = groupBy(store.listed, (feature) => feature.item);
  const words = store.state.search.trim().toLowerCase();
  const roots = store.model.records.items.flatMap(({ id, name, part }, item) => {
    const own = byItem.get(item) ?? [];
    const named =
      store.state.only === undefined
        ? `${id} ${name}`.toLowerCase().includes(words)
        : store.state.only === id;
    if (own.length === 0 && !(named && (part || words))) return [];
    const root = branch({ kind: "item", item }, own.filter(isAttached).length);
    const types = [...groupBy(own, (feature) => feature.type)].sort(([a], [b]) => naturalOrder(a, b));
    for (const [type, features] of types) {
      const group = branch({ kind: "group", item, type, features }, features.filter(isAttached).length, root);
      for (const feature of features) branch({ kind: "feature", feature }, 1, group);
    }
    return root;
  });
  return roots.sort((a, b) => Number(b.count > 0) - Number(a.count > 0));
}

export function flatten(branches: Branch[], isOpen: (branch: Branch) => boolean): Branch[] {
  return branches.flatMap((branch) =>
    isOpen(branch) ? [branch, ...flatten(branch.children, isOpen)] : branch,
  );
}
