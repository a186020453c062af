import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../src/errors.js";
import type { Extensions } from "../src/options/options.js";
import type { OwnParts } from "../src/study/settings.js";
import { isModulePath } from "./options/values.js";

/** Each is a built-in name, or the path of a module. */
export interface PartFlags {
  readonly problem?: string;
  readonly mixer?: string;
  readonly mixers?: readonly string[];
  readonly rules?: string;
}

/** A module's default export, or what that returns if it is a function. Its path counts from `base`. */
export async function loadModule(kind: string, name: string, base: string, manual: string): Promise<unknown> {
  const path = resolve(base, name);
  const details = { file: name, hint: `See docs/${manual}.md.` };
  if (!(await stat(path).catch(() => undefined))?.isFile()) {
    throw new InputError(`There is no such ${kind} module.`, { file: name, hint: "Check the path." });
  }
  let made: unknown;
  try {
    const { default: exported } = await import(pathToFileURL(path).href);
    made = typeof exported === "function" ? await exported() : exported;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new InputError(`The ${kind} module did not load: ${reason.replace(/\.$/, "")}.`, {
      ...details,
      cause,
    });
  }
  if (made !== undefined) return made;
  throw new InputError(`The ${kind} module has no default export.`, details);
}

/** The library checks what the modules hold. */
export async function loadParts(
  flags: PartFlags,
  base = ".",
): Promise<Omit<Extensions, "maximise"> & OwnParts> {
  const load = async <Part>(kind: string, name: string | undefined): Promise<Part> =>
    (name !== undefined && isModulePath(name)
      ? await loadModule(kind, name, base, "extending")
      : name) as Part;
  return {
    problem: await load("problem", flags.problem),
    mixer: await load("mixer", flags.mixer),
    mixers: flags.mixers && (await Promise.all(flags.mixers.map((name) => load<never>("mixer", name)))),
    rules: await load("rules", flags.rules),
  };
}

/** Tells a study that its modules were edited. Undefined if it has none. */
export async function moduleHash({ problem, mixers = [], rules }: PartFlags): Promise<string | undefined> {
  const paths = [problem, ...mixers, rules].filter(
    (name) => name !== undefined && isModulePath(name),
  ) as string[];
  if (paths.length === 0) return undefined;
  const hash = (await import("node:crypto")).createHash("sha256");
  for (const path of paths) hash.update(await readFile(path));
  return hash.digest("hex").slice(0, 16);
}
