import { ROUTING_TUNING } from "../../src/compiler/routing/tuning.js";
import { gnpRandomGraph, randomRegularGraph } from "../../src/graph/generators.js";
import { indexGraph } from "../../src/graph/indexed-graph.js";
import { coverAnsatz } from "../cover-ansatz.js";
import type { Suite } from "./tune-suite.js";

const regions: Suite<keyof typeof ROUTING_TUNING> = {
  name: "regions",
  tuning: ROUTING_TUNING,
  fields: { errorShare: "share" },
  cases: () =>
    [gnpRandomGraph(9, 0.4, 101), gnpRandomGraph(13, 0.3, 102), randomRegularGraph(18, 3, 103)].map(
      (graph) => coverAnsatz(indexGraph(graph), { mixer: "bitflip", depth: 2 }).circuit,
    ),
  targets: ["heavy-hex-7x15", "grid-8x9"],
};

export const ROUTING_SUITES: readonly Suite[] = [regions];
