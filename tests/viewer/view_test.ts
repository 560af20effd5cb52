import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";

import { sample, scratch, shapemark } from "./program";

Object.assign(process.env, { TMPDIR: scratch(""), DISPLAY: "", WAYLAND_DISPLAY: "" });

test("view hands the page to the first browser that exists, whatever the page is called", async () => {
  const browser = scratch("browser");
  writeFileSync(browser, `#!/bin/sh\nprintf %s "$1" >"$0.tmp" && mv "$0.tmp" "$0.opened"\n`, { mode: 0o755 });
  process.env.BROWSER = `no-such-browser:${browser}`;
  const page = scratch(`it's $(a) "page".html`);
  assert.equal(shapemark("view", sample("plate.stp"), "-o", page), `${page}\n`);
  for (let tries = 0; tries < 600 && !existsSync(`${browser}.opened`); tries++) await pause(100);
  assert.equal(readFileSync(`${browser}.opened`, "utf8"), page);
});

test("with no browser, view says where the page is", () => {
  process.env.BROWSER = "";
  const page = shapemark("view", sample("plate.stp")).trim();
  assert(page.startsWith(scratch("shapemark-")) && page.endsWith("/plate.html"));
  assert(readFileSync(page, "utf8").startsWith("<!doctype html>"));
});

test("view does not write a page over a model", () => {
  const out = scratch("plate.stp");
  assert.throws(() => shapemark("view", sample("plate.stp"), "-o", out), {
    status: 2,
    message: /must end in \.html/,
  });
  assert(!existsSync(out));
});
