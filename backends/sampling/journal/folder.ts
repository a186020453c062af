import { mkdir, open, readdir, readFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import writeFileAtomic from "write-file-atomic";
import type { z } from "zod";
import { InputError, QiroError } from "../../../src/errors.js";
import { describeFault } from "../../../src/options/describe-fault.js";
import type { Lock } from "./lock.js";

export function ifAbsent<T>(fallback: T): (error: { readonly code?: string }) => T {
  return (error) => {
    if (error.code === "ENOENT" || error.code === "ENOTDIR") return fallback;
    throw error;
  };
}

async function flush(path: string): Promise<void> {
  // Windows and some network file systems cannot flush a folder; they commit its entries on their own.
  const handle = await open(path, "r").catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}

/** Creates it so that it survives a power cut. */
export async function makeFolder(path: string): Promise<void> {
  const first = await mkdir(path, { recursive: true });
  if (first === undefined) return;
  for (let made = resolve(path); made.length >= resolve(first).length; made = dirname(made)) {
    await flush(dirname(made));
  }
}

/** The files of a run. Only the holder of its lock changes them: without one, writes are dropped. */
export class Folder {
  readonly path: string;

  constructor(
    path: string,
    private readonly lock?: Lock,
  ) {
    this.path = resolve(path);
  }

  list(name = "."): Promise<string[]> {
    return readdir(join(this.path, name)).catch(ifAbsent([]));
  }

  readText(name: string): Promise<string | undefined> {
    return readFile(join(this.path, name), "utf8").catch(ifAbsent(undefined));
  }

  read(name: string): Promise<Uint8Array | undefined> {
    return readFile(join(this.path, name)).catch(ifAbsent(undefined));
  }

  async readJson<T>(name: string, schema: z.ZodType<T>): Promise<T | undefined> {
    const text = await this.readText(name);
    return text === undefined ? undefined : this.parse(name, text, schema);
  }

  async requireJson<T>(name: string, schema: z.ZodType<T>): Promise<T> {
    return (await this.readJson(name, schema)) ?? this.damaged(name, "it is missing");
  }

  parse<T>(name: string, text: string, schema: z.ZodType<T>): T {
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      this.damaged(name, "it is not JSON");
    }
    const result = schema.safeParse(value);
    return result.success ? result.data : this.damaged(name, describeFault(result.error.issues));
  }

  damaged(name: string, fault: string): never {
    throw new InputError(`This file of the run is damaged: ${fault}.`, {
      file: join(this.path, name),
      hint: "Restore it from a copy. `qiro jobs` shows what the provider still holds.",
    });
  }

  /** Whole or not at all, and on the disk by the time it returns. */
  write(name: string, content: string | Uint8Array): Promise<void> {
    return this.change(name, async (file) => {
      await makeFolder(dirname(file));
      await writeFileAtomic(file, typeof content === "string" ? content : Buffer.from(content));
      await flush(dirname(file));
    });
  }

  writeJson(name: string, value: unknown, indent = 0): Promise<void> {
    return this.write(name, `${JSON.stringify(value, null, indent)}\n`);
  }

  /** Survives a crash of the process; only a `durable` one also survives a crash of the machine. */
  append(name: string, text: string, durable = false): Promise<void> {
    return this.change(name, async (file) => {
      const handle = await open(file, "a");
      try {
        await handle.appendFile(text);
        if (durable) await handle.sync();
      } finally {
        await handle.close();
      }
      if (durable) await flush(this.path);
    });
  }

  private async change(name: string, action: (file: string) => Promise<void>): Promise<void> {
    if (!this.lock) return;
    await this.lock.check();
    const file = join(this.path, name);
    await action(file).catch((cause: NodeJS.ErrnoException) => {
      throw new QiroError(`Cannot write this file of the run (${cause.code ?? cause.message}).`, {
        file,
        hint: "Check the disk's free space and permissions, then continue the run.",
        cause,
      });
    });
  }
}
