import type { Backend, ChoiceKind, Memory } from "./backend.js";
import { withOverrides } from "./overrides.js";

/**
 * What a run chose at one place in it. A continued run repeats the stored choices, so it reaches the circuits
 * that it has paid for even if this release would choose otherwise. The arguments of `within` name places in
 * stored run folders, and so must never change. Without a memory, nothing is kept.
 */
export class Choices {
  constructor(
    private readonly memory?: Memory,
    readonly name?: string,
  ) {}

  get areKept(): boolean {
    return this.memory !== undefined;
  }

  within(...place: readonly unknown[]): Choices {
    return this.memory ? new Choices(this.memory, this.memory.nameOf([this.name, ...place])) : this;
  }

  earlier<T>(kind: ChoiceKind): T | undefined {
    return this.memory?.recall(kind, this.name as string) as T | undefined;
  }

  /** The earlier choice if there is one. Otherwise `value`, which is stored. */
  async keep<T>(kind: ChoiceKind, value: T): Promise<T> {
    const earlier = this.earlier<T>(kind);
    if (earlier === undefined) await this.memory?.record(kind, this.name as string, value);
    return earlier ?? value;
  }
}

/** Whatever is trained or solved on the result keeps its choices in `memory`. */
export const withMemory = (backend: Backend, memory: Memory | undefined): Backend =>
  withOverrides(backend, { memory });
