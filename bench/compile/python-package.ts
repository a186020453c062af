import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../src/errors.js";
import { PROJECT_ROOT, peerPython } from "../python.js";

/**
 * The folder of a pinned package that only benchmarks need, so that the tests do not install it. It is unpacked on
 * first use, without its dependencies.
 */
export function packageFolder(pin: string, module: string, hint: string): string {
  const folder = join(PROJECT_ROOT, "node_modules", ".cache", pin.replace("==", "-"));
  if (existsSync(join(folder, module))) return folder;
  console.error(`Fetching ${pin}`);
  try {
    const flags = ["--quiet", "--no-deps", "--no-compile", "--target", folder];
    execFileSync(peerPython(), ["-m", "pip", "install", ...flags, pin], { stdio: ["ignore", 2, 2] });
  } catch (cause) {
    throw new InputError(`pip could not fetch ${pin}.`, { hint, cause });
  }
  return folder;
}
