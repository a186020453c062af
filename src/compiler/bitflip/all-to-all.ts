import { range, sum } from "../../arrays.js";
import type { Operation } from "../../circuit/circuit.js";
import type { Random } from "../../random.js";
import { checkpoint } from "../../work.js";
import { x } from "../operations.js";
import { leastBy, pathTo, type Search, tries } from "../search.js";
import type { BitflipSequence } from "./sequence.js";
import { GROUPING_TUNING as TUNING } from "./tuning.js";
import { centreOf, type Group, type Grouping, writeGroups } from "./write-groups.js";

/** One way to write the steps so far. */
interface GroupedStep extends Grouping {
  readonly previous?: GroupedStep;
  readonly cost: number;
  /** The cost less what the next step is likely to save. */
  readonly rank: number;
}

interface Clique {
  head?: number;
  qubits: number[];
}

/** A budget of time: tries times controls squared, over all steps. */
const WORK = 4e6;
/** Bounds the search if any number is allowed. */
const MAX_ANCILLAS = 8;
/** In gates. It only breaks ties, in favour of fewer qubits. */
const ANCILLA_COST = 0.1;

/**
 * Writes a sequence for all-to-all coupling. Each step's controls are split into few cliques, by a beam search that
 * favours the previous step's cliques: a parity that is undone and gathered again cancels.
 */
export async function writeAllToAll(
  sequence: BitflipSequence,
  ancillas: number,
  search: Search,
): Promise<Operation[]> {
  const spare = range(Math.min(ancillas, MAX_ANCILLAS)).map((i) => sequence.width + i);
  const work = sum(sequence.steps.map(({ controls }) => TUNING.triesPerControl * controls.length ** 3));
  let beam: GroupedStep[] = [{ groups: [], direct: [], cost: 0, rank: 0 }];
  for (const [index, { controls }] of sequence.steps.entries()) {
    await checkpoint(search.signal);
    const grouper = new Grouper(sequence, index, spare, search.random);
    const count = tries(search, TUNING.triesPerControl * controls.length * Math.min(1, WORK / (work + 1)));
    const candidates = range(controls.length <= 1 ? 1 : count).map((i) =>
      grouper.extend(beam[i % beam.length]),
    );
    beam = distinctBest(candidates, tries(search, TUNING.beamWidth));
  }
  const path = pathTo(leastBy(beam, ({ cost }) => cost));
  const steps = path.flatMap((grouping, index) => writeGroups(sequence.steps[index], grouping));
  return [...steps, ...range(sequence.width).map(x)];
}

function distinctBest(candidates: GroupedStep[], count: number): GroupedStep[] {
  const best = new Map<string, GroupedStep>();
  for (const candidate of candidates.sort((a, b) => a.rank - b.rank)) {
    const key = candidate.groups
      .map(({ head, members }) => `${head}:${members.toSorted()}`)
      .sort()
      .join();
    if (!best.has(key)) best.set(key, candidate);
    if (best.size === count) break;
  }
  return [...best.values()];
}

/** Draws groupings for one step. */
class Grouper {
  private readonly controls: ReadonlySet<number>;
  /** For how many of the following steps in a row each control stays one. */
  private readonly lifetimes = new Map<number, number>();

  constructor(
    private readonly sequence: BitflipSequence,
    private readonly index: number,
    private readonly ancillas: readonly number[],
    private readonly random: Random,
  ) {
    this.controls = new Set(sequence.steps[index].controls);
    const following = sequence.steps
      .slice(index + 1, index + 1 + TUNING.lifetimeSteps)
      .map(({ controls }) => new Set(controls));
    for (const qubit of this.controls) {
      const gap = following.findIndex((controls) => !controls.has(qubit));
      this.lifetimes.set(qubit, gap < 0 ? following.length : gap);
    }
    for (const qubit of ancillas) this.lifetimes.set(qubit, following.length);
  }

  extend(previous: GroupedStep): GroupedStep {
    const cliques = this.partition(previous);
    const free = this.ancillas.filter((qubit) => !cliques.some(({ head }) => head === qubit));
    const groups = cliques
      .map((clique) => this.withHead(clique, free))
      .sort((a, b) => Number(a.finished) - Number(b.finished) || a.members.length - b.members.length);
    const [clean] = free;
    const wasGathered = (head: number, member: number): boolean =>
      previous.groups.some((group) => group.head === head && group.members.includes(member));
    const isReusable = (head: number, member: number): boolean =>
      Boolean(this.lifetimes.get(head) && this.lifetimes.get(member));
    const centre = centreOf({ groups, clean });
    const last = groups.at(-1);
    const direct =
      last && centre.size === 1
        ? last.members.filter((q) => !wasGathered(last.head, q) && !isReusable(last.head, q))
        : [];
    if (last && direct.length > 0)
      groups[groups.length - 1] = { ...last, members: last.members.filter((q) => !direct.includes(q)) };
    let cost = previous.cost + centre.cost + direct.length;
    let bonus = 0;
    for (const { head, members } of groups) {
      if (head >= this.sequence.width) cost += ANCILLA_COST;
      for (const member of members) {
        if (!wasGathered(head, member)) cost += 2;
        if (isReusable(head, member)) bonus += TUNING.reuseBonus;
      }
    }
    return { previous, groups, direct, clean, cost, rank: cost - bonus };
  }

  /** Starts from the previous cliques or afresh, fits the other controls in, then tries to dissolve each clique. */
  private partition(previous: GroupedStep): Clique[] {
    const { sequence, controls, random } = this;
    const kept = random.next() < TUNING.regroupChance ? [] : previous.groups;
    let cliques = kept
      .map(({ head, members }): Clique => {
        const qubits = [head, ...members].filter((qubit) => controls.has(qubit));
        const keepsHead = head >= sequence.width || (qubits.length > 1 && qubits[0] === head);
        return { qubits, head: keepsHead ? head : undefined };
      })
      .filter(({ qubits }) => qubits.length > 0);
    const placed = new Set(cliques.flatMap(({ qubits }) => qubits));
    const cliqueFor = (qubit: number, among: Clique[]): Clique | undefined =>
      among.find(({ qubits }) => sequence.extendsClique(qubits, qubit));
    for (const qubit of random.shuffled(controls)) {
      if (placed.has(qubit)) continue;
      const destination = cliqueFor(qubit, cliques);
      if (destination) destination.qubits.push(qubit);
      else cliques.push({ qubits: [qubit] });
    }
    for (const clique of cliques.toSorted((a, b) => a.qubits.length - b.qubits.length)) {
      const others = cliques.filter((other) => other !== clique);
      const destinations = clique.qubits.map((qubit) => cliqueFor(qubit, others));
      if (destinations.includes(undefined)) continue;
      for (const [i, destination] of destinations.entries()) destination?.qubits.push(clique.qubits[i]);
      cliques = others;
    }
    return cliques;
  }

  /** A new head is an ancilla, or the member that stays a control longest, with ties broken at random. */
  private withHead({ head: kept, qubits }: Clique, freeAncillas: number[]): Group {
    const { random, lifetimes } = this;
    const wantsAncilla = kept === undefined && qubits.length > 1 && random.next() < TUNING.ancillaHeadChance;
    const score = (qubit: number): number => random.next() - (lifetimes.get(qubit) as number);
    const head = (wantsAncilla ? freeAncillas.shift() : kept) ?? leastBy(qubits, score);
    return {
      head,
      members: qubits.filter((qubit) => qubit !== head),
      finished: qubits.every((qubit) => this.sequence.isFinished(qubit, this.index)),
    };
  }
}
