import { leastBy } from "../search.js";
import { Choice, type Choices } from "./choices.js";
import type { GateCounter } from "./gate-counter.js";

// Heuristic, not derived: judge a change with `npm run bench:compile -- --parts bitflip`. Costs are in hops.
const RANDOM_SWAP_CHANCE = 0.35; // of each further random swap
const MAX_RANDOM_SWAPS = 3;
const TARGET_STAYS_CHANCE = 0.25;
const CONTROL_DISTANCE_WEIGHT = 1.3; // the most that a goal's distance from the controls counts
const TARGET_HOP_COST = 0.7;
const ZERO_TARGET_HOP_COST = 0.1; // a target that is still 0 moves for free to another node that is 0
const OCCUPIED_GOAL_COST = 1.2; // for such a target, of a goal that is not 0
const DEGREE_BONUS = 0.3; // for each coupler of the goal that a control could use
const GOAL_NOISE = 2;
const ORDER_NOISE = 8; // controls are taken nearest first, give or take this
const NEW_CLIQUE_NOISE = 8; // how much farther than the target a control may look for a clique
const CLIQUE_NOISE = 3;
const MOVING_SHARE = { least: -0.3, span: 1.6 }; // of controls; past 0 and 1, so that none or all often move
const DISPLACE_CHANCE = 0.25; // that a control may swap with those placed before it
const PATH_NOISE = 2; // in gates

/** Makes the permanent swaps that open a try at a step, and splits its controls into cliques of near qubits. */
export function moveAndGroup(counter: GateCounter, choices: Choices): number[][] {
  swapAtRandom(counter, choices);
  moveTarget(counter, choices);
  const { region, placement, sequence } = counter;
  const { target, controls } = counter.step;
  const apart = (a: number, b: number): number => region.distance(placement.nodeOf[a], placement.nodeOf[b]);
  const keys = controls.map((q, i) => apart(q, target) + ORDER_NOISE * choices.ofControl(i, "order") ** 3);
  const order = controls.map((_, i) => i).sort((i, j) => keys[i] - keys[j]);
  const movingShare = MOVING_SHARE.least + MOVING_SHARE.span * choices.of(Choice.movingShare);
  const placed = [target];
  const cliques: number[][] = [];
  for (const i of order) {
    const qubit = controls[i];
    let joined: number[] | undefined;
    let nearest = target;
    let least = apart(qubit, target) + 1 + NEW_CLIQUE_NOISE * choices.of(Choice.clique, i);
    for (const clique of cliques) {
      if (!sequence.extendsClique(clique, qubit)) continue;
      const noise = CLIQUE_NOISE * choices.of(Choice.clique, 67 * qubit + clique[0]) ** 2;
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
    if (choices.ofControl(i, "moves") < movingShare) {
      const fixed = choices.of(Choice.displaces, i) < DISPLACE_CHANCE ? [target] : placed;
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
  for (let i = 0; i < MAX_RANDOM_SWAPS && draw() < RANDOM_SWAP_CHANCE; i++) {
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
  if (draw < TARGET_STAYS_CHANCE) return;
  const isZero = counter.isZero(from);
  let goal = from;
  // A plain loop, since this is among the compiler's hottest.
  for (let node = 0, least = Infinity; node < region.size; node++) {
    let distances = 0;
    for (const qubit of controls) distances += region.distance(node, placement.nodeOf[qubit]);
    const gatherCost = (CONTROL_DISTANCE_WEIGHT * draw * distances) / Math.sqrt(controls.length || 1);
    const moveCost = isZero
      ? (counter.isZero(node) ? 0 : OCCUPIED_GOAL_COST) + ZERO_TARGET_HOP_COST * region.distance(from, node)
      : TARGET_HOP_COST * region.distance(from, node);
    const bonus = DEGREE_BONUS * Math.min(controls.length, region.neighbours[node].length);
    const score = gatherCost + moveCost - bonus + GOAL_NOISE * choices.of(Choice.targetGoal, node);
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
      (to) => counter.swapGates(node, to) + PATH_NOISE * choices.of(Choice.path, to),
    );
    counter.swap(node, best);
  }
}
