import { sum } from "../arrays.js";
import { writeOnLattice } from "./bitflip/lattice.js";
import type { Context } from "./context.js";
import { layersOf } from "./ising/layers.js";
import { routeLayers } from "./ising/route-layers.js";
import { checkWidth } from "./legality.js";
import { lower, optimise } from "./lower.js";
import { takesAngle } from "./native/translate.js";
import { isTwoQubit } from "./operations.js";
import { areCoupled, type Chip, chipOf, chipWithRzz } from "./routing/chip.js";
import { bestRegions } from "./routing/choose-regions.js";
import { routeOnComponents } from "./routing/pack.js";
import { postLayout, type ScoredCircuit } from "./routing/post-layout.js";
import type { Region } from "./routing/region.js";
import { route } from "./routing/route.js";
import { moveRouted, type Routed } from "./routing/routed.js";
import { leastBy } from "./search.js";
import type { Target } from "./target.js";

/** A circuit that needs no swap is not routed, unless its couplers are this many times worse than typical ones. */
const MAX_RELATIVE_GATE_LOSS = 1.5;
/** Guesses at a circuit's size, which weigh its gate and idle errors against its readout errors. */
const GATES_PER_CONTROL = 5;
const IDLE_LAYERS = 50;

/** Without a device every qubit starts on its own number, and ancillas are numbered from `firstFree`. */
export async function placeFreely(context: Context, firstFree: number): Promise<Routed> {
  const { qubits } = context.program;
  const routed = await withoutRouting(context, context.ancillas, context.program.measures);
  return moveRouted(routed, (wire) => qubits[wire] ?? firstFree + wire - qubits.length);
}

/** The program on its own qubit numbers, if these work and are coupled as it needs. */
export async function placeAsWritten(context: Context, target: Target): Promise<Routed | undefined> {
  const chip = chipOf(target);
  const { qubits } = context.program;
  if (!qubits.every((qubit) => chip.working.includes(qubit))) return undefined;
  const routed = moveRouted(await withoutRouting(context, 0, false), (wire) => qubits[wire]);
  return areCoupled(routed.operations, chip) ? routed : undefined;
}

export async function placeOnTarget(context: Context, target: Target): Promise<Routed> {
  const chip = context.sequence ? chipOf(target) : chipWithRzz(target);
  const count = context.program.qubits.length;
  checkWidth(count, target);
  if (chip.neighbours && count > 0) return placeOnLattice(context, chip);
  const places = bestFirst(chip);
  const routed = await withoutRouting(context, Math.min(context.ancillas, places.length - count), true);
  return moveRouted(routed, (wire) => places[wire]);
}

async function withoutRouting(context: Context, ancillas: number, permutes: boolean): Promise<Routed> {
  return optimise(await lower(context, ancillas, permutes), context);
}

function bestFirst({ working, readoutLoss, idleLoss }: Chip): number[] {
  const loss = (qubit: number): number => readoutLoss[qubit] + IDLE_LAYERS * idleLoss[qubit];
  return working.toSorted((a, b) => loss(a) - loss(b));
}

/** Tries the methods that suit the program, and keeps the circuit that is expected to lose least. */
async function placeOnLattice(context: Context, chip: Chip): Promise<Routed> {
  const { program, sequence, search } = context;
  const count = program.qubits.length;
  const spare = Math.min(context.ancillas, chip.components[0].length - count);
  const regions = (gates: number): Region[] => bestRegions(chip, count + spare, gates);
  const finish = (routed: Routed): ScoredCircuit | undefined =>
    postLayout(optimise(routed, context), program.measurements, chip, search);

  if (sequence && spare >= 0 && !chip.isComplete) {
    const controls = sum(sequence.steps.map((step) => step.controls.length));
    const written = await writeOnLattice(sequence, regions(GATES_PER_CONTROL * controls), search);
    if (written.length > 0) return leastLossy(written.map(finish));
  }
  const lowered = await lower(context, Math.max(0, spare), true);
  const { operations, initial, final } = lowered;
  const unrouted = finish(lowered);
  const layers =
    takesAngle(context.native) && chip.isComplete ? undefined : layersOf(operations, initial.length);
  if (unrouted && unrouted.relativeGateLoss <= MAX_RELATIVE_GATE_LOSS && !layers) return unrouted;

  const gates = 2 * operations.filter(isTwoQubit).length;
  const candidates: Routed[] = [];
  if (spare < 0) {
    if (unrouted) return unrouted;
    candidates.push(await routeOnComponents(lowered, chip, search));
  } else if (layers)
    candidates.push(...(await routeLayers(layers, regions(gates), program.measures, search)));
  else candidates.push(...(await route(operations, initial.length, regions(gates), search)));
  const routed = candidates.map((each) => finish({ ...each, final: final.map((wire) => each.final[wire]) }));
  return leastLossy([unrouted, ...routed]);
}

function leastLossy(candidates: readonly (ScoredCircuit | undefined)[]): ScoredCircuit {
  const placed = candidates.filter((each) => each !== undefined);
  return leastBy(placed, ({ loss }) => loss);
}
