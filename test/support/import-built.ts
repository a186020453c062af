import { dirname, join, relative, resolve, sep } from "node:path";
import type { Plugin } from "vitest/config";
import { SOURCE_FOLDERS } from "../../scripts/build-stamp.js";

/**
 * Has tests import `dist` where they name a source file. Node then loads the code itself, as it does for users, which is
 * quicker than Vitest's rewritten modules both to load and to run.
 */
export const importBuilt = (root: string): Plugin => ({
  name: "import-built",
  enforce: "pre",
  config: () => ({ test: { server: { deps: { external: [/\/dist\//] } } } }),
  resolveId(source, importer) {
    if (importer === undefined || !source.startsWith(".")) return undefined;
    const path = relative(root, resolve(dirname(importer), source));
    return SOURCE_FOLDERS.includes(path.split(sep)[0])
      ? { id: join(root, "dist", path), external: true }
      : undefined;
  },
});
