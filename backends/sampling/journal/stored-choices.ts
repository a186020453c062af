import { z } from "zod";
import type { ChoiceKind, Memory } from "../../../src/backend.js";
import { fingerprint } from "../fingerprint.js";
import type { Folder } from "./folder.js";
import { CHOICE_SCHEMAS } from "./format.js";
import { KeyedLog } from "./keyed-log.js";

const FILE = "choices.jsonl";

/** The run folder as the driver's memory. */
export class StoredChoices implements Memory {
  readonly log: KeyedLog<unknown>;
  readonly nameOf = fingerprint;

  constructor(private readonly folder: Folder | undefined) {
    this.log = new KeyedLog(folder, FILE, z.unknown());
  }

  recall(kind: ChoiceKind, name: string): unknown {
    const value = this.log.get(`${kind} ${name}`);
    if (value === undefined || CHOICE_SCHEMAS[kind].safeParse(value).success) return value;
    return this.folder?.damaged(FILE, `the entry "${kind} ${name}" cannot be read`);
  }

  async record(kind: ChoiceKind, name: string, value: unknown): Promise<void> {
    this.log.hold(`${kind} ${name}`, value);
    // What is only planned waits for its job. If none comes, the next process plans for the device as it is then.
    if (kind === "decision" || kind === "elimination") await this.log.write();
  }
}
