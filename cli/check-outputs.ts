import { access, constants, readdir, realpath, stat } from "node:fs/promises";
import { basename, dirname, extname, join, resolve } from "node:path";
import { isFigureFileName } from "../report/figures/file-names.js";
import { InputError } from "../src/errors.js";
import type { Context } from "./context.js";
import { explainFileError } from "./files.js";

const FORMATS: Readonly<Record<string, string>> = {
  "--report": "HTML",
  "--csv": "CSV",
  "--output": "OpenQASM",
};

/** The format that each extension stands for, in the words of `FORMATS` and of `generate --format`. */
const EXTENSION_FORMATS = new Map<string, string>(
  Object.entries({
    HTML: "html htm",
    CSV: "csv",
    OpenQASM: "qasm",
    JSON: "json",
    other:
      "pdf png svg jpg jpeg eps tex md docx pptx xlsx xls tsv parquet gz zip xml graphml gexf gml dot gv net mtx s6",
  }).flatMap(([format, extensions]) =>
    extensions.split(" ").map((extension) => [`.${extension}`, format] as const),
  ),
);

/** The name is the user's to choose, but no viewer will open HTML that is called fig.pdf. */
export function warnOfExtension(flag: string, path: string, format: string, context: Context): void {
  const extension = extname(path).toLowerCase();
  const named = EXTENSION_FORMATS.get(extension) ?? (format === "HTML" && extension ? "other" : format);
  if (named.toLowerCase() === format.toLowerCase()) return;
  const next = [
    format === "HTML" && " Name it .html; a browser can print it as PDF.",
    extension === ".svg" && ["HTML", "OpenQASM"].includes(format) && " For SVG, use --figures DIR.",
  ]
    .filter(Boolean)
    .join("");
  context.onWarning(`${flag} writes ${format}, although the name ${path} ends in ${extension}.${next}`);
}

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

/** The paths of the files in a folder that a figure could be written over. */
export async function figureFilesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names.filter(isFigureFileName).map((name) => join(folder, name));
}

/** Which figures there will be is not known yet, so every name that one could have is held to be theirs. */
async function checkFigureFolder(folder: string, taken: ReadonlyMap<string, string>): Promise<void> {
  const found = await stat(folder).catch(() => undefined);
  const clash = taken.get(resolve(folder));
  if (folder === "" || folder === "-" || clash || (found && !found.isDirectory())) {
    throw new InputError(
      `--figures needs the name of a folder, and "${folder}" is ${clash ?? (found ? "a file" : "none")}.`,
      {
        hint: "Name a folder to write the figures in. It need not exist.",
      },
    );
  }
  const real = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));
  const files = await figureFilesIn(folder);
  for (const planned of taken.keys()) {
    if (isFigureFileName(basename(planned)) && (await real(dirname(planned))) === (await real(folder)))
      files.push(planned);
  }
  for (const file of files) {
    const owner = taken.get(await identity(file));
    if (owner === undefined) continue;
    throw new InputError(`--figures could overwrite ${owner}, which is named like a figure.`, {
      file,
      hint: "Name another folder.",
    });
  }
  for (const path of [folder, ...files]) await checkWritable(path).catch(refuseWriting(path));
}

const refuseWriting = (path: string) => (error: unknown) => {
  throw explainFileError(error, "write it", path);
};

/**
 * Refuses output files that cannot be written or would replace `input`, before work is spent or paid for. The
 * output of `--figures` is a folder.
 */
export async function checkOutputs(
  input: string,
  { "--figures": figures, ...outputs }: Readonly<Record<string, string | undefined>>,
  context: Context,
  formats = FORMATS,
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
    warnOfExtension(flag, path, formats[flag], context);
    taken.set(id, `the file of ${flag}`);
    await checkWritable(path).catch(refuseWriting(path));
  }
  if (figures !== undefined) await checkFigureFolder(figures, taken);
}
