import { sum } from "../../arrays.js";
import { leastBy } from "../search.js";
import { type Adjacency, hopsFrom } from "./adjacency.js";
import type { Chip } from "./chip.js";
import { Region } from "./region.js";

interface Candidate {
  readonly region: Region;
  /** Mean distance between nodes, which the number of gates follows. */
  readonly meanDistance: number;
  readonly gateLoss: number;
  readonly readoutLoss: number;
  readonly idleLoss: number;
}

/** Bounds the number of regions grown times their size squared. */
const GROWTH_WORK = 150_000;

const candidatesBySize = new WeakMap<Chip, Candidate[][]>();

/** Connected regions of this size, the best first for a circuit of about so many gates, two to a layer. */
export function bestRegions(chip: Chip, size: number, gates: number): Region[] {
  const known = candidatesBySize.get(chip) ?? [];
  candidatesBySize.set(chip, known);
  known[size] ??= growCandidates(chip, size);
  const candidates = known[size];
  const tightest = Math.min(...candidates.map(({ meanDistance }) => meanDistance));
  const loss = ({ meanDistance, gateLoss, readoutLoss, idleLoss }: Candidate): number =>
    readoutLoss + (meanDistance / tightest) ** 2 * (gates * gateLoss + (gates / 2) * idleLoss);
  return candidates.toSorted((a, b) => loss(a) - loss(b)).map(({ region }) => region);
}

function growCandidates(chip: Chip, size: number): Candidate[] {
  const hops: Int16Array[] = [];
  const seeds = chip.components.filter((component) => component.length >= size).flat();
  const stride = Math.ceil((seeds.length * size * size) / GROWTH_WORK);
  const grown = seeds.filter((_, i) => i % stride === 0).map((seed) => grow(chip, seed, size, hops));
  const distinct = new Map(grown.map((qubits) => [qubits.join(), qubits]));
  return [...distinct.values()].map((qubits) => measure(chip, qubits));
}

/** Adds the qubit that is nearest to the others and least faulty, again and again. `hops` is a cache. */
function grow(chip: Chip, seed: number, size: number, hops: Int16Array[]): number[] {
  const neighbours = chip.neighbours as Adjacency;
  const members = [seed];
  const penalties = new Map<number, number>();
  for (let added = seed; members.length < size; members.push(added)) {
    penalties.delete(added);
    for (const next of neighbours[added].filter((qubit) => !members.includes(qubit))) {
      const loss = chip.gateLoss(added, next) + chip.readoutLoss[next] / 8 + 4 * chip.idleLoss[next];
      const penalty = (0.3 * loss) / chip.typicalGateLoss;
      const known = penalties.get(next);
      penalties.set(next, known === undefined ? penalty : Math.min(penalty, known) - 0.2);
    }
    [added] = leastBy([...penalties], ([qubit, penalty]) => {
      hops[qubit] ??= hopsFrom(qubit, neighbours);
      return penalty + members.reduce((total, member) => total + hops[qubit][member], 0) / members.length;
    });
  }
  return members.sort((a, b) => a - b);
}

function measure(chip: Chip, qubits: readonly number[]): Candidate {
  const region = new Region(chip, qubits);
  let distances = 1;
  for (let a = 0; a < qubits.length; a++) for (let b = 0; b < a; b++) distances += region.distance(a, b);
  const losses = region.neighbours.flatMap((nodes, a) =>
    nodes.map((b) => chip.gateLoss(qubits[a], qubits[b])),
  );
  return {
    region,
    meanDistance: distances / qubits.length ** 2,
    gateLoss: sum(losses) / (losses.length || 1),
    readoutLoss: sum(qubits.map((qubit) => chip.readoutLoss[qubit])),
    idleLoss: sum(qubits.map((qubit) => chip.idleLoss[qubit])),
  };
}
