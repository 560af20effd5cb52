import { DataTexture } from "three";

import type { Model, Spot } from "./model";

/** How something is drawn. It is the alpha of its texel. */
export enum Look {
  Hidden = 0,
  Faded = 1,
  Solid = 2,
  Picked = 3,
}

export const textureWidth = 2048;

/**
 * A texel for each face of each occurrence, and one before them for the occurrence's edges. The shaders look
 * colours up here, so that all occurrences of a part are one draw call whatever is selected.
 */
export class Slots {
  readonly texture: DataTexture;
  /** The slot of each occurrence's edges; then the number of slots. */
  readonly starts = [0];
  private readonly texels: Uint32Array;

  constructor(model: Model) {
    for (const occurrence of model.records.occurrences.keys()) {
      this.starts.push(this.starts[occurrence] + 1 + model.facesAt(occurrence).length);
    }
    const height = Math.ceil(this.starts[this.starts.length - 1] / textureWidth);
    this.texels = new Uint32Array(textureWidth * height);
    this.texture = new DataTexture(new Uint8Array(this.texels.buffer), textureWidth, height);
  }

  hideAll(): void {
    this.texels.fill(0);
  }

  /** Sets the edges and all faces. */
  setAll(occurrence: number, texel: number): void {
    this.texels.fill(texel, this.starts[occurrence], this.starts[occurrence + 1]);
  }

  set(occurrence: number, face: number, texel: number): void {
    this.texels[this.starts[occurrence] + 1 + face] = texel;
  }

  spotOf(slot: number): Spot {
    const occurrence = this.starts.findIndex((start) => start > slot) - 1;
    return { occurrence, face: slot - this.starts[occurrence] - 1 };
  }
}

/** `colour` is as "#1f77dc". */
export function texelOf(colour: string, look: Look): number {
  const rgb = parseInt(colour.slice(1), 16);
  return (rgb >> 16) | (rgb & 0xff00) | ((rgb & 0xff) << 16) | (look << 24);
}
