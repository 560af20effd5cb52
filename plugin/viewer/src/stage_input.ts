import { views } from "./camera";
import { byId, element, fill, quiet } from "./dom";
import { withSigns } from "./signs";
import type { Stage } from "./stage";
import type { Store } from "./store";
import { faceName } from "./wording";

/** A pointer that moves no further than this many pixels while down has clicked. */
const clickSlack = 4;
const tooltipDelay = 120;
const tooltipGap = 14;
const turnStep = Math.PI / 12;
const slideStep = 0.04;
const zoomStep = 1.25;

const arrowKeys: Partial<Record<string, [right: number, up: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

function connectPicking(stage: Stage, store: Store): void {
  let down: PointerEvent | undefined;
  stage.canvas.addEventListener("pointerdown", (event) => (down = event));
  stage.canvas.addEventListener("click", (event) => {
    if (down && Math.hypot(event.offsetX - down.offsetX, event.offsetY - down.offsetY) > clickSlack) return;
    // The second click of a double click would meet the faces that the first has faded.
    if (event.detail > 1) return stage.fit();
    store.pick(stage.faceAt(event.offsetX, event.offsetY), event.shiftKey || event.ctrlKey || event.metaKey);
  });
}

function connectTooltip(stage: Stage, store: Store): void {
  const tooltip = byId("tooltip");
  let timer: number | undefined;
  const hide = () => {
    clearTimeout(timer);
    tooltip.hidden = true;
  };
  const show = (x: number, y: number) => {
    const spot = stage.faceAt(x, y);
    if (!spot) return;
    const face = store.model.facesAt(spot.occurrence)[spot.face];
    const feature = store.listedAt(spot);
    fill(tooltip, [
      feature &&
        element(
          "div",
          {},
          element("b", {}, feature.id),
          ...withSigns(
            ` ${[feature.name || feature.type, store.calloutOf(feature)].filter(Boolean).join(" · ")}`,
          ),
        ),
      quiet(`${faceName(face)} ${face.surface ?? ""}`),
    ]).hidden = false;
    tooltip.style.left = `${Math.min(x + tooltipGap, stage.canvas.clientWidth - tooltip.offsetWidth)}px`;
    tooltip.style.top = `${Math.min(y + tooltipGap, stage.canvas.clientHeight - tooltip.offsetHeight)}px`;
  };
  stage.canvas.addEventListener("pointermove", ({ buttons, offsetX, offsetY }) => {
    hide();
    if (buttons === 0) timer = window.setTimeout(() => show(offsetX, offsetY), tooltipDelay);
  });
  for (const name of ["pointerleave", "pointerdown"]) stage.canvas.addEventListener(name, hide);
  stage.camera.controls.addEventListener("change", hide);
}

function connectKeys(stage: Stage, store: Store): void {
  const { canvas, camera } = stage;
  canvas.addEventListener("keydown", (event) => {
    const [right, up] = arrowKeys[event.key] ?? [0, 0];
    if (event.key === "Enter")
      store.pick(stage.faceAt(canvas.clientWidth / 2, canvas.clientHeight / 2), event.shiftKey);
    else if (right === 0 && up === 0) return;
    else if (event.shiftKey) camera.slide(right * slideStep, up * slideStep);
    else camera.turn(right * turnStep, -up * turnStep);
    event.preventDefault();
  });
}

function connectSection(stage: Stage): void {
  const axis = byId<HTMLSelectElement>("section-axis");
  const share = byId<HTMLInputElement>("section-share");
  const cut = () => {
    share.hidden = axis.selectedIndex === 0;
    stage.cut(axis.selectedIndex - 1, share.valueAsNumber);
  };
  for (const input of [axis, share]) input.addEventListener("input", cut);
}

/** Lets pointer, keyboard and toolbar work the stage. Returns the keys that work anywhere in the page. */
export function connectStage(stage: Stage, store: Store): Record<string, () => void> {
  connectPicking(stage, store);
  connectTooltip(stage, store);
  connectKeys(stage, store);
  connectSection(stage);
  const shortcuts: Record<string, () => void> = {
    f: () => stage.fit(),
    "+": () => stage.camera.magnify(zoomStep),
    "=": () => stage.camera.magnify(zoomStep),
    "-": () => stage.camera.magnify(1 / zoomStep),
  };
  byId("fit").addEventListener("click", shortcuts.f);
  Object.entries(views).forEach(([name, direction], position) => {
    const look = () => {
      stage.camera.lookFrom(direction);
      stage.fitAll();
      stage.cutAgain();
    };
    shortcuts[position + 1] = look;
    document.querySelector(`[data-view=${name}]`)?.addEventListener("click", look);
  });
  return shortcuts;
}
