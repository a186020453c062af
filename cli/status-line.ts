import { duration, printable, printableLines } from "../src/text/printable.js";
import type { Progress } from "../src/work.js";

const QUIET_START_MS = 700;
const REDRAW_MS = 100;
const LOG_LINE_MS = 10_000;

/** Standard error: progress is one redrawn line on a terminal, and an occasional line in a log. */
export class StatusLine {
  private nextDraw: number;
  private drawn = false;
  private counting?: { since: number; from: number; total: number };
  private readonly warned = new Set<string>();

  constructor(private readonly stream: NodeJS.WriteStream) {
    this.nextDraw = performance.now() + (stream.isTTY ? QUIET_START_MS : LOG_LINE_MS / 2);
  }

  show(progress: Progress): void {
    const now = performance.now();
    const tally = this.tally(progress, now);
    if (now < this.nextDraw) return;
    const line = printable(progress.message) + tally();
    if (this.stream.isTTY) {
      this.stream.write(`\r\u001b[K${line.slice(0, (this.stream.columns || 80) - 1)}`);
      this.drawn = true;
    } else this.stream.write(`${line}\n`);
    this.nextDraw = now + (this.stream.isTTY ? REDRAW_MS : LOG_LINE_MS);
  }

  /** Notes where counting began, so that resumed work does not distort the time left. */
  private tally({ done, total }: Progress, now: number): () => string {
    if (done === undefined || total === undefined) return () => "";
    if (this.counting?.total !== total || done < this.counting.from)
      this.counting = { since: now, from: done, total };
    const { since, from } = this.counting;
    return () => {
      const secondsLeft = (((now - since) / 1000) * (total - done)) / (done - from);
      const left = done > from && now - since > 1000 ? `, about ${duration(secondsLeft)} left` : "";
      return ` (${done}/${total}${left})`;
    };
  }

  clear(): void {
    if (this.drawn) this.stream.write("\r\u001b[K");
    this.drawn = false;
  }

  note(message: string): void {
    this.clear();
    this.stream.write(`${printableLines(message)}\n`);
  }

  /** A warning is shown once, however many steps raise it. */
  warn(message: string): void {
    if (!this.warned.has(message)) this.note(`warning: ${message}`);
    this.warned.add(message);
  }

  async confirm(question: string, interruption: AbortController): Promise<boolean | undefined> {
    if (!this.stream.isTTY || !process.stdin.isTTY || process.stdin.readableEnded) return undefined;
    this.clear();
    const { createInterface } = await import("node:readline/promises");
    const prompt = createInterface({ input: process.stdin, output: this.stream });
    prompt.on("SIGINT", () => interruption.abort());
    const closed = new Promise<string>((resolve) => prompt.once("close", () => resolve("")));
    try {
      const answer = prompt.question(`${printableLines(question)} [y/N] `, { signal: interruption.signal });
      return /^y(es)?$/i.test((await Promise.race([answer, closed])).trim());
    } finally {
      prompt.close();
    }
  }
}
