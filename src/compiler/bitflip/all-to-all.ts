import { range, sum } from "../../arrays.js";
import type { Operation } from "../../circuit/circuit.js";
import type { Random } from "../../random.js";
import { checkpoint } from "../../work.js";
import { x } from "../gate-kit.js";
import { leastBy, type Search, tries } from "../search.js";
import type { Chain } from "./chain.js";
import { centreOf, type Group, type Grouping, writeGroups } from "./write-groups.js";

/** One way to write the steps so far. */
interface Draft extends Grouping {
  readonly previous?: Draft;
  readonly cost: number;
  /** The cost less what the next step is likely to save. */
  readonly rank: number;
}

interface Clique {
  head?: number;
  qubits: number[];
}

const BEAM_WIDTH = 6;
const TRIES_PER_CONTROL = 12;
/** Bounds tries times controls squared, over all steps. */
const WORK = 4e6;

/**
 * Writes a chain for all-to-all coupling. Each step's controls are split into few cliques, by a beam search that
 * favours the previous step's cliques: a parity that is undone and gathered again cancels.
 */
export async function writeAllToAll(chain: Chain, ancillas: number, search: Search): Promise<Operation[]> {
  const spare = range(Math.min(ancillas, 8)).map((i) => chain.width + i);
  const work = sum(chain.steps.map(({ controls }) => TRIES_PER_CONTROL * controls.length ** 3));
  let beam: Draft[] = [{ groups: [], loose: [], cost: 0, rank: 0 }];
  for (const [index, { controls }] of chain.steps.entries()) {
    await checkpoint(search.signal);
    const grouper = new Grouper(chain, index, spare, search.random);
    const count = tries(search, TRIES_PER_CONTROL * controls.length * Math.min(1, WORK / (work + 1)));
    const drafts = range(controls.length <= 1 ? 1 : count).map((i) => grouper.extend(beam[i % beam.length]));
    beam = distinctBest(drafts, tries(search, BEAM_WIDTH));
  }
  const drafts: Draft[] = [];
  for (let draft = leastBy(beam, ({ cost }) => cost); draft.previous; draft = draft.previous)
    drafts.push(draft);
  const steps = drafts.reverse().flatMap((draft, index) => writeGroups(chain.steps[index], draft));
  return [...steps, ...range(chain.width).map(x)];
}

function distinctBest(drafts: Draft[], count: number): Draft[] {
  const best = new Map<string, Draft>();
  for (const draft of drafts.sort((a, b) => a.rank - b.rank)) {
    const key = draft.groups
      .map(({ head, members }) => `${head}:${members.toSorted()}`)
      .sort()
      .join();
    if (!best.has(key)) best.set(key, draft);
    if (best.size === count) break;
  }
  return [...best.values()];
}

/** Draws groupings for one step. */
class Grouper {
  private readonly controls: ReadonlySet<number>;
  /** For how many of the following steps in a row each control stays one. */
  private readonly stay = new Map<number, number>();

  constructor(
    private readonly chain: Chain,
    private readonly index: number,
    private readonly ancillas: readonly number[],
    private readonly random: Random,
  ) {
    this.controls = new Set(chain.steps[index].controls);
    const following = chain.steps.slice(index + 1, index + 7).map(({ controls }) => new Set(controls));
    for (const qubit of [...this.controls, ...ancillas]) {
      const gap = qubit < chain.width ? following.findIndex((controls) => !controls.has(qubit)) : -1;
      this.stay.set(qubit, gap < 0 ? following.length : gap);
    }
  }

  extend(previous: Draft): Draft {
    const cliques = this.partition(previous);
    const free = this.ancillas.filter((qubit) => !cliques.some(({ head }) => head === qubit));
    const groups = cliques
      .map((clique) => this.withHead(clique, free))
      .sort((a, b) => Number(a.finished) - Number(b.finished) || a.members.length - b.members.length);
    const stands = (head: number, member: number): boolean =>
      previous.groups.some((group) => group.head === head && group.members.includes(member));
    const lasts = (head: number, member: number): boolean =>
      Boolean(this.stay.get(head) && this.stay.get(member));
    const centre = centreOf({ groups, clean: free[0] });
    const last = groups.at(-1);
    const keen = this.random.next() < 0.7;
    const loose =
      last && centre.size === 1
        ? last.members.filter((q) => !stands(last.head, q) && !(keen && lasts(last.head, q)))
        : [];
    if (last && loose.length > 0)
      groups[groups.length - 1] = { ...last, members: last.members.filter((q) => !loose.includes(q)) };
    let cost = previous.cost + centre.cost + loose.length;
    let promise = 0;
    for (const { head, members } of groups) {
      if (head >= this.chain.width) cost += 0.1;
      for (const member of members) {
        if (!stands(head, member)) cost += 2;
        if (lasts(head, member)) promise += 1.3;
      }
    }
    return { previous, groups, loose, clean: free[0], cost, rank: cost - promise };
  }

  /** Keeps most of the previous cliques, fits the other controls in, then tries to dissolve each clique. */
  private partition(previous: Draft): Clique[] {
    const { chain, controls, random } = this;
    const loyalty = random.next() < 0.15 ? 0 : 1 - 0.3 * random.next() ** 2;
    const kept = (qubit: number): boolean => controls.has(qubit) && random.next() < loyalty;
    let cliques = previous.groups
      .map(({ head, members }): Clique => {
        const qubits = [head, ...members].filter(kept);
        return {
          qubits,
          head: (qubits.length > 1 && qubits[0] === head) || head >= chain.width ? head : undefined,
        };
      })
      .filter(({ qubits }) => qubits.length > 0);
    const placed = new Set(cliques.flatMap(({ qubits }) => qubits));
    const homeFor = (qubit: number, among: Clique[]): Clique | undefined =>
      among.find(({ qubits }) => chain.extendsClique(qubits, qubit));
    for (const qubit of random.shuffled(controls)) {
      if (placed.has(qubit)) continue;
      const home = homeFor(qubit, cliques);
      if (home) home.qubits.push(qubit);
      else cliques.push({ qubits: [qubit] });
    }
    for (const clique of cliques.toSorted((a, b) => a.qubits.length - b.qubits.length)) {
      const others = cliques.filter((other) => other !== clique);
      const homes = clique.qubits.map((qubit) => homeFor(qubit, others));
      if (homes.includes(undefined)) continue;
      for (const [i, home] of homes.entries()) home?.qubits.push(clique.qubits[i]);
      cliques = others;
    }
    return cliques;
  }

  private withHead({ head: kept, qubits }: Clique, freeAncillas: number[]): Group {
    const { random, stay } = this;
    const onAncilla =
      kept === undefined && qubits.length > 1 && random.next() < 0.3 ? freeAncillas.shift() : undefined;
    const head =
      kept ?? onAncilla ?? leastBy(qubits, (qubit) => 1.5 * random.next() - (stay.get(qubit) as number));
    return {
      head,
      members: qubits.filter((qubit) => qubit !== head),
      finished: qubits.every((qubit) => this.chain.isFinished(qubit, this.index)),
    };
  }
}
