import { button, byId, element, fill, quiet, swatch } from "./dom";
import type { Palette } from "./palette";
import type { Store } from "./store";

const mostEntries = 200;

/** Says what the colours mean. Pressing an entry narrows the list and the picture to it. */
export function connectLegend(store: Store, palette: Palette): void {
  const buttons = new Map<string, HTMLElement>();
  store.watch(["colourBy", "drafts"], () => {
    buttons.clear();
    for (const [key, { colour, count }] of [...palette.entries].slice(0, mostEntries)) {
      const toggle = () =>
        store.change({ only: store.state.only === key ? undefined : key, selection: undefined });
      const label = element("span", { class: "label" }, key);
      buttons.set(
        key,
        button({ title: key }, toggle, swatch(colour), label, count > 0 && quiet(String(count))),
      );
    }
    fill(
      byId("legend"),
      [...buttons.values()].map((entry) => element("li", {}, entry)),
    );
  });
  store.watch(["colourBy", "drafts", "only"], () => {
    for (const [key, entry] of buttons) entry.setAttribute("aria-pressed", String(key === store.state.only));
  });
}
