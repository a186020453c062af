import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const STAMP = join(ROOT, "dist/build-stamp");

export const SOURCE_FOLDERS = JSON.parse(readFileSync(join(ROOT, "tsconfig.json"), "utf8")).include;

const SETTINGS = [
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "node_modules/typescript/package.json",
  "node_modules/assemblyscript/package.json",
];

const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.parentPath.endsWith("__pycache__"))
    .map((entry) => join(entry.parentPath, entry.name));

function hashOf(files) {
  const hash = createHash("sha256");
  for (const file of files.filter((each) => each !== STAMP && existsSync(each)).sort()) {
    hash.update(`${relative(ROOT, file)}\0`).update(readFileSync(file));
  }
  return hash.digest("hex");
}

export const hashOfInputs = () =>
  hashOf([...SETTINGS.map((file) => join(ROOT, file)), ...[...SOURCE_FOLDERS, "scripts"].flatMap(filesIn)]);

// The output counts too, since a bare `tsc` changes it without a build.
const stampFor = (inputs) => `${inputs} ${hashOf(filesIn("dist"))}\n`;

export const writeStamp = (inputs) => writeFileSync(STAMP, stampFor(inputs));

/** Whether `dist` is just what a build of these sources left. */
export const isBuilt = () => existsSync(STAMP) && readFileSync(STAMP, "utf8") === stampFor(hashOfInputs());
