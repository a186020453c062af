import { leastBy } from "../search.js";
import { Choice, type Choices } from "./choices.js";
import type { GateCounter } from "./gate-counter.js";
import { BITFLIP_TUNING as TUNING } from "./tuning.js";

const MAX_RANDOM_SWAPS = 3;

/** Makes the permanent swaps that open a try at a step, and splits its controls into cliques of near qubits. */
export function moveAndGroup(counter: GateCounter, choices: Choices): number[][] {
  if (counter.maySwap) {
    swapAtRandom(counter, choices);
    moveTarget(counter, choices);
  }
  const { region, placement, sequence } = counter;
  const { target, controls } = counter.step;
  const apart = (a: number, b: number): number => region.distance(placement.nodeOf[a], placement.nodeOf[b]);
  const keys = controls.map(
    (q, i) => apart(q, target) + TUNING.controlOrderNoise * choices.ofControl(i, "order") ** 3,
  );
  const order = controls.map((_, i) => i).sort((i, j) => keys[i] - keys[j]);
  const movingShare =
    -TUNING.allOrNoneMargin + (1 + 2 * TUNING.allOrNoneMargin) * choices.of(Choice.movingShare);
  const placed = [target];
  const cliques: number[][] = [];
  for (const i of order) {
    const qubit = controls[i];
    let joined: number[] | undefined;
    let nearest = target;
    let least = apart(qubit, target) + 1 + TUNING.newCliqueNoise * choices.of(Choice.clique, i);
    for (const clique of cliques) {
      if (!sequence.extendsClique(clique, qubit)) continue;
      const noise = TUNING.cliqueNoise * choices.of(Choice.clique, 67 * qubit + clique[0]) ** 2;
      for (const member of clique) {
        const score = apart(qubit, member) + noise;
        if (score >= least) continue;
        least = score;
        joined = clique;
        nearest = member;
      }
    }
    if (joined) joined.push(qubit);
    else cliques.push([qubit]);
    if (apart(qubit, target) < apart(qubit, nearest)) nearest = target;
    if (counter.maySwap && choices.ofControl(i, "moves") < movingShare) {
      const fixed = choices.of(Choice.displaces, i) < TUNING.displaceChance ? [target] : placed;
      approach(qubit, placement.nodeOf[nearest], 1, fixed, counter, choices);
    }
    placed.push(qubit);
  }
  return cliques;
}

/** Finds the swaps that no rule would, and those that only serve later steps. */
function swapAtRandom(counter: GateCounter, choices: Choices): void {
  const { target, controls } = counter.step;
  let drawn = 0;
  const draw = (): number => choices.of(Choice.randomSwaps, drawn++);
  for (let i = 0; i < MAX_RANDOM_SWAPS && draw() < TUNING.randomSwapChance; i++) {
    const node = counter.placement.nodeOf[controls[Math.floor(draw() * (controls.length + 1))] ?? target];
    const neighbours = counter.region.neighbours[node];
    const other = neighbours[Math.floor(draw() * neighbours.length)];
    if (other !== undefined) counter.swap(node, other);
  }
}

/** Towards the middle of its controls, preferably onto a node with many couplers. */
function moveTarget(counter: GateCounter, choices: Choices): void {
  const { target, controls } = counter.step;
  const { region, placement } = counter;
  const from = placement.nodeOf[target];
  const draw = choices.of(Choice.targetMove);
  if (draw < TUNING.targetStaysChance) return;
  const isZero = counter.isZero(from);
  let goal = from;
  // A plain loop, since this is among the compiler's hottest.
  for (let node = 0, least = Infinity; node < region.size; node++) {
    let distances = 0;
    for (const qubit of controls) distances += region.distance(node, placement.nodeOf[qubit]);
    const gatherCost = (TUNING.controlDistanceWeight * draw * distances) / Math.sqrt(controls.length || 1);
    const moveCost = isZero
      ? (counter.isZero(node) ? 0 : TUNING.occupiedGoalCost) +
        TUNING.zeroTargetHopCost * region.distance(from, node)
      : TUNING.targetHopCost * region.distance(from, node);
    const bonus = TUNING.degreeBonus * Math.min(controls.length, region.neighbours[node].length);
    const score = gatherCost + moveCost - bonus + TUNING.goalNoise * choices.of(Choice.targetGoal, node);
    if (score >= least) continue;
    least = score;
    goal = node;
  }
  if (isZero) {
    const start = leastBy(region.nodes, (at) => (counter.isZero(at) ? region.distance(at, goal) : Infinity));
    if (region.distance(start, goal) < region.distance(from, goal)) counter.swap(from, start);
  }
  approach(target, goal, 0, [], counter, choices);
}

/** Swaps a qubit along a shortest path until it is within `gap` of the goal, or only `fixed` qubits are ahead. */
function approach(
  qubit: number,
  goal: number,
  gap: number,
  fixed: readonly number[],
  counter: GateCounter,
  choices: Choices,
): void {
  const { region, placement } = counter;
  for (let hops = region.distance(placement.nodeOf[qubit], goal); hops > gap; hops--) {
    const node = placement.nodeOf[qubit];
    const ahead = region.neighbours[node].filter(
      (next) => region.distance(next, goal) < hops && !fixed.includes(placement.qubitAt[next]),
    );
    if (ahead.length === 0) return;
    const best = leastBy(
      ahead,
      (to) => counter.swapGates(node, to) + TUNING.swapPathNoise * choices.of(Choice.path, to),
    );
    counter.swap(node, best);
  }
}
