import { InputError, type SourceLocation, TooLargeError } from "../../src/errors.js";

const MAX_QUOTED = 40;

/** A piece of the program as a message shows it: in quotes, and short. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text);
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

export function fail({ file, line, column }: SourceLocation, problem: string, hint: string): never {
  throw new InputError(problem, { file, line, column, hint });
}

export function tooLarge({ file, line, column }: SourceLocation, problem: string, hint: string): never {
  throw new TooLargeError(problem, { file, line, column, hint });
}

export function refuseFeedForward(at: SourceLocation): never {
  fail(
    at,
    "Feed-forward is not supported: this depends on a measured bit.",
    "Use a controlled gate, and measure at the end.",
  );
}
