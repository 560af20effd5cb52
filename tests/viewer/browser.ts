import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";

import { type Browser, chromium, type Page } from "playwright-core";

import { scratch } from "./program";

export interface Point {
  x: number;
  y: number;
}

/** The share of the canvas that has a colour, and a point of the page well inside that area. */
export interface Patch {
  share: number;
  point?: Point;
}

const patience = 60_000;

function chromiumPath(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = folders.map((folder) => join(folder, "chromium")).find((path) => existsSync(path));
  assert(found, "these tests need chromium on the PATH");
  return found;
}

let running: { flags: string; browser: Browser } | undefined;
after(() => running?.browser.close());

/** Tests in a row that need the same flags share one browser. */
async function browserWith(flags: string[]): Promise<Browser> {
  if (running?.flags === flags.join()) return running.browser;
  await running?.browser.close();
  const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", ...flags];
  const browser = await chromium.launch({ executablePath: chromiumPath(), args, timeout: patience });
  running = { flags: flags.join(), browser };
  return browser;
}

/** Opens a page offline and runs `steps`. Any console error, dialog or request for another file fails the test. */
export async function withPage(
  file: string,
  steps: (page: Page) => Promise<void>,
  flags: string[] = [],
): Promise<void> {
  const browser = await browserWith(flags);
  const page = await browser.newPage({ viewport: { width: 1200, height: 640 }, offline: true });
  try {
    page.setDefaultTimeout(patience);
    const address = pathToFileURL(file).href;
    const faults: string[] = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url() !== address && faults.push(`request for ${request.url()}`));
    page.on("dialog", (dialog) => {
      faults.push(`dialog: ${dialog.message()}`);
      void dialog.dismiss();
    });
    await page.goto(address);
    await page.waitForSelector("body[aria-busy=false]");
    await steps(page);
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
  }
}

/** Looks in the picture for a hue, in degrees; or with "grey", for untagged faces that are not faded. */
export function patchOf(page: Page, wanted: number | "grey"): Promise<Patch> {
  return page.evaluate(async (hue) => {
    const canvas = document.querySelector("canvas") as HTMLCanvasElement;
    // The picture can be read only in the frame that drew it; this event makes the page draw.
    canvas.dispatchEvent(new Event("webglcontextrestored"));
    await new Promise(requestAnimationFrame);
    const { width, height } = canvas;
    const copy = new OffscreenCanvas(width, height).getContext("2d") as OffscreenCanvasRenderingContext2D;
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, width, height);
    const matches = (pixel: number) => {
      const [r, g, b, alpha] = data.subarray(4 * pixel, 4 * pixel + 4);
      const strong = Math.max(r, g, b) - Math.min(r, g, b) > 50;
      if (alpha !== 255 || hue === "grey") return alpha === 255 && !strong && r > 90;
      const own = (Math.atan2(Math.sqrt(3) * (g - b), 2 * r - g - b) * 180) / Math.PI;
      return strong && Math.abs(((own - hue + 540) % 360) - 180) < 8;
    };
    const all: number[] = [];
    for (let pixel = 0; pixel < width * height; pixel++)
      if (data[4 * pixel + 3] === 255 && matches(pixel)) all.push(pixel);
    const inner = all.find((pixel) => [-3, 3, -3 * width, 3 * width].every((step) => matches(pixel + step)));
    const { left, top } = canvas.getBoundingClientRect();
    const point =
      inner === undefined ? undefined : { x: left + (inner % width), y: top + Math.floor(inner / width) };
    return { share: all.length / (width * height), point };
  }, wanted);
}

export async function clickOn(page: Page, colour: number | "grey"): Promise<void> {
  const { point } = await patchOf(page, colour);
  assert(point, `the picture has no patch of ${colour}`);
  await page.mouse.click(point.x, point.y);
}

export function selectedRow(page: Page): Promise<string> {
  return page.locator("[role=treeitem][aria-selected=true]").innerText();
}

/** Fills in the form for the picked faces, adds the tag, and returns the file that it downloads as. */
export async function tagAndDownload(page: Page, fields: Record<string, string>): Promise<string> {
  for (const [name, value] of Object.entries(fields)) await page.fill(`#tag [name=${name}]`, value);
  await page.getByRole("button", { name: "Add tag" }).click();
  return downloadChanges(page);
}

export async function downloadChanges(page: Page): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  await download.saveAs(scratch(download.suggestedFilename()));
  return scratch(download.suggestedFilename());
}
