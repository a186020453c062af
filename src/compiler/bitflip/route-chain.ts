import { range, sum } from "../../arrays.js";
import type { Operation } from "../../circuit/circuit.js";
import { checkpoint } from "../../work.js";
import { x } from "../gate-kit.js";
import { cancelGates } from "../passes/cancel-gates.js";
import { expandSwaps } from "../passes/expand-swaps.js";
import { Attraction, annealPlacement } from "../routing/anneal-placement.js";
import type { Region } from "../routing/region.js";
import { onChip, type Routed } from "../routing/routed.js";
import { leastBy, type Search, tries } from "../search.js";
import type { Chain } from "./chain.js";
import { Gadget } from "./gadget.js";
import { Genes } from "./genes.js";
import { type Board, Ledger, type Script } from "./ledger.js";
import { palindrome } from "./palindrome.js";

const BEAM_WIDTH = 8;
const TRIES_PER_CONTROL = 100;
/** The share of tries that are drawn afresh, before the best ones are varied. */
const FRESH_SHARE = 0.35;
const REGIONS_TRIED = 2;
/** What a layer of depth counts, in gates. */
const DEPTH_WEIGHT = 0.15;
/** The most steps that are looked ahead. */
const HORIZON = 60;
/** Bounds tries times the size of the region, over all steps. */
const WORK = 3e6;

/** The circuit up to some step. */
interface Draft {
  readonly board: Board;
  readonly script?: Script;
  readonly previous?: Draft;
}

interface Attempt {
  readonly parent: number;
  readonly genes: Genes;
  readonly rank: number;
  /** Tells placements apart. */
  readonly signature: number;
}

/**
 * Decomposes and routes a chain together, by a beam search over its steps. Undefined if some step could not be done,
 * which takes dozens of controls with no promise between them.
 */
export async function routeChain(
  chain: Chain,
  regions: readonly Region[],
  search: Search,
): Promise<Routed | undefined> {
  const future = new Attraction(chain.width);
  const work =
    regions[0].size * TRIES_PER_CONTROL * sum(chain.steps.map(({ controls }) => controls.length + 1));
  const scaled = { ...search, effort: search.effort * Math.min(1, WORK / (work + 1)) };
  let beam = firstDrafts(chain, future, regions, scaled);
  for (const index of chain.steps.keys()) {
    await checkpoint(search.signal);
    lookAhead(chain, index + 1, future);
    beam = nextDrafts(chain, index, beam, future, scaled);
    if (beam.length === 0) return undefined;
  }
  return writeOut(
    chain,
    leastBy(beam, ({ board }) => scoreOf(board)),
  );
}

function scoreOf({ cost, depths }: Board): number {
  let deepest = 0;
  for (const depth of depths) if (depth > deepest) deepest = depth;
  return cost + DEPTH_WEIGHT * deepest;
}

/** Estimates what each hop between two qubits will cost the steps from `start` on. */
function lookAhead(chain: Chain, start: number, future: Attraction): void {
  future.clear();
  let discount = 1;
  for (const [offset, { target, controls }] of chain.steps.slice(start, start + HORIZON).entries()) {
    const weight = discount / controls.length ** 0.55;
    for (const [i, control] of controls.entries()) {
      future.add(target, control, 1.4 * weight);
      if (controls.length > 24) continue;
      for (let j = 0; j < i; j++) {
        const share = chain.rivals[control].has(controls[j]) ? 1.6 : 0.8;
        future.add(control, controls[j], (share * weight) / controls.length);
      }
    }
    // Each step stirs the placement, the more so the larger it is, and makes what follows less certain.
    const stirred = (controls.length + 1) / chain.width;
    discount *= 0.78 ** (chain.isFresh(target, start + offset) ? stirred / 3 : stirred);
    if (discount < 0.05) break;
  }
}

function firstDrafts(chain: Chain, future: Attraction, regions: readonly Region[], search: Search): Draft[] {
  lookAhead(chain, 0, future);
  const count = Math.min(regions.length, REGIONS_TRIED);
  return range(tries(search, BEAM_WIDTH / 2)).map((i) => {
    const region = regions[i % count];
    const placement = annealPlacement(region, future, Math.min(10 * region.size ** 2, 1e6), search.random);
    const nodes = range(region.size);
    return {
      board: { region, placement, marks: nodes.map(() => undefined), depths: nodes.map(() => 0), cost: 0 },
    };
  });
}

/** Draws tries at random, then varies the best ones, and keeps those with distinct placements. */
function nextDrafts(
  chain: Chain,
  index: number,
  beam: readonly Draft[],
  future: Attraction,
  search: Search,
): Draft[] {
  const { random } = search;
  const { controls } = chain.steps[index];
  const tensions = beam.map(({ board }) => future.tension(board.region, board.placement));
  const width = tries({ ...search, effort: Math.sqrt(search.effort) }, BEAM_WIDTH);
  const total = tries(search, TRIES_PER_CONTROL * (controls.length + 0.3));
  const favourite = (count: number): number => Math.floor(count * random.next() ** 1.5);
  const best: Attempt[] = [];
  for (let i = 0; i < total || (best.length === 0 && i < total + 50); i++) {
    const model = i < FRESH_SHARE * total ? undefined : best[favourite(best.length)];
    const parent =
      model && random.word() % 5 > 0 ? model.parent : i < beam.length ? i : favourite(beam.length);
    const genes = model ? model.genes.mutated(random) : Genes.draw(controls.length, random);
    const ledger = new Ledger(beam[parent].board, chain, index, future);
    if (!new Gadget(chain, index, ledger, genes).build()) continue;
    const rank = scoreOf(ledger) + tensions[parent] + ledger.tensionChange;
    if (best.length === width && rank > best[width - 1].rank) continue;
    admit(best, { parent, genes, rank, signature: signatureOf(ledger) }, width);
  }
  return best.map(({ parent, genes }) => {
    const script: Script = { shifts: [], phaseFree: [], half: [], centre: [] };
    const ledger = new Ledger(beam[parent].board, chain, index, future, script);
    new Gadget(chain, index, ledger, genes).build();
    return { board: ledger, script, previous: beam[parent] };
  });
}

function signatureOf({ placement, region }: Board): number {
  return placement.nodeOf.reduce((hash, node) => (Math.imul(hash, 1021) + region.qubits[node]) | 0, 0);
}

function admit(best: Attempt[], attempt: Attempt, width: number): void {
  const twin = best.findIndex(({ signature }) => signature === attempt.signature);
  if (twin >= 0 && best[twin].rank < attempt.rank) return;
  if (twin >= 0) best.splice(twin, 1);
  const position = best.findIndex(({ rank }) => rank >= attempt.rank);
  best.splice(position < 0 ? best.length : position, 0, attempt);
  if (best.length > width) best.pop();
}

function writeOut(chain: Chain, last: Draft): Routed {
  const drafts: Draft[] = [];
  for (let draft = last; draft.previous; draft = draft.previous) drafts.push(draft);
  const phaseFree = new Set<Operation>();
  const operations = drafts.reverse().flatMap(({ board, script }, index) => {
    const step = chain.steps[index];
    const { shifts, half, centre, phaseFree: cheap } = script as Script;
    for (const op of cheap) phaseFree.add(op);
    return [...shifts, ...palindrome(step, board.placement.nodeOf[step.target], half, centre)];
  });
  const { region, placement } = last.board;
  const written = expandSwaps(cancelGates([...operations, ...placement.nodeOf.map(x)]), true, phaseFree);
  return onChip(
    { operations: written, initial: startOf(operations, placement), final: placement.nodeOf },
    region,
  );
}

/** All qubits start alike, so any start is true; this one is where the swaps say that each came from. */
function startOf(operations: readonly Operation[], final: Board["placement"]): number[] {
  const placement = final.copy();
  for (const { gate, qubits } of operations.toReversed())
    if (gate === "swap") placement.swap(qubits[0], qubits[1]);
  return placement.nodeOf;
}
