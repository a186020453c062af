import type { ChoiceKind, Memory } from "./backend.js";
import type { IndexedGraph } from "./graph/indexed-graph.js";
import type { AngleOptions } from "./options/options.js";

/**
 * What a run chose at one place in it. A continued run repeats the stored choices, so it reaches the circuits
 * that it has paid for even if this release would choose otherwise. The arguments of `within` name places in
 * stored run folders, and so must never change.
 */
export class Choices {
  constructor(
    private readonly memory: Memory,
    readonly name: string,
  ) {}

  within(...place: readonly unknown[]): Choices {
    return new Choices(this.memory, this.memory.nameOf([this.name, ...place]));
  }

  earlier<T>(kind: ChoiceKind): T | undefined {
    return this.memory.recall(kind, this.name) as T | undefined;
  }

  /** The earlier choice if there is one. Otherwise `value`, which is stored. */
  async keep<T>(kind: ChoiceKind, value: T): Promise<T> {
    const earlier = this.earlier<T>(kind);
    if (earlier === undefined) await this.memory.record(kind, this.name, value);
    return earlier ?? value;
  }
}

export function withScope(memory: Memory, scope: Memory["scope"]): Memory {
  return {
    scope,
    nameOf: (subject) => memory.nameOf(subject),
    recall: (kind, name) => memory.recall(kind, name),
    record: (kind, name, value) => memory.record(kind, name, value),
  };
}

export function graphIdentity({ neighbours, weights, loops }: IndexedGraph): unknown[] {
  return [neighbours, weights, loops];
}

/**
 * The choices of one call, which is known by its graph and the options that were given, and its settings with
 * the defaults that it began with. There are no choices unless the backend has a memory.
 */
export async function openChoices<Settings extends object>(
  call: string,
  graph: IndexedGraph,
  today: Settings,
  options: AngleOptions,
  memory = options.backend?.memory,
): Promise<{ choices?: Choices; settings: Settings }> {
  if (!memory) return { settings: today };
  const given = Object.entries(options)
    .filter(([name, value]) => name in today && value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const shaping = given.filter(([name]) => name !== "optimumSeconds");
  const scope = await memory.scope?.(options);
  const place = [
    options.backend?.name,
    graph.labels,
    graphIdentity(graph),
    shaping,
    ...(scope ? [scope] : []),
  ];
  const choices = new Choices(memory, call).within(...place);
  const first = await choices.keep("settings", today);
  return { choices, settings: { ...today, ...first, ...Object.fromEntries(given) } };
}
