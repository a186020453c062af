import type { ObjectiveSummary } from "../analysis/quality/summary.js";
import { methodId } from "./methods.js";
import type { Task } from "./plan.js";

/** What one method got on one input. A study folder holds these. */
export interface Result {
  readonly graph: string;
  readonly method: string;
  /** The objective. Null for an optimum that was not proved, and for an input that was refused. */
  readonly weight: number | null;
  /** The places of the variables that are 1. */
  readonly cover?: readonly number[];
  readonly valid?: boolean;
  readonly seed?: number;
  readonly circuits?: number;
  /** How many variables exact reductions placed, and whether circuits ran on windows. Absent in early results. */
  readonly reduced?: number;
  readonly windowed?: boolean;
  /** Whether backtracking improved the answer. */
  readonly backtracked?: boolean;
  /** With a warm start, the objective that the same algorithm reaches from it with no layers. Null if not valid. */
  readonly startAlone?: number | null;
  /** QAOA's shots, which can be judged once the optimum is known. The best is null if none was valid. */
  readonly objectives?: ObjectiveSummary;
  readonly bestSample?: { readonly weight: number; readonly cover: readonly number[] } | null;
  readonly training?: { readonly evaluations: number; readonly lowest: readonly number[] };
  readonly refusal?: string;
  /** The run folder that holds its jobs, from the study's folder. */
  readonly run?: string;
}

/** The first result for a graph and a method counts, unless it is a refusal. */
export class Results {
  private readonly entries = new Map<string, Result>();

  get({ graph, method }: Task): Result | undefined {
    return this.entries.get(`${methodId(method)} ${graph.name}`);
  }

  /** Whether it was new. */
  add(result: Result): boolean {
    const key = `${result.method} ${result.graph}`;
    const earlier = this.entries.get(key);
    if (earlier && (earlier.refusal === undefined || result.refusal !== undefined)) return false;
    this.entries.set(key, result);
    return true;
  }
}
