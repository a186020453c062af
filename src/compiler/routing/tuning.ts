/** Steers the searches of this folder, never what a circuit computes. Only `npm run bench:tune` writes to it. */
export const ROUTING_TUNING = {
  // Regions of the chip
  /** The hops that a growing region goes to avoid one typical gate's loss: better qubits, against a looser shape. */
  lossWeight: 0.3,
  /** A qubit's readout loss in that, against one gate's. */
  readoutWeight: 0.125,
  /** How steeply gates are taken to grow with a region's mean distance: a tight shape, against good qubits. */
  distancePower: 2,
  /** The layers that each gate is taken to add: long-lived qubits, against good couplers. */
  layersPerGate: 0.5,
  /** The partial placements kept in the last move to the best qubits: lower errors, against time. */
  embeddingWidth: 300,

  // The first placement
  /** The weight of each further partner of a qubit: the whole circuit, against its first gates. */
  partnerDecay: 0.8,
  /** For each pair of nodes: a closer placement, against time. */
  annealingSteps: 30,
  /** At the start, in typical weights: leaving poor placements, against steps left to refine one. */
  temperature: 1.5,

  // Swaps
  /** The weight of a block for each block before it: later blocks, against the next. */
  lookaheadDecay: 0.6,
  /** The hops that one added gate is worth: swaps that merge with a block, against those that help most. */
  gateWeight: 0.15,
  /** The hops that one layer's delay is worth, times the price of waiting: depth, against gates. */
  depthWeight: 0.1,
  /** The passes without gain that end a trial: refining one placement, against time. */
  fruitlessPasses: 4,
};
