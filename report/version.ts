import { createRequire } from "node:module";

export const VERSION = (createRequire(import.meta.url)("qiro/package.json") as { version: string }).version;
