export const QUBO_FORMATS = ["qbsolv", "coo", "dimod", "mqlib", "matrix"] as const;

export type QuboFormat = (typeof QUBO_FORMATS)[number];
