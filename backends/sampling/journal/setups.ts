import { z } from "zod";
import type { Folder } from "./folder.js";
import { KeyedLog } from "./keyed-log.js";

/**
 * Tells apart backends of one name whose calibration, provider settings or compiler options differ. The first setup
 * of a name goes by the name alone, which is how folders without this log know all their experiments.
 */
export class Setups {
  readonly log: KeyedLog<string>;

  constructor(folder: Folder | undefined) {
    this.log = new KeyedLog(folder, "setups.jsonl", z.string());
  }

  /** `setup`, unless it is the first of this name. `mayBeFirst` is false if stored jobs show that it is not. */
  async scopeOf(backend: string, setup: string, mayBeFirst: boolean): Promise<string | undefined> {
    if (this.log.get(backend) === undefined && mayBeFirst) {
      this.log.hold(backend, setup);
      await this.log.write();
    }
    return this.log.get(backend) === setup ? undefined : setup;
  }
}
