import { range } from "../../arrays.js";
import { CutProof, type LightestCut } from "./cut-proof.js";
import { frustratedCycles } from "./frustrated-cycles.js";
import { type Constraint, cuttingPlanes, loadHighs, MAX_TOTAL_COST, minimise } from "./highs.js";
import type { Sides, SignedCut } from "./signed-cut.js";

/** Of the time, the most that goes to cutting planes, so that the search for a whole solution always has some. */
const CUTTING_SHARE = 0.6;

/**
 * The lightest cut by HiGHS, which blocks for up to `seconds`. There is a variable for each vertex's side, and then
 * one for whether each edge is cut. Where the weights have too many digits for HiGHS, it lists cuts by their
 * rounded-down cost, until that alone rules the others out.
 */
export async function programCut(cut: SignedCut, seconds: number, start?: Sides): Promise<LightestCut> {
  const highs = await loadHighs();
  const deadline = performance.now() + 1000 * seconds;
  const { order, edges } = cut;
  const proof = new CutProof(cut, MAX_TOTAL_COST, start);
  const costs = [...range(order).map(() => 0), ...proof.costs];
  // Swapping the sides changes nothing, so the first vertex stays on side 0.
  const constraints: Constraint[] = [
    { variables: [0], most: 0 },
    ...edges.flatMap(([u, v], e) => edgeConstraints([order + e, u, v], proof.costs[e])),
  ];
  const broken = (values: ArrayLike<number>) => {
    const losses = proof.costs.map((cost, e) => (cost < 0 ? 1 - values[order + e] : values[order + e]));
    return frustratedCycles(cut, losses, deadline).map((cycle) =>
      cycleConstraint(
        cycle.map((e) => order + e),
        costs,
      ),
    );
  };
  constraints.push(...cuttingPlanes(highs, { costs, constraints }, broken, CUTTING_SHARE * seconds));
  const known = proof.best.map((side) => side ^ proof.best[0]);
  let warm = start && [...known, ...edges.map(([u, v]) => known[u] ^ known[v])];
  let bound = -Infinity;
  const secondsLeft = () => (deadline - performance.now()) / 1000;
  for (let left = secondsLeft(); left > 0 && bound < proof.cutoff; left = secondsLeft()) {
    const { values, lowest } = minimise(highs, { costs, constraints, start: warm }, left);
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

/** A cycle has an even number of cut edges, so it cannot have just its odd number of negative ones cut. */
function cycleConstraint(variables: readonly number[], costs: readonly number[]): Constraint {
  const factors = variables.map((variable) => (costs[variable] < 0 ? 1 : -1));
  return { variables, factors, most: factors.filter((factor) => factor > 0).length - 1 };
}

function otherThan(sides: Sides): Constraint {
  const ones = sides.filter(Boolean).length;
  return { variables: range(sides.length), factors: sides.map((side) => 2 * side - 1), most: ones - 1 };
}
