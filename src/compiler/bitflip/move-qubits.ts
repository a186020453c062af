import { leastBy, orderOf } from "../search.js";
import { Choice, type Choices } from "./choices.js";
import type { GateCounter } from "./gate-counter.js";
import { STEP_TUNING as TUNING } from "./tuning.js";

/**
 * Opens a try at a step: splits its controls into cliques of near qubits. If the counter may swap, the target first
 * moves towards its controls, and some of those towards the target or their clique, all by permanent swaps.
 */
export function moveAndGroup(counter: GateCounter, choices: Choices): number[][] {
  if (counter.maySwap) moveTarget(counter, choices);
  const { region, placement, sequence } = counter;
  const { target, controls } = counter.step;
  const apart = (a: number, b: number): number => region.distance(placement.nodeOf[a], placement.nodeOf[b]);
  const order = orderOf(
    controls.map((qubit, i) => {
      // The cube makes most draws small, so that a try takes only a few controls out of turn.
      const draw = choices.ofControl(i, "order");
      return apart(qubit, target) + TUNING.controlOrderNoise * draw * draw * draw;
    }),
  );
  const movingShare = counter.maySwap ? choices.of(Choice.movingShare) : 0;
  const placed = [target];
  const cliques: number[][] = [];
  for (const i of order) {
    const qubit = controls[i];
    let joined: number[] | undefined;
    let nearest = target;
    for (const clique of cliques) {
      if (!sequence.extendsClique(clique, qubit)) continue;
      for (const member of clique) {
        if (joined && apart(qubit, member) >= apart(qubit, nearest)) continue;
        joined = clique;
        nearest = member;
      }
    }
    if (joined) joined.push(qubit);
    else cliques.push([qubit]);
    if (apart(qubit, target) < apart(qubit, nearest)) nearest = target;
    if (choices.ofControl(i, "moves") < movingShare)
      approach(qubit, placement.nodeOf[nearest], 1, placed, counter);
    placed.push(qubit);
  }
  return cliques;
}

/** To a node that is near both to it and to its controls, with a random weight between the two. */
function moveTarget(counter: GateCounter, choices: Choices): void {
  const { target, controls } = counter.step;
  const { region, placement } = counter;
  if (choices.of(Choice.targetStays) < TUNING.targetStaysChance) return;
  const from = placement.nodeOf[target];
  const weight = choices.of(Choice.controlWeight) / Math.sqrt(controls.length || 1);
  let goal = from;
  // A plain loop, since this is among the compiler's hottest.
  for (let node = 0, least = Infinity; node < region.size; node++) {
    let distances = 0;
    for (const qubit of controls) distances += region.distance(node, placement.nodeOf[qubit]);
    const noise = TUNING.goalNoise * choices.of(Choice.targetGoal, node);
    const score = weight * distances + TUNING.targetHopCost * region.distance(from, node) + noise;
    if (score >= least) continue;
    least = score;
    goal = node;
  }
  // A target at 0 first moves for free, to the node at 0 that is nearest to the goal.
  if (counter.isZero(from)) {
    const start = leastBy(region.nodes, (at) => (counter.isZero(at) ? region.distance(at, goal) : Infinity));
    if (region.distance(start, goal) < region.distance(from, goal)) counter.swap(from, start);
  }
  approach(target, goal, 0, [], counter);
}

/** Swaps a qubit along a shortest path until it is within `gap` of the goal, or only `fixed` qubits are ahead. */
function approach(
  qubit: number,
  goal: number,
  gap: number,
  fixed: readonly number[],
  counter: GateCounter,
): void {
  const { region, placement } = counter;
  for (let hops = region.distance(placement.nodeOf[qubit], goal); hops > gap; hops--) {
    const node = placement.nodeOf[qubit];
    const ahead = region.neighbours[node].filter(
      (next) => region.distance(next, goal) < hops && !fixed.includes(placement.qubitAt[next]),
    );
    if (ahead.length === 0) return;
    counter.swap(
      node,
      leastBy(ahead, (to) => counter.swapGates(node, to)),
    );
  }
}
