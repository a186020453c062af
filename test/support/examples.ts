import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT } from "../../bench/python.js";

const manual = readFileSync(join(PROJECT_ROOT, "docs/extending.md"), "utf8");
const blocks = (language: string) =>
  [...manual.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs"))].map(([, text]) => text);

/** The files and the commands of docs/extending.md, as they are printed there. */
const MODULES = Object.fromEntries(blocks("js").map((code) => [/^\/\/ (\S+)/.exec(code)![1], code]));
export const GRAPH = blocks("text")[0];
export const COMMANDS = blocks("sh").flatMap((text) => text.trim().split("\n"));

export function writeExamples(folder: string): string {
  for (const [name, code] of Object.entries(MODULES)) writeFileSync(join(folder, name), code);
  return folder;
}

export const importExample = async (name: string) =>
  (await import(`data:text/javascript,${encodeURIComponent(MODULES[name])}`)).default;
