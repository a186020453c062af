import { sum } from "../arrays.js";
import { routeChain } from "./bitflip/route-chain.js";
import { isTwoQubit } from "./gate-kit.js";
import { layersOf } from "./ising/layers.js";
import { lineNetwork } from "./ising/line-network.js";
import { writeLayers } from "./ising/network.js";
import { swapNetwork } from "./ising/swap-network.js";
import type { Job } from "./job.js";
import { checkWidth } from "./legality.js";
import { lower, tighten } from "./lower.js";
import { rotatesFreely } from "./native/translate.js";
import { type Chip, chipOf } from "./routing/chip.js";
import { atlasOf } from "./routing/choose-regions.js";
import { packOnIslands } from "./routing/pack.js";
import type { Region } from "./routing/region.js";
import { route, routeInPlace } from "./routing/route.js";
import { moveRouted, type Routed } from "./routing/routed.js";
import { type Settled, settle } from "./routing/settle.js";
import { leastBy } from "./search.js";
import type { Target } from "./target.js";

/** A circuit that needs no swap is not routed, unless its couplers are this many times worse than typical ones. */
const MAX_STRAIN = 1.5;

/** Without a device every qubit starts on its own number, and ancillas are numbered from `firstFree`. */
export async function placeFreely(job: Job, firstFree: number): Promise<Routed> {
  const { qubits } = job.program;
  const routed = await withoutRouting(job, job.ancillas, job.program.measures);
  return moveRouted(routed, (wire) => qubits[wire] ?? firstFree + wire - qubits.length);
}

/** The program on its own qubit numbers, if these work and are coupled as it needs. */
export async function placeAsWritten(job: Job, target: Target): Promise<Routed | undefined> {
  const { working, neighbours } = chipOf(target);
  const { qubits } = job.program;
  if (!qubits.every((qubit) => working.includes(qubit))) return undefined;
  const routed = moveRouted(await withoutRouting(job, 0, false), (wire) => qubits[wire]);
  const gates = routed.operations.filter(isTwoQubit);
  return !neighbours || gates.every(({ qubits: [a, b] }) => neighbours[a].includes(b)) ? routed : undefined;
}

export async function placeOnTarget(job: Job, target: Target): Promise<Routed> {
  const chip = chipOf(target);
  const { neighbours } = chip;
  const count = job.program.qubits.length;
  checkWidth(count, target);
  if (neighbours && count > 0) return placeOnLattice(job, chip, target.name);
  const places = bestFirst(chip);
  const routed = await withoutRouting(job, Math.min(job.ancillas, places.length - count), true);
  return moveRouted(routed, (wire) => places[wire]);
}

async function withoutRouting(job: Job, ancillas: number, permutes: boolean): Promise<Routed> {
  return tighten(await lower(job, ancillas, permutes), job);
}

function bestFirst({ working, readoutLoss, idleLoss }: Chip): number[] {
  const loss = (qubit: number): number => readoutLoss[qubit] + 50 * idleLoss[qubit];
  return working.toSorted((a, b) => loss(a) - loss(b));
}

/** Tries the methods that suit the program, and keeps the circuit that is expected to lose least. */
async function placeOnLattice(job: Job, chip: Chip, name: string): Promise<Routed> {
  const { program, chain, search } = job;
  const count = program.qubits.length;
  const atlas = atlasOf(chip);
  const spare = Math.min(job.ancillas, atlas.islands[0].length - count);
  const regions = (gates: number): Region[] => atlas.regions(count + spare, { gates, depth: gates / 2 });
  const finish = (routed: Routed): Settled | undefined =>
    settle(tighten(routed, job), program.measurements, chip, search);

  if (chain && spare >= 0 && !chip.isComplete) {
    const routed = await routeChain(
      chain,
      regions(5 * sum(chain.steps.map(({ controls }) => controls.length))),
      search,
    );
    if (routed) return finish(routed) as Settled;
  }
  const lowered = await lower(job, Math.max(0, spare), true);
  const { operations, initial, final } = lowered;
  const unrouted = finish(lowered);
  const layers = rotatesFreely(job.native) ? undefined : layersOf(operations, initial.length);
  if (unrouted && unrouted.strain <= MAX_STRAIN && !layers) return unrouted;

  const gates = 2 * operations.filter(isTwoQubit).length;
  const drafts: Routed[] = [];
  if (spare < 0) {
    if (unrouted) return unrouted;
    drafts.push(await routeInPlace(operations, packOnIslands(operations, count, chip, name), search));
  } else if (layers) {
    const networks = [await swapNetwork(layers, regions(gates), search), await lineNetwork(layers, search)];
    for (const network of networks) if (network) drafts.push(writeLayers(layers, network, program.measures));
  } else drafts.push(await route(operations, initial.length, regions(gates), search));
  const routed = drafts.map((draft) => finish({ ...draft, final: final.map((wire) => draft.final[wire]) }));
  return leastBy(
    [unrouted, ...routed].filter((each) => each !== undefined),
    ({ loss }) => loss,
  );
}
