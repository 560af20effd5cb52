import {
  Group,
  LineSegments,
  Mesh,
  type Object3D,
  Scene,
  Vector2,
  Vector3,
  Vector4,
  WebGLRenderer,
  WebGLRenderTarget,
} from "three";

import { compass, drawPlacements } from "./axes";
import { drawBalloons } from "./balloons";
import { Camera } from "./camera";
import { byId, element, fill } from "./dom";
import { Geometry } from "./geometry";
import { Marks } from "./marks";
import { makeMaterials, type Materials } from "./materials";
import type { Appearance, Spot } from "./model";
import { paint } from "./paint";
import type { Palette } from "./palette";
import { aim, datumPointers, type Pointer, rowPointers } from "./pointers";
import { Section } from "./section";
import { Slots } from "./slots";
import { listKeys, type Store } from "./store";

/** Pixels of a printed picture to each of the sheet's. */
const printScale = 2;
/** How many places a balloon tries for one in sight, and how many tests against occurrences a frame has time for. */
const mostTries = 16;
const raysPerFrame = 100_000;

/** The 3D picture. It is drawn only when something has changed. */
export class Stage {
  readonly camera: Camera;
  readonly geometry: Geometry;
  private readonly renderer: WebGLRenderer;
  private readonly slots: Slots;
  private readonly materials: Materials;
  private readonly scene = new Scene();
  private readonly ghosts = new Group();
  private readonly pickScene = new Scene();
  private readonly pickTarget = new WebGLRenderTarget(1, 1);
  /** By item. */
  private readonly parts = new Map<number, Object3D>();
  private readonly marks: Marks;
  private readonly section: Section;
  private cutting: [axis: number, share: number] = [-1, 0];
  private pointers: Pointer[] = [];
  private placements: Appearance[] = [];
  private frameRequested = false;

  constructor(
    readonly canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
    private readonly store: Store,
    private readonly palette: Palette,
    binary: ArrayBuffer,
  ) {
    this.renderer = new WebGLRenderer({ canvas, context, alpha: true });
    this.renderer.setClearColor(0, 0);
    this.slots = new Slots(store.model);
    this.geometry = new Geometry(store.model, this.slots, binary);
    const plane = new Vector4(0, 0, 0, 0);
    this.materials = makeMaterials(this.slots.texture, plane);
    this.section = new Section(this.geometry, this.materials, plane);
    this.camera = new Camera(canvas, this.geometry.radius);
    this.marks = new Marks(this.geometry);
    this.scene.add(this.ghosts, this.marks, this.section);
    this.addParts();

    this.resize();
    this.fit();
    new ResizeObserver(() => this.resize()).observe(canvas);
    this.camera.controls.addEventListener("change", () => this.redraw());
    canvas.addEventListener("webglcontextrestored", () => this.redraw());
    store.watch([...listKeys, "selection", "picks", "fade", "hidden", "unit"], () => this.repaint());
  }

  /** The face under a point of the canvas. One that stands out is taken even behind faded ones. */
  faceAt(x: number, y: number): Spot | undefined {
    const { renderer, materials, canvas } = this;
    if (this.section.covers(renderer, this.camera, x / canvas.clientWidth, y / canvas.clientHeight))
      return undefined;
    const pixel = new Uint32Array(1);
    this.camera.setViewOffset(canvas.clientWidth, canvas.clientHeight, Math.floor(x), Math.floor(y), 1, 1);
    renderer.setRenderTarget(this.pickTarget);
    for (const material of this.ghosts.visible
      ? [materials.pickSolid, materials.pickFaded]
      : [materials.pickSolid]) {
      this.pickScene.overrideMaterial = material;
      renderer.render(this.pickScene, this.camera);
      renderer.readRenderTargetPixels(this.pickTarget, 0, 0, 1, 1, new Uint8Array(pixel.buffer));
      if (pixel[0] !== 0) break;
    }
    renderer.setRenderTarget(null);
    this.camera.clearViewOffset();
    return pixel[0] === 0 ? undefined : this.slots.spotOf(pixel[0] - 1);
  }

  /** Zooms to what is selected, or else to all that is shown. */
  fit(): void {
    const outline = this.selectedOutline();
    this.camera.fit(outline.length > 0 ? outline : this.shownOutline());
  }

  /** Cuts away the side nearer to the viewer, at a share of the model's extent along an axis; -1 for no cut. */
  cut(axis: number, share: number): void {
    const away = new Vector3();
    if (axis >= 0)
      away.setComponent(
        axis,
        this.camera.getWorldDirection(new Vector3()).getComponent(axis) > 1e-3 ? -1 : 1,
      );
    const extent = this.shownOutline().map((point) => point.getComponent(Math.max(axis, 0)));
    const low = extent.reduce((a, b) => Math.min(a, b), Infinity);
    const high = extent.reduce((a, b) => Math.max(a, b), -Infinity);
    this.section.cut(away, (away.x + away.y + away.z) * (low + share * (high - low)));
    this.cutting = [axis, share];
    this.redraw();
  }

  /** Turns the cut towards the viewer again. */
  cutAgain(): void {
    this.cut(...this.cutting);
  }

  /** A picture of some occurrences, uncut and as `colour` paints them. `restore` must follow the last one. */
  photograph(
    camera: Camera,
    size: Vector2,
    shown: number[],
    colour: (slots: Slots) => void,
  ): HTMLCanvasElement {
    const items = new Set(shown.map((at) => this.store.model.records.occurrences[at].item));
    for (const [item, part] of this.parts) part.visible = items.has(item);
    this.ghosts.visible = this.marks.visible = false;
    this.section.cut(new Vector3(), 0);
    this.slots.hideAll();
    colour(this.slots);
    this.slots.texture.needsUpdate = true;
    this.renderer.setDrawingBufferSize(size.x, size.y, printScale);
    this.renderer.render(this.scene, camera);
    const copy = element("canvas", { width: this.canvas.width, height: this.canvas.height });
    copy.getContext("2d")?.drawImage(this.canvas, 0, 0);
    return copy;
  }

  restore(): void {
    for (const part of [this.marks, ...this.parts.values()]) part.visible = true;
    this.cutAgain();
    this.resize();
    this.repaint();
  }

  fitAll(): void {
    this.camera.fit(this.shownOutline());
  }

  private repaint(): void {
    const { store, geometry } = this;
    const painting = paint(store, this.palette, this.slots);
    this.ghosts.visible = painting.faded;
    this.marks.show(painting.marks);
    this.placements = this.selectedPlacements();
    const shown = new Set(store.state.selection || store.narrowed ? [] : store.shown);
    this.pointers = [...rowPointers(store, geometry, shown), ...datumPointers(store, geometry, shown)];
    this.redraw();
  }

  private shownOutline(): Vector3[] {
    return this.store.shown.flatMap((at) => this.geometry.outlineOf(at));
  }

  private selectedOutline(): Vector3[] {
    const { model, state } = this.store;
    if (state.selection?.kind === "item") {
      return model.placedWithin(state.selection).flatMap((at) => this.geometry.outlineOf(at));
    }
    if (!state.selection)
      return state.picks.flatMap((pick) => this.geometry.outlineOf(pick.occurrence, [pick.face]));
    return [...this.store.selectedFeatures()].flatMap((feature) =>
      model.occurrencesOf(feature).flatMap((at) => this.geometry.outlineOfFeature(feature, at)),
    );
  }

  private selectedPlacements(): Appearance[] {
    const { model, state } = this.store;
    if (!state.selection || state.selection.kind === "item") return [];
    const features = state.selection.kind === "group" ? state.selection.features : [state.selection.feature];
    const { hidden } = state;
    return features.flatMap((feature) =>
      model
        .occurrencesOf(feature)
        .flatMap((occurrence) => (hidden.has(occurrence) ? [] : { feature, occurrence })),
    );
  }

  private addParts(): void {
    const { materials } = this;
    for (const [item, { faces, edges }] of this.geometry.parts) {
      const part = new Group().add(
        new Mesh(faces, materials.faces),
        new LineSegments(edges, materials.edges),
      );
      this.parts.set(item, part);
      this.scene.add(part);
      this.ghosts.add(new Mesh(faces, materials.fadedFaces), new LineSegments(edges, materials.fadedEdges));
      this.pickScene.add(new Mesh(faces, materials.pickSolid));
    }
  }

  private resize(): void {
    const [width, height] = [this.canvas.clientWidth || 1, this.canvas.clientHeight || 1];
    this.renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    this.camera.resize(width, height);
    this.redraw();
  }

  private redraw(): void {
    if (this.frameRequested) return;
    this.frameRequested = true;
    requestAnimationFrame(() => {
      this.frameRequested = false;
      const { renderer, camera, geometry, canvas } = this;
      this.section.prepare(renderer, camera);
      renderer.render(this.scene, camera);
      const size = new Vector2(canvas.clientWidth, canvas.clientHeight);
      const [{ shown }, looking] = [this.store, camera.getWorldDirection(new Vector3())];
      const tries = Math.min(Math.ceil(raysPerFrame / (this.pointers.length * shown.length)), mostTries);
      const aimed = this.section.visible
        ? []
        : this.pointers.flatMap((one) => aim(one, geometry, shown, looking, tries));
      fill(byId("axes"), [
        ...drawBalloons(
          aimed.filter(({ kind, inSight }) => inSight || kind === "hole"),
          camera,
          size,
        ),
        ...drawPlacements(camera, geometry, this.placements),
        ...compass(camera, size),
      ]);
    });
  }
}
