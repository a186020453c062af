import { leastBy, type Search, tries } from "../search.js";
import { areCoupled, type Chip } from "./chip.js";
import { embed } from "./embed.js";
import { moveRouted, type Routed } from "./routed.js";
import { ROUTING_TUNING } from "./tuning.js";
import { Usage } from "./usage.js";

/** A work budget: a circuit that has no place yet gets a wider search, in proportion to its wires. */
const FALLBACK_WIDTH_PER_WIRE = 30;

/** A circuit on the qubits where it is expected to lose least. */
export interface ScoredCircuit extends Routed {
  readonly loss: number;
  /** The loss on its couplers, over what typical couplers would lose. */
  readonly relativeGateLoss: number;
}

/**
 * Moves a circuit as a whole, with no new gate, to the best place on the chip that has its shape. Undefined if none is
 * found and its present qubits will not do either.
 */
export function postLayout(
  routed: Routed,
  measurements: readonly (number | null)[],
  chip: Chip,
  search: Search,
): ScoredCircuit | undefined {
  const { operations, initial, final } = routed;
  const present = [...new Set([...final, ...initial, ...operations.flatMap(({ qubits }) => qubits)])];
  const wires = new Map(present.map((qubit, wire) => [qubit, wire]));
  const compact = moveRouted(routed, (qubit) => wires.get(qubit) as number);
  const measured = new Set(measurements.flatMap((qubit) => (qubit === null ? [] : compact.final[qubit])));
  const usage = new Usage(compact.operations, present.length, measured);
  const fits = present.every((qubit) => chip.working.includes(qubit)) && areCoupled(operations, chip);
  const places = fits ? [present] : [];
  const found =
    embed(usage, chip, tries(search, ROUTING_TUNING.embeddingWidth)) ??
    (places.length === 0 ? embed(usage, chip, FALLBACK_WIDTH_PER_WIRE * present.length) : undefined);
  if (found) places.push(found);
  if (places.length === 0) return undefined;
  const best = leastBy(places, (place) => usage.loss(chip, place));
  const loss = usage.loss(chip, best);
  const { gateCount } = usage;
  const relativeGateLoss =
    gateCount && usage.sumOverGates(best, chip.gateLoss) / (gateCount * chip.typicalGateLoss);
  return { ...moveRouted(compact, (wire) => best[wire]), loss, relativeGateLoss };
}
