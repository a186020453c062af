import { type Graph, indexGraph } from "../graph/indexed-graph.js";
import { checkOptionNames } from "../options/rules.js";
import { checkPenalty, circuitSettings, SETTING_NAMES } from "../options/settings.js";
import { warnOfUnusedOptions } from "../options/unused.js";
import type { WorkOptions } from "../work.js";
import { type Ansatz, type AnsatzOptions, buildAnsatz } from "./ansatz.js";

export interface GraphAnsatz extends Ansatz {
  /** The vertex of each qubit and result bit. */
  readonly vertices: readonly string[];
}

/** A graph's QAOA circuit with its angles left free, ready to compile, bind or export. */
export function ansatzFor(
  graph: Graph,
  options: AnsatzOptions & Pick<WorkOptions, "onWarning"> = {},
): GraphAnsatz {
  const settings = circuitSettings(checkOptionNames([...SETTING_NAMES, "onWarning"], options));
  warnOfUnusedOptions("ansatzFor", options);
  const indexed = indexGraph(graph);
  checkPenalty(indexed, settings);
  return { ...buildAnsatz(indexed, settings), vertices: indexed.labels };
}
