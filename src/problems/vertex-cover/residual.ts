import { InputError } from "../../errors.js";
import { withNeighbours } from "../neighbours.js";
import type { Link, Move, Residual, Splitter } from "../problem.js";
import { Worklist } from "../worklist.js";
import { lowerBound } from "./cliques.js";
import type { CoverInstance } from "./instance.js";
import { nextReduction } from "./reductions.js";
import { ResidualGraph } from "./residual-graph.js";
import { Windows } from "./windows.js";

/** A cover in the making. Whatever moves it is given, it ends in a cover or refuses one. */
export class CoverResidual implements Residual<CoverInstance> {
  private readonly graph: ResidualGraph;
  private readonly unchecked: Worklist;
  private loops: readonly number[];

  constructor(instance: CoverInstance) {
    this.graph = new ResidualGraph(instance);
    this.unchecked = new Worklist(this.graph.watch());
    this.loops = instance.loops;
  }

  size = (): number => this.graph.vertices.size;
  remainder = (): CoverInstance => this.graph.subgraph([...this.graph.vertices]);
  reduction = (): Move | undefined => nextReduction(this.graph, this.unchecked);
  bound = (): number => lowerBound(this.graph);
  split = (): Splitter<CoverInstance> => new Windows(this.graph);

  around(vertices: readonly number[]): CoverInstance {
    const { adjacent } = this.graph;
    return this.graph.subgraph(withNeighbours(vertices, (v) => adjacent[v]));
  }

  forced(): Move | undefined {
    return this.loops.length > 0 ? { rule: "loop", ones: this.loops } : undefined;
  }

  apply(move: Required<Move>): Move {
    const { graph } = this;
    // All neighbours of a vertex that stays out must join, those beyond a window too.
    const ones = new Set([...move.zeros.flatMap((v) => [...graph.adjacent[v]]), ...move.ones]);
    if (move.zeros.some((v) => ones.has(v))) refuse(move, "keeps both ends of an edge out of the cover");
    graph.take(ones);
    this.loops = this.loops.filter((v) => !ones.has(v));
    for (const link of move.links) {
      if (!this.leavesACoverProblem(link))
        refuse(move, "links two vertices in a way that no graph can express");
      if (link.same) graph.linkSame(link.variable, link.leader);
      else graph.linkOpposite(link.variable, link.leader);
    }
    return { ...move, ones: [...ones] };
  }

  private leavesACoverProblem({ variable, leader, same }: Link): boolean {
    const { adjacent, weights } = this.graph;
    if (same) return !adjacent[variable].has(leader);
    return (
      adjacent[variable].size === 1 && adjacent[variable].has(leader) && weights[variable] <= weights[leader]
    );
  }
}

function refuse({ rule }: Move, fault: string): never {
  throw new InputError(`The move ${JSON.stringify(rule)} ${fault}.`, {
    hint: "A rule for vertex cover should give ones, or zeros with no edge between them.",
  });
}
