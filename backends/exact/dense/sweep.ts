import { type Angle, evaluateAngle } from "../../../src/circuit/angle.js";
import { type GateStep, inverseOf, matrixOf, nudgedMatrices } from "../gate-steps.js";
import { addSlope } from "../simulator.js";
import { coefficientIn, isFirst, type Pass, type Step, type TileTerms } from "./pass.js";
import { copyTile, type Store } from "./store.js";
import { type Tile, threadTile } from "./tile.js";

/** What to do with every tile of a pass. Plain data, since it is sent to the worker threads. */
export interface Sweep {
  readonly pass: Pass;
  readonly values: readonly number[];
  /** A `turn` goes forward, applies the observable to make the adjoint state, and comes back. */
  readonly direction: "forward" | "turn" | "backward";
  readonly observed?: TileTerms;
  /** Absent where the state is a single tile, which then stays in this thread's memory. */
  readonly store?: Store;
  readonly save: boolean;
}

type Sums = number[] | Float64Array;

/** Going forward, a tile's results are its share of each observed term; otherwise, of each slope and the energy. */
export function resultCount({ direction, observed, values }: Sweep): number {
  return direction === "forward" ? (observed?.terms.length ?? 0) : values.length + 1;
}

/** Adds the tile's share to `results`. */
export function sweepTile(sweep: Sweep, index: number, results: Sums): void {
  const { pass, values, direction, observed, store } = sweep;
  const tile = threadTile();
  if (direction === "backward") {
    if (store) copyTile("load", "state", store, pass, index);
    if (store) copyTile("load", "adjoint", store, pass, index);
  } else {
    if (store && !isFirst(pass.steps[0])) copyTile("load", "state", store, pass, index);
    for (const step of pass.steps) apply(tile, step, sweep, index);
  }
  const { kernels, at, reals } = tile;
  const bits = pass.inner.length;
  if (observed && direction === "forward") {
    kernels.probabilities(at.scratch, at.state, 1 << bits);
    kernels.toWalsh(at.scratch, bits, observed.order);
    const { terms } = observed;
    for (let i = 0; i < terms.length; i++)
      results[i] += coefficientIn(index, terms[i]) * reals[terms[i].inner];
  } else if (observed) {
    tile.diagonal(observed, bits, index);
    results[values.length] += kernels.weigh(at.adjoint, at.state, at.scratch, 1 << bits);
  }
  if (direction !== "forward")
    for (const step of pass.steps.toReversed()) retrace(tile, step, sweep, index, results);
  if (store && sweep.save) {
    copyTile("save", "state", store, pass, index);
    if (direction !== "forward") copyTile("save", "adjoint", store, pass, index);
  }
}

function apply(tile: Tile, step: Step, { pass, values }: Sweep, index: number): void {
  const bits = pass.inner.length;
  const { state } = tile.at;
  if (step.kind === "mixer") tile.mix(state, bits, step.from, evaluateAngle(step.angle, values));
  else if (step.kind === "gate") tile.applyGate(state, pass, index, step, matrixOf(step, values));
  else if (step.kind === "start") tile.startAtZero(bits, index);
  else if (step.kind === "phase") tile.turn(state, bits, index, step.cost, evaluateAngle(step.angle, values));
  else
    tile.open(pass, index, step, evaluateAngle(step.angle, values), evaluateAngle(step.mixerAngle, values));
}

/** One step of the adjoint method: reads the step's slopes, and undoes it on both states. */
function retrace(tile: Tile, step: Step, sweep: Sweep, index: number, gradient: Sums): void {
  if (step.kind === "gate") retraceGate(tile, step, sweep, index, gradient);
  else if (step.kind === "mixer") retraceMixer(tile, step.angle, step.from, sweep, gradient);
  else if (step.kind === "opening") {
    retraceMixer(tile, step.mixerAngle, 0, sweep, gradient);
    addSlope(gradient, step.angle, costSlope(tile, step.cost, sweep, index));
  } else if (step.kind === "phase") {
    addSlope(gradient, step.angle, costSlope(tile, step.cost, sweep, index));
    const angle = evaluateAngle(step.angle, sweep.values);
    for (const state of [tile.at.state, tile.at.adjoint])
      tile.turn(state, sweep.pass.inner.length, index, step.cost, -angle);
  }
}

function retraceMixer(tile: Tile, angle: Angle, from: number, { pass, values }: Sweep, gradient: Sums): void {
  const { kernels, at } = tile;
  const bits = pass.inner.length;
  addSlope(gradient, angle, kernels.mixerOverlap(at.adjoint, at.state, bits, from));
  for (const state of [at.state, at.adjoint]) tile.mix(state, bits, from, -evaluateAngle(angle, values));
}

function costSlope({ kernels, at, reals }: Tile, cost: TileTerms, { pass }: Sweep, index: number): number {
  const bits = pass.inner.length;
  kernels.imaginaryOverlaps(at.scratch, at.adjoint, at.state, 1 << bits);
  kernels.toWalsh(at.scratch, bits, cost.order);
  let slope = 0;
  for (const term of cost.terms) slope += coefficientIn(index, term) * reals[term.inner];
  return slope;
}

function retraceGate(
  tile: Tile,
  gate: GateStep,
  { pass, values }: Sweep,
  index: number,
  gradient: Sums,
): void {
  const { kernels, at, numbers } = tile;
  const size = 1 << pass.inner.length;
  const nudged = nudgedMatrices(gate, values);
  const energy = nudged.length > 0 ? kernels.dot(at.adjoint, at.state, size) : 0;
  const inverse = inverseOf(matrixOf(gate, values));
  tile.applyGate(at.state, pass, index, gate, inverse);
  for (const { angle, matrix } of nudged) {
    numbers.copyWithin(at.scratch / 8, at.state / 8, at.state / 8 + 2 * size);
    tile.applyGate(at.scratch, pass, index, gate, matrix);
    addSlope(gradient, angle, 2 * (kernels.dot(at.adjoint, at.scratch, size) - energy));
  }
  tile.applyGate(at.adjoint, pass, index, gate, inverse);
}
