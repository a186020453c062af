import { join } from "node:path";
import { fingerprint } from "../../backends/sampling/fingerprint.js";
import { Folder } from "../../backends/sampling/journal/folder.js";
import type { Context } from "../context.js";
import { inputName } from "../files.js";
import { commandLine, essentialArguments } from "./argv.js";
import { readCommand, readCopy, readResult, type StoredCommand } from "./command-files.js";

export const RUNS_FOLDER = "qiro-runs";

/** How the stored command differs from the one being run; undefined if it is the same, on the same inputs. */
export async function differenceFrom(
  folder: Folder,
  stored: StoredCommand,
  context: Context,
): Promise<string | undefined> {
  if (fingerprint(stored.argv) !== fingerprint(essentialArguments(context.argv))) {
    return `it was made by \`${commandLine(stored.argv)}\``;
  }
  for (const { path, copy } of stored.inputs) {
    const same = (await readCopy(folder, copy)).equals(await context.readInput(path));
    if (!same) return `${inputName(path)} has changed since`;
  }
  return undefined;
}

/**
 * The unfinished run of this very command if there is one, else a new folder. The name follows from the
 * command, so that two processes started together meet at one lock.
 */
export async function defaultRunPath(context: Context): Promise<string> {
  const argv = essentialArguments(context.argv);
  const stem = `-${argv[0]}-${fingerprint(argv).slice(0, 6)}-`;
  const earlier = (await new Folder(RUNS_FOLDER).list())
    .map((name) => ({ path: join(RUNS_FOLDER, name), number: Number(name.split(stem)[1]) }))
    .filter(({ number }) => Number.isInteger(number))
    .sort((a, b) => b.number - a.number);
  let finished: string | undefined;
  for (const { path } of earlier) {
    const folder = new Folder(path);
    const stored = await readCommand(folder);
    if (stored && (await differenceFrom(folder, stored, context))) continue;
    if (!(await readResult(folder))) return path;
    finished ??= path;
  }
  if (finished) {
    context.note(
      `This repeats a finished run. To see that one's result: ${commandLine(["resume", finished])}`,
    );
  }
  const today = new Date().toISOString().slice(0, 10);
  return join(RUNS_FOLDER, `${today}${stem}${(earlier[0]?.number ?? 0) + 1}`);
}
