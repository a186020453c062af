import { range, sum } from "../../arrays.js";
import { cx } from "../operations.js";
import { leastBy } from "../search.js";
import { type Adjacency, hopsFrom } from "./adjacency.js";
import type { Chip } from "./chip.js";
import { embed } from "./embed.js";
import { Region } from "./region.js";
import { ROUTING_TUNING } from "./tuning.js";
import { Usage } from "./usage.js";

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

/** Connected regions of this size, the best first for a circuit of about so many gates. */
export function bestRegions(chip: Chip, size: number, gates: number): Region[] {
  const known = candidatesBySize.get(chip) ?? [];
  candidatesBySize.set(chip, known);
  known[size] ??= growCandidates(chip, size);
  const candidates = known[size];
  const tightest = Math.min(...candidates.map(({ meanDistance }) => meanDistance));
  const loss = ({ meanDistance, gateLoss, readoutLoss, idleLoss }: Candidate): number =>
    readoutLoss +
    (meanDistance / tightest) ** ROUTING_TUNING.distancePower *
      gates *
      (gateLoss + ROUTING_TUNING.layersPerGate * idleLoss);
  return candidates.toSorted((a, b) => loss(a) - loss(b)).map(({ region }) => region);
}

const linesBySize = new WeakMap<Chip, Map<number, Region | undefined>>();

/** A path of good qubits, with its nodes in order. Undefined if none so long is found. */
export function bestLine(chip: Chip, size: number): Region | undefined {
  const known = linesBySize.get(chip) ?? new Map<number, Region | undefined>();
  linesBySize.set(chip, known);
  if (!known.has(size)) {
    // About the gates of a swap network, which weighs the couplers against the readout.
    const round = range(size - 1).map((wire) => cx(wire, wire + 1));
    const usage = new Usage(
      range(size).flatMap(() => round),
      size,
      new Set(range(size)),
    );
    const qubits = embed(usage, chip, ROUTING_TUNING.embeddingWidth);
    known.set(size, qubits && new Region(chip, qubits));
  }
  return known.get(size);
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
      const loss = chip.gateLoss(added, next) + ROUTING_TUNING.readoutWeight * chip.readoutLoss[next];
      const penalty = (ROUTING_TUNING.lossWeight * loss) / chip.typicalGateLoss;
      penalties.set(next, Math.min(penalty, penalties.get(next) ?? Infinity));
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
