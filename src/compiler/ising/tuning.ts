/** Steers the search for parity networks, never what a circuit computes. Only `npm run bench:tune` writes to it. */
export const ISING_TUNING = {
  /** The steps that a pair's meeting is worth, over the root of the edges: meetings now, against nearness later. */
  meetingReward: 0.5,
  /** The meetings that one layer's delay is worth, times the price of waiting: depth, against gates. */
  layerWeight: 1,
  /** The passes that go on from one first row: refining it, against trying other rows. */
  passesPerRestart: 8,
  /** The partial solutions kept: a better pass, against more passes. */
  beamWidth: 4,
  /** The best networks by estimate that are written out and priced exactly: a better choice, against time. */
  linesWritten: 3,
};
