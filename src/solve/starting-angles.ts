import { range, sum } from "../arrays.js";
import type { Ansatz, Mixer } from "./ansatz.js";

/** The typical energy of flipping one qubit. Good values of γ times this are alike from graph to graph. */
export function energyScale({ circuit, cost }: Ansatz): number {
  const squares = sum(cost.terms.map(({ bits, coefficient }) => bits.length * coefficient ** 2));
  return 2 * Math.sqrt(squares / circuit.qubitCount) || 1;
}

/** The largest γ, in units of `energyScale`, and the first β of each ramp. */
const RAMPS: Record<Mixer, readonly (readonly [gamma: number, beta: number])[]> = {
  bitflip: [
    [1.2, 0.9],
    [2.2, 0.6],
  ],
  x: [
    [1.2, -0.8],
    [2.2, -0.6],
  ],
};

/** Coarse annealing schedules, γ rising while β falls, as gammas then betas. */
export function startingAngles(mixer: Mixer, depth: number): number[][] {
  const times = range(depth).map((layer) => (layer + 1) / (depth + 1));
  return RAMPS[mixer].map(([gamma, beta]) => [
    ...times.map((time) => gamma * time),
    ...times.map((time) => (beta * (1 - time)) / (1 - times[0])),
  ]);
}
