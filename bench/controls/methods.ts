import { exactBackend } from "../../backends/exact/backend.js";
import { sum } from "../../src/arrays.js";
import { type Backend, DEFAULT_SHOTS } from "../../src/backend.js";
import type { Circuit } from "../../src/circuit/circuit.js";
import { indexGraph } from "../../src/graph/indexed-graph.js";
import { annealed } from "../../src/problems/baselines.js";
import { isValidAnswer } from "../../src/problems/problem.js";
import { greedyCover } from "../../src/problems/vertex-cover/greedy.js";
import { vertexCover } from "../../src/problems/vertex-cover/problem.js";
import { DEFAULT_SEED } from "../../src/random.js";
import { beliefsAlone } from "../quality/families.js";
import { type Betas, fixedAngles } from "./fixed-angles.js";
import { qiro, type Solver } from "./solving.js";

export interface Method {
  readonly name: string;
  readonly solver: Solver;
}

/** The gammas are those that training starts from, and the betas are typical of where it ends. */
const UNTRAINED = { gammas: [0.15, 0.3], betas: [1.1, 0.55] };

/** The best angles on the tuning graphs, which `--parts tuning` finds again. */
const TUNED = {
  coherent: {
    shallow: { depth: 2, shape: "constant", height: 0.8 },
    deep: { depth: 6, shape: "falling", height: 0.6 },
  },
  dephased: {
    shallow: { depth: 2, shape: "constant", height: 0.8 },
    deep: { depth: 6, shape: "constant", height: 1 },
  },
} satisfies Record<string, Record<string, Betas>>;

/** Leaves the phases out of every circuit, in training too. */
function withoutCostLayer(): Backend {
  const exact = exactBackend({ threads: 1 });
  const strip = (circuit: Circuit): Circuit => ({
    ...circuit,
    operations: circuit.operations.filter(({ gate }) => gate !== "rz"),
  });
  return {
    name: exact.name,
    assess: exact.assess,
    run: (experiments) => exact.run(experiments.map((each) => ({ ...each, circuit: strip(each.circuit) }))),
    landscape: (circuit, cost) => exact.landscape(strip(circuit), cost),
  };
}

/** As it stands beside every answer of `solve`. */
const annealing: Solver = async (graph) => {
  const [problem, instance] = [vertexCover(), indexGraph(graph)];
  const { bits } = await annealed(problem, instance, DEFAULT_SEED, undefined, {});
  return isValidAnswer(problem, instance, bits) ? sum(bits) : Infinity;
};

const method = (name: string, solver: Solver): Method => ({ name, solver });

function tuned(betas: Betas, dephased: boolean, shots?: number): Method {
  const name = `${dephased ? "Dephased" : "Coherent"}, tuned β, p = ${betas.depth}`;
  return method(
    shots ? `${name}, ${shots.toLocaleString("en-US")} shots` : name,
    qiro({ ...fixedAngles(betas), dephased, shots }),
  );
}

export const METHODS = {
  default: method("Default", qiro()),
  untrained: method("No training", qiro(UNTRAINED)),
  costless: method("No cost layer", qiro({ backend: withoutCostLayer() })),
  neither: method("No training and no cost layer", qiro({ ...UNTRAINED, gammas: [0, 0] })),
  inputOrder: method("Input order", qiro({ mixerOrder: "input" })),
  dephased: method("Dephased", qiro({ dephased: true })),
  inputOrderDephased: method("Input order, dephased", qiro({ mixerOrder: "input", dephased: true })),
  shallow: tuned(TUNED.coherent.shallow, false),
  shallowDephased: tuned(TUNED.dephased.shallow, true),
  deep: tuned(TUNED.coherent.deep, false),
  deepDephased: tuned(TUNED.dephased.deep, true),
  deepDephasedShots: tuned(TUNED.dephased.deep, true, DEFAULT_SHOTS),
  greedy: method("Minimum-degree greedy", (graph) => greedyCover(indexGraph(graph)).length),
  beliefs: method("Belief propagation", beliefsAlone),
  annealing: method("Simulated annealing", annealing),
  random: method("Random correlations", qiro({ randomCorrelations: true })),
};
