import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { hashOfInputs, isBuilt, writeStamp } from "./build-stamp.js";

const manifest = createRequire(import.meta.url).resolve("typescript/package.json");
const tsc = join(dirname(manifest), JSON.parse(readFileSync(manifest, "utf8")).bin.tsc);

// Installing, testing and packing each ask for a build.
if (isBuilt()) process.exit(0);

const inputs = hashOfInputs();
rmSync("dist", { recursive: true, force: true });
await import("./build-kernels.js");
try {
  execFileSync(process.execPath, [tsc], { stdio: "inherit" });
} catch {
  process.exit(1);
}
chmodSync("dist/cli/main.js", 0o755);
writeStamp(inputs);
