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
    readoutWeight: "weight",
    lossWeight: "weight",
    distancePower: "weight",
    layersPerGate: "weight",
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
  // The built-in devices have no really bad qubits, and regions are there to avoid those.
  targets: ["ibm_torino", "ibm_brisbane"],
};

const router: RoutingSuite = {
  name: "router",
  tuning: ROUTING_TUNING,
  fields: {
    lookaheadDecay: "share",
    gateWeight: "weight",
    depthWeight: "weight",
    fruitlessPasses: "count",
    partnerDecay: "share",
    annealingSteps: "count",
    temperature: "weight",
  },
  cases: () => [
    randomToffolis(13, 30),
    randomCx(17, 110),
    randomLayers(14, 7),
    polynomialProduct(9),
    approximateFourier(19, 4),
    approximateFourier(25, 24),
    ansatzOn(randomRegularGraph(64, 3, 104), "x", 1),
    ansatzOn(randomRegularGraph(110, 3, 105), "x", 1),
    ansatzOn(gridGraph(7, 9), "x", 1),
  ],
  targets: ["heavy-hex-7x15"],
};

const parityNetworks: Suite<keyof typeof ISING_TUNING> = {
  name: "parity-networks",
  tuning: ISING_TUNING,
  fields: {
    meetingReward: "weight",
    layerWeight: "weight",
    passesPerRestart: "count",
    beamWidth: "count",
    linesWritten: "count",
  },
  cases: () =>
    [9, 14, 23, 37].flatMap((n) => [3 / n, 0.6].map((q) => ansatzOn(gnpRandomGraph(n, q, 100 + n), "x", 2))),
  targets: ["heavy-hex-7x15"],
};

export const ROUTING_SUITES: readonly Suite[] = [regions, router, parityNetworks];
