import { createReadStream } from "node:fs";
import { mkdir, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { addAbortSignal } from "node:stream";
import { InputError, TooLargeError } from "../src/errors.js";

const MAX_INPUT_MIB = 256;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a part of the path is not a folder",
  EACCES: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** Turns a file system error into one for the user; any other passes through. */
export function explainFileError(error: unknown, action: string, file: string): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return error;
  return new InputError(`Cannot ${action}: ${CAUSES[code] ?? code}.`, {
    file,
    hint: "Check the path.",
    cause: error,
  });
}

/** How errors name an input. */
export function inputName(path: string): string {
  return path === "-" ? "standard input" : path;
}

export async function readInput(path: string, signal: AbortSignal): Promise<Uint8Array> {
  const file = inputName(path);
  const checkSize = (bytes: number): void => {
    if (bytes <= MAX_INPUT_MIB * 2 ** 20) return;
    throw new TooLargeError(`The input is larger than the limit of ${MAX_INPUT_MIB} MiB.`, {
      file,
      hint: "Check that it is the right file, or split it.",
    });
  };
  try {
    if (path !== "-") checkSize((await stat(path)).size);
    const chunks: Buffer[] = [];
    let bytes = 0;
    for await (const chunk of addAbortSignal(signal, path === "-" ? process.stdin : createReadStream(path))) {
      bytes += (chunk as Buffer).length;
      checkSize(bytes);
      chunks.push(chunk as Buffer);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw explainFileError(error, "read it", file);
  }
}

export async function writeOutput(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    const existing = await stat(path).catch(() => undefined);
    // Renaming over a pipe or a device such as /dev/null would replace it.
    if (existing && !existing.isFile()) return await writeFile(path, content);
    const { default: writeFileAtomic } = await import("write-file-atomic");
    await writeFileAtomic(path, typeof content === "string" ? content : Buffer.from(content));
  } catch (error) {
    throw explainFileError(error, "write it", path);
  }
}
