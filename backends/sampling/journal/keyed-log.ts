import { z } from "zod";
import type { Folder } from "./folder.js";

/** A map kept as JSON lines; the last line of a key counts. It suits many small entries better than files do. */
export class KeyedLog<T> {
  private readonly entries = new Map<string, T>();
  private unwritten = "";
  private unflushed = false;
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly folder: Folder | undefined,
    private readonly name: string,
    private readonly schema: z.ZodType<T>,
  ) {}

  async load(): Promise<void> {
    const { folder, name } = this;
    const text = await folder?.readText(name);
    if (!folder || !text) return;
    // A crash can cut the last line short.
    const whole = text.slice(0, text.lastIndexOf("\n") + 1);
    if (whole !== text) await folder.write(name, whole);
    const lineSchema = z.object({ key: z.string(), value: this.schema });
    for (const line of whole.split("\n").slice(0, -1)) {
      const { key, value } = folder.parse(name, line, lineSchema);
      this.entries.set(key, value);
    }
  }

  get(key: string): T | undefined {
    return this.entries.get(key);
  }

  values(): T[] {
    return [...this.entries.values()];
  }

  /** Sets it in memory; it reaches the file with the next `write` or `flush`. */
  hold(key: string, value: T): void {
    if (JSON.stringify(this.entries.get(key)) === JSON.stringify(value)) return;
    this.entries.set(key, value);
    this.unwritten += `${JSON.stringify({ key, value })}\n`;
    this.unflushed = true;
  }

  /** Survives a crash of the process. */
  async write(): Promise<void> {
    if (this.unwritten !== "") await this.append(false);
  }

  /** Survives a crash of the machine. */
  async flush(): Promise<void> {
    if (!this.unflushed) return;
    this.unflushed = false;
    await this.append(true);
  }

  async clear(): Promise<void> {
    if (this.entries.size > 0) await this.folder?.write(this.name, "");
    this.entries.clear();
    this.unwritten = "";
  }

  /** In turn, since a long line takes several writes. */
  private append(durable: boolean): Promise<void> {
    const text = this.unwritten;
    this.unwritten = "";
    this.writing = this.writing.then(() => this.folder?.append(this.name, text, durable));
    return this.writing;
  }
}
