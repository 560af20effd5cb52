import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const folder = mkdtempSync(join(tmpdir(), "shapemark-viewer-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** A real part from Debian's occt-misc. */
export const realScrew = "/usr/share/opencascade/data/step/screw.step";

/** Text that is markup, a formula or a command somewhere. */
export const hostileText = `</script><!--<script><img src=x onerror="alert(1)"> $& =1+1 [exit] \\ 孔`;

export interface FeatureRow {
  id: string;
  name: string;
  item: string;
  type: string;
  occurrence?: string;
  parameters: Record<string, unknown>;
  targets: { kind: string; step_id?: number; index?: number }[];
}

export function scratch(name: string): string {
  return join(folder, name);
}

export function sample(name: string): string {
  return join(process.env.SHAPEMARK_SOURCE ?? "", "data/models", name);
}

/** Runs the built program, and throws unless it succeeds. */
export function shapemark(...words: string[]): string {
  return execFileSync(process.env.SHAPEMARK ?? "shapemark", words, { encoding: "utf8", stdio: "pipe" });
}

export function rows<Row = FeatureRow>(...words: string[]): Row[] {
  return JSON.parse(shapemark(...words, "--json")) as Row[];
}

/** Tags the faces that match `where`, writing `out`. */
export function tag(model: string, out: string, type: string, where: string, ...more: string[]): void {
  shapemark(
    "tag",
    model,
    "-o",
    out,
    "--type",
    type,
    "--category",
    "machining feature",
    "--where",
    where,
    ...more,
  );
}

export function exported(model: string, name: string): string {
  shapemark("export", model, "-o", scratch(name));
  return scratch(name);
}

/** The sample assembly with F1 on the shank of every screw, F2 on the head of one, and F3 to F6 in the plate. */
export function taggedAssembly(): string {
  const model = scratch("mount.stp");
  tag(sample("mount.stp"), model, "shank", "diameter = 5", "--item", "SC-M5x16");
  tag(model, model, "boss", "normal = z and centroid.z > 3", "--item", "SC-M5x16", "--occurrence", "screw:2");
  tag(model, model, "through hole", "diameter = 5.5", "--item", "PL-100", "--each");
  return model;
}
