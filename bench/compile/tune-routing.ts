import { ISING_TUNING } from "../../src/compiler/ising/tuning.js";
import { ROUTING_TUNING } from "../../src/compiler/routing/tuning.js";
import { gnpRandomGraph, gridGraph, randomRegularGraph } from "../../src/graph/generators.js";
import {
  ansatzOn,
  approximateFourier,
  polynomialProduct,
  randomCx,
  randomLayers,
  randomToffolis,
} from "./tune-circuits.js";
import type { Suite } from "./tune-suite.js";

type RoutingSuite = Suite<keyof typeof ROUTING_TUNING>;

const regions: RoutingSuite = {
  name: "regions",
  tuning: ROUTING_TUNING,
  fields: {
    errorShare: "share",
    readoutWeight: "weight",
    idleWeight: "weight",
    lossWeight: "weight",
    loopBonus: "weight",
    distancePower: "weight",
    layersPerGate: "weight",
    regionsTried: "count",
    embeddingWidth: "count",
  },
  cases: () => [
    ansatzOn(gnpRandomGraph(9, 0.4, 101), "bitflip", 2),
    ansatzOn(gnpRandomGraph(13, 0.3, 102), "bitflip", 1),
    ansatzOn(randomRegularGraph(18, 3, 103), "bitflip", 2),
    randomToffolis(7, 15),
    randomCx(15, 60),
    randomLayers(23, 3),
  ],
  targets: ["heavy-hex-7x15", "heavy-hex-6x12", "grid-8x9"],
};

const router: RoutingSuite = {
  name: "router",
  tuning: ROUTING_TUNING,
  fields: {
    lookahead: "count",
    lookaheadDecay: "share",
    hopPower: "scale",
    gateWeight: "weight",
    depthWeight: "weight",
    swapNoise: "weight",
    fruitlessPasses: "count",
    partnerDecay: "share",
    annealingSteps: "count",
    temperature: "weight",
    walk: "count",
  },
  cases: () => [
    randomToffolis(13, 30),
    randomCx(17, 110),
    randomLayers(14, 7),
    polynomialProduct(6),
    approximateFourier(19, 4),
    ansatzOn(randomRegularGraph(44, 3, 104), "x", 1),
    ansatzOn(gridGraph(6, 7), "x", 1),
  ],
  targets: ["heavy-hex-7x15", "grid-8x9"],
};

const parityNetworks: Suite<keyof typeof ISING_TUNING> = {
  name: "parity-networks",
  tuning: ISING_TUNING,
  fields: {
    meetingReward: "weight",
    layerWeight: "weight",
    passesPerRestart: "count",
    beamWidth: "count",
    sortingRounds: "weight",
    linesWritten: "count",
  },
  cases: () =>
    [9, 11, 14, 18, 23].flatMap((n) =>
      [0.3, 0.6].map((q) => ansatzOn(gnpRandomGraph(n, q, 100 + n), "x", 2)),
    ),
  targets: ["heavy-hex-7x15"],
};

export const ROUTING_SUITES: readonly Suite[] = [regions, router, parityNetworks];
