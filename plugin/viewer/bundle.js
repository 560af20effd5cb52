// Joins src/ and three.js into one page, and writes it as the C++ file that the argument names.
// It takes its packages from the current folder.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";

const packages = resolve("node_modules");
const esbuild = createRequire(resolve("package.json"))("esbuild");
const source = (name) => fileURLToPath(new URL(`src/${name}`, import.meta.url));

function bundle(name) {
  return esbuild.buildSync({
    entryPoints: [source(name)],
    nodePaths: [packages],
    target: ["chrome100", "firefox113", "safari16.4"],
    bundle: true,
    minify: true,
    legalComments: "none",
    write: false,
  }).outputFiles[0].text;
}

const licence = readFileSync(resolve(packages, "three/LICENSE"), "utf8");
const parts = {
  style: `<style>${bundle("style.css")}</style>`,
  script: `<script>\n/* This page contains three.js.\n\n${licence}*/\n${bundle("main.ts")}</script>`,
};
const page = readFileSync(source("page.html"), "utf8").replace(
  /<!--(style|script)-->/g,
  (_, name) => parts[name],
);

writeFileSync(
  process.argv[2],
  `#include "plugin/viewer/page_template.hpp"

std::string_view shapemark::page_template() {
  static constexpr char page[] = R"shapemark_page(${page})shapemark_page";
  return {page, sizeof page - 1};
}
`,
);
