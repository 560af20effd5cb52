export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function byId<T extends Element = HTMLElement>(id: string): T {
  const found = document.querySelector<T>(`#${id}`);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/** Replaces the children. Strings become text nodes, never markup. */
export function fill<T extends Element>(parent: T, children: Child[]): T {
  parent.replaceChildren();
  for (const child of children) if (child) parent.append(child);
  return parent;
}

function withAttributes<T extends Element>(node: T, attributes: Attributes): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) node.setAttribute(name, String(value));
  }
  return node;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(withAttributes(document.createElement(tag), attributes), children);
}

export function figure(
  tag: keyof SVGElementTagNameMap,
  attributes: Attributes,
  ...children: Child[]
): Element {
  return fill(
    withAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes),
    children,
  );
}

export function button(attributes: Attributes, action: () => void, ...children: Child[]): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, ...children);
  made.addEventListener("click", action);
  return made;
}

export function swatch(colour: string): HTMLElement {
  const made = element("span", { class: "swatch" });
  made.style.background = colour;
  return made;
}

export function quiet(text: string): HTMLElement {
  return element("span", { class: "quiet" }, text);
}
