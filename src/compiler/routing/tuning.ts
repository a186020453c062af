/** Steers the searches of this folder, never what a circuit computes. Only `npm run bench:tune` writes to it. */
export const ROUTING_TUNING = {
  /** How much of a gate's price follows its coupler's error: higher avoids bad couplers, with more gates. */
  errorShare: 0.2,
};
