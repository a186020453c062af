import { sum } from "../arrays.js";
import { circuitMetrics } from "../circuit/metrics.js";
import { writeOnLattice } from "./bitflip/lattice.js";
import type { Context } from "./context.js";
import { routeLayers } from "./ising/route-layers.js";
import { checkWidth } from "./legality.js";
import { lower, lowerAround, optimise } from "./lower.js";
import { takesAngle } from "./native/translate.js";
import { isTwoQubit } from "./operations.js";
import type { Match } from "./recognise/match.js";
import { routeAround } from "./recognise/route-around.js";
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

export interface Placed extends Routed {
  /** To choose between circuits for one target: the predicted loss on a lattice, and elsewhere the two-qubit gates. */
  readonly loss: number;
}

/** Without a device every qubit starts on its own number, and ancillas are numbered from `firstFree`. */
export async function placeFreely(context: Context, firstFree: number): Promise<Placed> {
  const { qubits } = context.program;
  const routed = await withoutRouting(context, context.ancillas, context.program.measures);
  return byGates(moveRouted(routed, (wire) => qubits[wire] ?? firstFree + wire - qubits.length));
}

/** The program on its own qubit numbers, if these work and are coupled as it needs. No other place is as good. */
export async function placeAsWritten(context: Context, target: Target): Promise<Placed | undefined> {
  const chip = chipOf(target);
  const { qubits } = context.program;
  if (!qubits.every((qubit) => chip.working.includes(qubit))) return undefined;
  const routed = moveRouted(await withoutRouting(context, 0, false), (wire) => qubits[wire]);
  return areCoupled(routed.operations, chip) ? { ...routed, loss: 0 } : undefined;
}

export async function placeOnTarget(context: Context, target: Target): Promise<Placed> {
  const chip = context.match?.sequence ? chipOf(target) : chipWithRzz(target);
  const { working, readoutLoss, idleLoss } = chip;
  const count = context.program.qubits.length;
  checkWidth(count, target);
  if (chip.neighbours && count > 0) return new LatticePlacer(context, chip).place();
  const routed = await withoutRouting(context, Math.min(context.ancillas, working.length - count), true);
  const { operations, initial } = routed;
  const draft = { qubitCount: initial.length, parameters: [], operations, measurements: [] };
  const { twoQubitDepth } = circuitMetrics(draft);
  const loss = (qubit: number): number => readoutLoss[qubit] + twoQubitDepth * idleLoss[qubit];
  const places = working.toSorted((a, b) => loss(a) - loss(b));
  return byGates(moveRouted(routed, (wire) => places[wire]));
}

async function withoutRouting(context: Context, ancillas: number, permutes: boolean): Promise<Routed> {
  return optimise(await lower(context, ancillas, permutes), context);
}

const byGates = (routed: Routed): Placed => ({
  ...routed,
  loss: routed.operations.filter(isTwoQubit).length,
});

/** Tries the methods that suit the program, and keeps the circuit that is expected to lose least. */
class LatticePlacer {
  /** The ancillas that fit; below 0 if no connected part of the chip holds even the program's qubits. */
  private readonly spare: number;

  constructor(
    private readonly context: Context,
    private readonly chip: Chip,
  ) {
    this.spare = Math.min(context.ancillas, chip.components[0].length - context.program.qubits.length);
  }

  async place(): Promise<ScoredCircuit> {
    const { context, chip, spare } = this;
    const { program, match, native, search } = context;
    if (match?.sequence && spare >= 0 && !chip.isComplete) {
      const controls = sum(match.sequence.steps.map((step) => step.controls.length));
      const regions = this.regions(controls);
      const written = await writeOnLattice(match.sequence, regions[0], search);
      const best = leastLossy(await this.surround(written, match, regions));
      if (best) return best;
    }
    const lowered = await lower(context, Math.max(0, spare), true);
    const unrouted = this.finish(lowered);
    const meetings = lowered.operations.filter(isTwoQubit).length;
    if (match?.layers && spare >= 0 && !(takesAngle(native) && chip.isComplete)) {
      const regions = this.regions(meetings);
      const written = await routeLayers(match.layers, regions[0], program.measures, search);
      const best = leastLossy([unrouted, ...(await this.surround(written, match, regions))]);
      if (best) return best;
    }
    if (unrouted && (spare < 0 || unrouted.relativeGateLoss <= MAX_RELATIVE_GATE_LOSS)) return unrouted;
    const { operations, initial, final } = lowered;
    const candidates =
      spare < 0
        ? [await routeOnComponents(lowered, chip, search)]
        : await route(operations, initial.length, this.regions(meetings)[0], search);
    const routed = candidates.map((each) => this.finish({ ...each, final: final.map((q) => each.final[q]) }));
    return leastLossy([unrouted, ...routed]) as ScoredCircuit;
  }

  /** For a circuit in which pairs of qubits meet so many times, with two gates each time. */
  private regions(meetings: number): Region[] {
    return bestRegions(this.chip, this.context.program.qubits.length + this.spare, 2 * meetings);
  }

  private finish(routed: Routed): ScoredCircuit | undefined {
    const { context, chip } = this;
    return postLayout(optimise(routed, context), context.program.measurements, chip, context.search);
  }

  /** Completes each way of writing the ansatz with the gates around it. */
  private async surround(
    written: readonly Routed[],
    match: Match,
    regions: readonly Region[],
  ): Promise<(ScoredCircuit | undefined)[]> {
    const { context, chip } = this;
    const around = lowerAround(match, context, false);
    const needsRouting = [...around.before, ...around.after].some(isTwoQubit);
    const completed: (ScoredCircuit | undefined)[] = [];
    for (const each of written) {
      // A network for a line is not on the chip's own qubits yet.
      const isElsewhere = needsRouting && !areCoupled(each.operations, chip);
      const ansatz = isElsewhere
        ? postLayout(each, context.program.measurements, chip, context.search)
        : each;
      const whole = ansatz && (await routeAround(ansatz, around, { chip, regions }, context.search));
      completed.push(whole && this.finish(whole));
    }
    return completed;
  }
}

function leastLossy(candidates: readonly (ScoredCircuit | undefined)[]): ScoredCircuit | undefined {
  const placed = candidates.filter((each) => each !== undefined);
  return leastBy(placed, ({ loss }) => loss);
}
