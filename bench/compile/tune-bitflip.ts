import type { Circuit } from "../../src/circuit/circuit.js";
import {
  BEAM_TUNING,
  GROUPING_TUNING,
  LATTICE_TUNING,
  SCHEDULE_TUNING,
  STEP_TUNING,
} from "../../src/compiler/bitflip/tuning.js";
import {
  gnpRandomGraph,
  gridGraph,
  randomGeometricGraph,
  randomRegularGraph,
} from "../../src/graph/generators.js";
import { indexGraph } from "../../src/graph/indexed-graph.js";
import { coverAnsatz } from "../cover-ansatz.js";
import type { Suite } from "./tune-suite.js";

const DEVICES = ["heavy-hex-7x15", "grid-10x12"];

const circuitsOf = (graphs: readonly ReturnType<typeof gridGraph>[]): Circuit[] =>
  graphs.flatMap((graph) =>
    [1, 2].map((depth) => coverAnsatz(indexGraph(graph), { mixer: "bitflip", depth }).circuit),
  );

const gnpCircuits = (sizes: readonly number[], densities = [0.3, 0.45, 0.7]): Circuit[] =>
  circuitsOf(sizes.flatMap((n) => densities.map((q, i) => gnpRandomGraph(n, q, 100 + 3 * n + i))));

const schedule: Suite<keyof typeof SCHEDULE_TUNING> = {
  name: "schedule",
  tuning: SCHEDULE_TUNING,
  fields: {
    placementMoves: "count",
    roundsPerRead: "scale",
    movesPerRead: "count",
    firstTemperature: "scale",
    lastTemperature: "scale",
    longPathCost: "weight",
    retimeShare: "share",
    secondSwapShare: "share",
    gatherTries: "weight",
  },
  cases: () => circuitsOf([randomRegularGraph(64, 3, 101), randomRegularGraph(110, 3, 102), gridGraph(7, 9)]),
  targets: DEVICES,
};

const lattice: Suite<keyof typeof LATTICE_TUNING> = {
  name: "lattice",
  tuning: LATTICE_TUNING,
  fields: { widestBeamSearch: "count", mostScheduledControls: "weight" },
  cases: () => [
    ...gnpCircuits([13]),
    ...circuitsOf([
      randomRegularGraph(26, 3, 103),
      randomGeometricGraph(34, 0.24, 104),
      gnpRandomGraph(46, 0.08, 105),
    ]),
  ],
  targets: DEVICES,
};

const beam: Suite<keyof typeof BEAM_TUNING> = {
  name: "beam",
  tuning: BEAM_TUNING,
  fields: {
    beamWidth: "count",
    triesPerQubit: "count",
    drawnShare: "share",
    newParentChance: "share",
    redraws: "count",
    beamPlacementMoves: "weight",
    depthWeight: "weight",
    hopToTarget: "weight",
    pathSharing: "weight",
    lookaheadSteps: "count",
    lookaheadDecay: "weight",
    hopInClique: "weight",
  },
  cases: () => gnpCircuits([11, 15]),
  targets: DEVICES,
};

const step: Suite<keyof typeof STEP_TUNING> = {
  ...beam,
  name: "step",
  tuning: STEP_TUNING,
  fields: {
    targetStaysChance: "share",
    targetHopCost: "weight",
    goalNoise: "weight",
    controlOrderNoise: "weight",
    parityOrderNoise: "weight",
    singleOuterChance: "share",
  },
};

const grouping: Suite<keyof typeof GROUPING_TUNING> = {
  name: "grouping",
  tuning: GROUPING_TUNING,
  fields: {
    beamWidth: "count",
    triesPerControl: "count",
    lifetimeSteps: "count",
    reuseBonus: "weight",
    regroupChance: "share",
    ancillaHeadChance: "share",
  },
  cases: () => gnpCircuits([11, 14, 18, 22], [0.4, 0.7, 0.85]),
  targets: ["cx"],
};

export const BITFLIP_SUITES: readonly Suite[] = [schedule, lattice, beam, step, grouping];
