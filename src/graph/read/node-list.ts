import { quoted } from "../../text/lines.js";
import { GraphBuilder } from "./builder.js";
import type { Source } from "./source.js";
import type { EdgeData } from "./weights/field.js";

interface Attribute {
  readonly value: string;
  readonly line?: number;
}

const NAME = /^(name|label)$/i;
const WEIGHT = /^\s*weight\s*$/i;
const LIKE_WEIGHT = /weight|^(w|wt|cost)$/i;

/** Ids that a program made up, which say nothing of the vertex. */
const SERIAL_ID = /^n?\d+$/;
/** For formats whose ids serve only to join the edges to the nodes. */
export const ANY_ID = /^/;

/** For formats that list their nodes, with attributes, and whose edges refer to the nodes by id. */
export class NodeList {
  readonly graph: GraphBuilder;
  private readonly attributes = new Map<string, Map<number, Attribute>>();
  private readonly early: [u: string, v: string, line?: number, data?: EdgeData][] = [];

  constructor(private readonly source: Source) {
    this.graph = new GraphBuilder(source);
  }

  add(id: string, line?: number): number {
    if (!this.graph.has(id)) return this.graph.vertex(id, line);
    throw this.source.error(line, `Two nodes have the id ${quoted(id)}.`, "Give each its own.");
  }

  /** Only names and weights matter to a cover. A later value replaces an earlier one. */
  describe(vertex: number, name: string, value: string, line?: number): void {
    if (!NAME.test(name) && !LIKE_WEIGHT.test(name)) return;
    const values = this.attributes.get(name) ?? new Map<number, Attribute>();
    this.attributes.set(name, values.set(vertex, { value, line }));
  }

  /** An edge may stand above its nodes. */
  connect(u: string, v: string, line?: number, data?: EdgeData): void {
    const { graph } = this;
    if (graph.has(u) && graph.has(v)) graph.edge(graph.vertex(u), graph.vertex(v), line, data);
    else this.early.push([u, v, line, data]);
  }

  /** If all ids match `serial`, the first attribute of `names` that tells the nodes apart replaces them. */
  finish(names: readonly string[] = [], serial = SERIAL_ID): GraphBuilder {
    for (const [u, v, line, data] of this.early) {
      const unknown = [u, v].find((id) => !this.graph.has(id));
      if (unknown !== undefined)
        throw this.source.error(
          line,
          `No node has the id ${quoted(unknown)}.`,
          "Correct the edge, or add it.",
        );
      this.connect(u, v, line, data);
    }
    this.applyNames(names, serial);
    this.applyWeights();
    return this.graph;
  }

  private applyNames(names: readonly string[], serial: RegExp): void {
    const given = names.flatMap((name) => [...this.attributes].filter(([key]) => key.toLowerCase() === name));
    if (given.length === 0) return;
    const ids = this.graph.labels;
    if (!ids.every((id) => serial.test(id))) return;
    if (given.some(([, values]) => this.graph.rename(ids.map((_, v) => values.get(v)?.value)))) return;
    this.source.note(undefined, `Not every node has a ${given[0][0]} of its own, so the ids are the labels.`);
  }

  /** An attribute that might be meant as the weight is pointed out, not guessed at. */
  private applyWeights(): void {
    const names = [...this.attributes.keys()];
    // The plain spelling comes last, so that it wins.
    const spellings = names.filter((name) => WEIGHT.test(name)).sort();
    const weights = new Map(spellings.flatMap((name) => [...(this.attributes.get(name) ?? [])]));
    for (const [vertex, { value, line }] of weights) this.graph.weigh(vertex, value, line);
    const near = names.find((name) => LIKE_WEIGHT.test(name));
    if (spellings.length > 0 || near === undefined || !this.source.readsVertexWeights) return;
    const hint = 'If it is the cost of a vertex, rename it "weight".';
    this.source.warn(undefined, `The vertex attribute ${quoted(near)} is not used.`, hint);
  }
}
