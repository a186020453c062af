import type { Chain, Step } from "./chain.js";
import { type Genes, Trait } from "./genes.js";
import type { Ledger } from "./ledger.js";

const NONE = -1;

/** Makes the lasting swaps that open a try at a step, and splits its controls into cliques of near qubits. */
export function prepare(chain: Chain, step: Step, ledger: Ledger, genes: Genes): number[][] {
  shiftAtRandom(step, ledger, genes);
  moveTarget(step, ledger, genes);
  const { region, placement } = ledger;
  const { target, controls } = step;
  const apart = (a: number, b: number): number => region.distance(placement.nodeOf[a], placement.nodeOf[b]);
  const keys = controls.map((qubit, i) => apart(qubit, target) + 8 * genes.order(i) ** 3);
  const order = controls.map((_, i) => i).sort((i, j) => keys[i] - keys[j]);
  const eagerness = 1.6 * genes.of(Trait.pull) - 0.3;
  const settled = [target];
  const cliques: number[][] = [];
  for (const i of order) {
    const qubit = controls[i];
    let home: number[] | undefined;
    let anchor = target;
    let least = apart(qubit, target) + 1 + 8 * genes.of(Trait.cliques, i);
    for (const clique of cliques) {
      if (!chain.extendsClique(clique, qubit)) continue;
      for (const member of clique) {
        const score = apart(qubit, member) + 3 * genes.of(Trait.cliques, 67 * qubit + clique[0]) ** 2;
        if (score >= least) continue;
        least = score;
        home = clique;
        anchor = member;
      }
    }
    if (home) home.push(qubit);
    else cliques.push([qubit]);
    if (apart(qubit, target) < apart(qubit, anchor)) anchor = target;
    if (genes.reluctance(i) < eagerness) {
      const pushes = genes.of(Trait.pushes, i) < 0.25;
      approach(qubit, placement.nodeOf[anchor], 1, pushes ? [target] : settled, ledger, genes);
    }
    settled.push(qubit);
  }
  return cliques;
}

/** Finds the swaps that no rule would, and those that only serve later steps. */
function shiftAtRandom({ target, controls }: Step, ledger: Ledger, genes: Genes): void {
  const { region, placement } = ledger;
  for (let i = 0; i < 9 && genes.of(Trait.firstShifts, i) < 0.35; i += 3) {
    const qubit = controls[Math.floor(genes.of(Trait.firstShifts, i + 1) * (controls.length + 1))] ?? target;
    const node = placement.nodeOf[qubit];
    const choices = region.neighbours[node];
    if (choices.length > 0)
      ledger.shift(node, choices[Math.floor(genes.of(Trait.firstShifts, i + 2) * choices.length)]);
  }
}

/** Towards the middle of its controls, preferably onto a junction. A fresh target starts on any node that is 0. */
function moveTarget({ target, controls }: Step, ledger: Ledger, genes: Genes): void {
  const { region, placement } = ledger;
  const home = placement.nodeOf[target];
  const urge = genes.of(Trait.targetMoves);
  if (urge < 0.25) return;
  const fresh = ledger.isZero(home);
  let goal = home;
  let least = Infinity;
  for (let node = 0; node < region.size; node++) {
    let spread = 0;
    for (const qubit of controls) spread += region.distance(node, placement.nodeOf[qubit]);
    const journey = fresh
      ? (ledger.isZero(node) ? 0 : 1.2) + 0.1 * region.distance(home, node)
      : 0.7 * region.distance(home, node);
    const junction = 0.3 * Math.min(controls.length, region.neighbours[node].length);
    const score =
      (1.3 * urge * spread) / Math.sqrt(controls.length || 1) +
      journey -
      junction +
      2 * genes.of(Trait.targetGoal, node);
    if (score >= least) continue;
    least = score;
    goal = node;
  }
  if (fresh) {
    let start = home;
    for (let node = 0; node < region.size; node++) {
      if (region.distance(node, goal) < region.distance(start, goal) && ledger.isZero(node)) start = node;
    }
    if (start !== home) ledger.shift(home, start);
  }
  approach(target, goal, 0, [], ledger, genes);
}

/** Shifts a qubit along a shortest path until it is within `gap` of the goal, or only `fixed` qubits are ahead. */
function approach(
  qubit: number,
  goal: number,
  gap: number,
  fixed: readonly number[],
  ledger: Ledger,
  genes: Genes,
): void {
  const { region, placement } = ledger;
  for (
    let node = placement.nodeOf[qubit];
    region.distance(node, goal) > gap;
    node = placement.nodeOf[qubit]
  ) {
    let best = NONE;
    let least = Infinity;
    for (const next of region.neighbours[node]) {
      if (
        region.distance(next, goal) >= region.distance(node, goal) ||
        fixed.includes(placement.qubitAt[next])
      )
        continue;
      const score = ledger.shiftGates(node, next) + 2 * genes.of(Trait.paths, next);
      if (score >= least) continue;
      least = score;
      best = next;
    }
    if (best === NONE) return;
    ledger.shift(node, best);
  }
}
