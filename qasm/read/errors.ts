import { InputError, type SourceLocation, TooLargeError } from "../../src/errors.js";

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

export function fail({ file, line, column }: SourceLocation, problem: string, hint: string): never {
  throw new InputError(problem, { file, line, column, hint });
}

export function tooLarge({ file, line, column }: SourceLocation, problem: string, hint: string): never {
  throw new TooLargeError(problem, { file, line, column, hint });
}
