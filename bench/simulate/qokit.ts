import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../src/errors.js";
import { PROJECT_ROOT, peerPython } from "../python.js";

const QOKIT = "qokit==0.1.4";

/** In an order that needs no headers, which the wheel leaves out. */
const SOURCES = ["diagonal.c", "fur.c", "qaoa_fur.c"];
const COMPILER_FLAGS = ["-O3", "-march=native", "-fopenmp", "-fPIC", "-shared"];

/**
 * Unpacks QOKit on first use, without its dependencies, whose pins clash with the other peers'. The wheel's own build of
 * the C simulator has no threads, and is not where QOKit looks for it, so its sources are compiled here.
 */
export function qokitFolder(): string {
  const target = join(PROJECT_ROOT, ".venv", QOKIT.replace("==", "-"));
  const folder = join(target, "qokit");
  const simulator = join(folder, "fur", "c", "csim");
  const library = join(simulator, "libcsim.so");
  if (existsSync(library)) return folder;
  console.error(`Fetching and compiling ${QOKIT}`);
  try {
    const flags = ["--quiet", "--no-deps", "--no-compile", "--upgrade", "--target", target];
    execFileSync(peerPython(), ["-m", "pip", "install", ...flags, QOKIT], { stdio: ["ignore", 2, 2] });
    const source = SOURCES.map((name) => readFileSync(join(simulator, "src", name), "utf8")).join("\n");
    const input = source.replace(/^#include <(diagonal|fur|qaoa_fur)\.h>/gm, "");
    execFileSync("cc", [...COMPILER_FLAGS, "-xc", "-", "-o", library, "-lm"], { input });
  } catch (cause) {
    throw new InputError(`${QOKIT} could not be fetched and compiled.`, {
      hint: "It needs pip, and a `cc` that has OpenMP. Or leave x out of --parts.",
      cause,
    });
  }
  return folder;
}
