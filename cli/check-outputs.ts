import { access, constants, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { InputError } from "../src/errors.js";
import { explainFileError } from "./files.js";

/** The same for every name of one file. */
async function identity(path: string): Promise<string> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  return found?.isFile() ? `${found.dev}:${found.ino}` : resolve(path);
}

/** Missing folders are made on writing, so the nearest thing that exists decides. */
async function checkWritable(path: string): Promise<void> {
  try {
    await access(path, constants.W_OK);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT" || dirname(path) === path) throw error;
    await checkWritable(dirname(path));
  }
}

/** Refuses output files that cannot be written or would replace `input`, before work is spent or paid for. */
export async function checkOutputs(
  input: string,
  outputs: Readonly<Record<string, string | undefined>>,
): Promise<void> {
  const taken = new Map([[await identity(input), "the input"]]);
  for (const [flag, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    if (
      path === "" ||
      path === "-" ||
      /[/\\]$/.test(path) ||
      (await stat(path).catch(() => {}))?.isDirectory()
    ) {
      throw new InputError(`${flag} needs the name of a file, and "${path}" is none.`, {
        hint: "Name the file to write.",
      });
    }
    const id = await identity(path);
    if (taken.has(id)) {
      throw new InputError(`${flag} would overwrite ${taken.get(id)}.`, {
        file: path,
        hint: "Name another file.",
      });
    }
    taken.set(id, `the file of ${flag}`);
    await checkWritable(path).catch((error: unknown) => {
      throw explainFileError(error, "write it", path);
    });
  }
}
