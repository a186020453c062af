import type { WorkOptions } from "../src/work.js";

/** What a command has to say, in both forms. Only the one that was asked for is made. */
export interface Printout {
  json(): unknown;
  text(): string;
}

/** A command's whole view of the process. It can be passed wherever `WorkOptions` are taken. */
export interface Context extends Required<WorkOptions> {
  /** The arguments after `qiro`. */
  readonly argv: readonly string[];
  /** The bytes of a file that the user named, or of standard input for `-`. */
  readInput(path: string): Promise<Uint8Array>;
  /** Writes a file that the user asked for, whole or not at all. */
  writeOutput(path: string, content: string | Uint8Array): Promise<void>;
  /** Writes the command's result to standard output. */
  print(printout: Printout): void;
  /** Writes a line that stays, such as a job id, to standard error. */
  note(message: string): void;
  /** Asks a yes-or-no question; undefined when there is no terminal to ask on. */
  confirm(question: string): Promise<boolean | undefined>;
  /** Runs the command line `context.argv`, as `resume` does. */
  run(context: Context): Promise<void>;
}
