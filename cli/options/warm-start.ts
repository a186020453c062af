import type { Command } from "commander";
import { InputError, TooLargeError, withoutHint } from "../../src/errors.js";
import { givenValues } from "../../src/mixers/warm-start/given.js";
import { DEFAULT_EPSILON, WARM_START } from "../../src/mixers/warm-start/mixer.js";
import { DEFAULT_SOURCE, SOURCE_NAMES, type SourceName } from "../../src/mixers/warm-start/sources.js";
import type { WarmStartOptions } from "../../src/options/warm-start.js";
import type { Instance } from "../../src/problems/problem.js";
import type { Context } from "../context.js";
import { inputName } from "../files.js";
import { isModulePath, numberBetween } from "./values.js";

export interface WarmStartFlags {
  readonly mixer?: string;
  readonly problem?: string;
  /** The name of a source, or else a file. */
  readonly warmStart?: string;
}

const sourceNamed = (text = ""): SourceName | undefined =>
  SOURCE_NAMES.find((name) => name === text.trim().toLowerCase());

export function addWarmStartOptions(command: Command): Command {
  return command
    .option(
      "--warm-start <source>",
      `warm-start mixer: ${SOURCE_NAMES.join(", ")}, or a file of values or of an earlier solve --json; ${DEFAULT_SOURCE} by default`,
      (text) => sourceNamed(text) ?? text,
    )
    .option(
      "--epsilon <e>",
      `warm-start mixer: clip the start to [e, 1 − e]; ${DEFAULT_EPSILON} by default`,
      numberBetween(0, 0.5),
    );
}

const fileOf = ({ mixer, warmStart }: WarmStartFlags): string | undefined =>
  mixer !== WARM_START || sourceNamed(warmStart) ? undefined : warmStart;

/** The library's option: a source's name as it is, and a file's content. A file that nothing would use is not read. */
export async function loadWarmStart(flags: WarmStartFlags, context: Context): Promise<WarmStartOptions> {
  const { problem = "vertex-cover", warmStart } = flags;
  const file = fileOf(flags);
  if (file === undefined) return warmStart === undefined ? {} : { warmStart: sourceNamed(warmStart) ?? [] };
  const bytes = await context.readInput(file).catch((error: unknown) => {
    if (!(error instanceof InputError) || error instanceof TooLargeError) throw error;
    throw new InputError(withoutHint(error), { hint: `Name a file, or one of ${SOURCE_NAMES.join(", ")}.` });
  });
  const { parseStart } = await import("../../src/mixers/warm-start/read.js");
  const named = isModulePath(problem) ? undefined : problem;
  return { warmStart: parseStart(bytes, named, { file: inputName(file), onWarning: context.onWarning }) };
}

/** Holds the start's file to the instance, and reads it through a run's `context`, which keeps a copy for `resume`. */
export async function keepWarmStart(
  flags: WarmStartFlags,
  { warmStart }: WarmStartOptions,
  { labels }: Instance,
  context: Context,
): Promise<void> {
  const file = fileOf(flags);
  if (file === undefined || typeof warmStart !== "object") return;
  givenValues(warmStart, labels, inputName(file));
  await context.readInput(file);
}
