import { range } from "../../arrays.js";
import { CutProof, type LightestCut } from "./cut-proof.js";
import { type Constraint, loadHighs, MAX_TOTAL_COST } from "./highs.js";
import type { Sides, SignedCut } from "./signed-cut.js";

/** A dense graph has so many that HiGHS would not solve one relaxation with them all. */
const MAX_TRIANGLES = 10_000;

/**
 * The lightest cut by HiGHS, which blocks for up to `seconds`. There is a variable for each vertex's side, and then
 * one for whether each edge is cut. Where the weights have too many digits for HiGHS, it lists cuts by their
 * rounded-down cost, until that alone rules the others out.
 */
export async function programCut(cut: SignedCut, seconds: number, start?: Sides): Promise<LightestCut> {
  const minimise = await loadHighs();
  const deadline = performance.now() + 1000 * seconds;
  const { order, edges } = cut;
  const proof = new CutProof(cut, MAX_TOTAL_COST, start);
  const costs = [...range(order).map(() => 0), ...proof.costs];
  // Swapping the sides changes nothing, so the first vertex stays on side 0.
  const constraints: Constraint[] = [
    { variables: [0], most: 0 },
    ...edges.flatMap(([u, v], e) => edgeConstraints([order + e, u, v], proof.costs[e])),
    ...triangleConstraints(cut, proof.costs),
  ];
  const known = proof.best.map((side) => side ^ proof.best[0]);
  let warm = start && [...known, ...edges.map(([u, v]) => known[u] ^ known[v])];
  let bound = -Infinity;
  for (let left = seconds; left > 0 && bound < proof.cutoff; left = (deadline - performance.now()) / 1000) {
    const { values, lowest } = minimise({ costs, constraints, start: warm }, left);
    bound = Math.max(bound, lowest);
    if (!values) break;
    const sides = values.slice(0, order);
    proof.offer(sides);
    constraints.push(otherThan(sides));
    warm = undefined;
  }
  return proof.conclude(bound);
}

/** On an edge's variable and those of its ends. It is held only from the side that its cost pushes it to. */
function edgeConstraints(variables: readonly number[], cost: number): Constraint[] {
  if (cost < 0) {
    return [
      { variables, factors: [1, -1, -1], most: 0 },
      { variables, factors: [1, 1, 1], most: 2 },
    ];
  }
  return [
    { variables, factors: [1, -1, 1], least: 0 },
    { variables, factors: [1, 1, -1], least: 0 },
  ];
}

/**
 * A triangle has an even number of cut edges, so one with an odd number of negative costs cannot have its way on all
 * three. Saying so took a random QUBO of 42 variables and 242 couplings from 1.3 s to 0.03 s.
 */
function triangleConstraints({ order, edges }: SignedCut, costs: readonly number[]): Constraint[] {
  const later = range(order).map(() => new Map<number, number>());
  // Those through the fixed vertex follow from the edges' constraints.
  for (const [e, [u, v]] of edges.entries()) if (u > 0) later[u].set(v, e);
  const constraints: Constraint[] = [];
  for (const [first, [u, v]] of edges.entries()) {
    for (const [w, second] of later[v]) {
      const third = later[u].get(w);
      if (third === undefined) continue;
      const triangle = [first, second, third];
      const negatives = triangle.filter((e) => costs[e] < 0).length;
      if (negatives % 2 === 0) continue;
      const factors = triangle.map((e) => (costs[e] < 0 ? 1 : -1));
      constraints.push({ variables: triangle.map((e) => order + e), factors, most: negatives - 1 });
      if (constraints.length === MAX_TRIANGLES) return constraints;
    }
  }
  return constraints;
}

function otherThan(sides: Sides): Constraint {
  const ones = sides.filter(Boolean).length;
  return { variables: range(sides.length), factors: sides.map((side) => 2 * side - 1), most: ones - 1 };
}
