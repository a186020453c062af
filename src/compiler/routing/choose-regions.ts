import { sum } from "../../arrays.js";
import type { Chip } from "./chip.js";
import { connectedParts, hopsFrom, Region } from "./region.js";

/** The rough size of a routed circuit, which says how gate, readout and idle errors weigh against each other. */
export interface Load {
  readonly gates: number;
  readonly depth: number;
}

interface Candidate {
  readonly region: Region;
  /** Mean distance between nodes, which the number of gates follows. */
  readonly spread: number;
  readonly gateLoss: number;
  readonly readoutLoss: number;
  readonly idleLoss: number;
}

/** Bounds the number of regions grown times their size squared. */
const GROWTH_WORK = 150_000;

/** The connected parts of a chip, and the compact, low-error regions within them. */
export class Atlas {
  /** Largest first. */
  readonly islands: number[][];
  private readonly hops: Int16Array[] = [];
  private readonly candidates = new Map<number, Candidate[]>();

  constructor(
    private readonly chip: Chip,
    private readonly neighbours: readonly (readonly number[])[],
  ) {
    this.islands = connectedParts(chip.working, neighbours);
  }

  /** Connected regions of this size, the most promising first. */
  regions(size: number, { gates, depth }: Load): Region[] {
    if (!this.candidates.has(size)) this.candidates.set(size, this.survey(size));
    const candidates = this.candidates.get(size) as Candidate[];
    const tightest = Math.min(...candidates.map(({ spread }) => spread));
    const loss = ({ spread, gateLoss, readoutLoss, idleLoss }: Candidate): number =>
      readoutLoss + (spread / tightest) ** 2 * (gates * gateLoss + depth * idleLoss);
    return candidates.toSorted((a, b) => loss(a) - loss(b)).map(({ region }) => region);
  }

  private hopsFrom(qubit: number): Int16Array {
    this.hops[qubit] ??= hopsFrom(qubit, this.neighbours);
    return this.hops[qubit];
  }

  private survey(size: number): Candidate[] {
    const seeds = this.islands.filter((island) => island.length >= size).flat();
    const stride = Math.ceil((seeds.length * size * size) / GROWTH_WORK);
    const grown = seeds.filter((_, i) => i % stride === 0).map((seed) => this.grow(seed, size));
    return [...new Map(grown.map((qubits) => [qubits.join(), qubits])).values()].map((qubits) =>
      this.measure(qubits),
    );
  }

  /** Adds the qubit that is nearest to the others and least faulty, again and again. */
  private grow(seed: number, size: number): number[] {
    const { chip, neighbours } = this;
    const members = [seed];
    const penalties = new Map<number, number>();
    for (let added = seed; members.length < size; members.push(added)) {
      penalties.delete(added);
      for (const next of neighbours[added].filter((qubit) => !members.includes(qubit))) {
        const loss = chip.gateLoss(added, next) + chip.readoutLoss[next] / 8 + 4 * chip.idleLoss[next];
        const penalty = (0.3 * loss) / chip.typicalGateLoss;
        penalties.set(
          next,
          penalties.has(next) ? Math.min(penalty, penalties.get(next) as number) - 0.2 : penalty,
        );
      }
      let least = Infinity;
      for (const [qubit, penalty] of penalties) {
        const hops = this.hopsFrom(qubit);
        const score = penalty + members.reduce((total, member) => total + hops[member], 0) / members.length;
        if (score < least) [least, added] = [score, qubit];
      }
    }
    return members.sort((a, b) => a - b);
  }

  private measure(qubits: readonly number[]): Candidate {
    const { chip } = this;
    const region = new Region(chip, qubits);
    let distances = 1;
    for (let a = 0; a < qubits.length; a++) for (let b = 0; b < a; b++) distances += region.distance(a, b);
    const losses = region.neighbours.flatMap((nodes, a) =>
      nodes.map((b) => chip.gateLoss(qubits[a], qubits[b])),
    );
    return {
      region,
      spread: distances / qubits.length ** 2,
      gateLoss: sum(losses) / (losses.length || 1),
      readoutLoss: sum(qubits.map((qubit) => chip.readoutLoss[qubit])),
      idleLoss: sum(qubits.map((qubit) => chip.idleLoss[qubit])),
    };
  }
}

const atlases = new WeakMap<Chip, Atlas>();

export function atlasOf(chip: Chip): Atlas {
  if (!atlases.has(chip)) atlases.set(chip, new Atlas(chip, chip.neighbours ?? []));
  return atlases.get(chip) as Atlas;
}
