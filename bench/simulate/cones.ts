import { exactBackend } from "../../backends/exact/backend.js";
import { bindCircuit } from "../../src/circuit/circuit.js";
import { edgesOf } from "../../src/graph/indexed-graph.js";
import { runPython } from "../python.js";
import { markdownTable } from "../summary.js";
import { BIT_FLIP_2, type ConeForm, coneCase, X_2 } from "./cone-case.js";
import type { Settings } from "./energy.js";
import { checkAgreement, figure, medianMs, SECONDS_PER_TIMING } from "./peers.js";

/** The set-ups of `quimb_peer.py`. */
const SET_UPS = {
  own: "quimb's cones",
  tight: "Tight cones",
  distinct: "Tight cones, equal ones once",
};

const WARM_UP_TURNS = 20;

interface Times {
  readonly ms: number;
  readonly withSetUp: number;
}

interface QuimbResult extends Times {
  /** For each edge: ⟨Z⟩ of one end, ⟨Z⟩ of the other, and ⟨ZZ⟩. */
  readonly values: readonly (readonly number[])[];
}

async function rowsOf(form: ConeForm, n: number, seed: number): Promise<string[][]> {
  const { graph, circuit, values, evaluate } = coneCase(form, n, seed);
  const edges = edgesOf(graph);
  const planned = exactBackend({ threads: 1 });
  const expectations = await evaluate(planned);
  const { operations } = bindCircuit(circuit, values);
  const peers: (Times | undefined)[] = [];
  for (const setUp of Object.keys(SET_UPS)) {
    // quimb's cones take in every gate that shares a control, which makes them too wide to contract.
    if (setUp === "own" && form.options.mixer === "bitflip") {
      peers.push(undefined);
      continue;
    }
    const request = { setUp, qubits: n, operations, edges, seconds: SECONDS_PER_TIMING };
    const peer = await runPython<QuimbResult>("bench/simulate/quimb_peer.py", request, {
      OMP_NUM_THREADS: "1",
    });
    for (const [e, edge] of edges.entries())
      for (const [k, place] of [...edge, n + e].entries())
        checkAgreement(expectations[place], peer.values[e][k], `quimb (${setUp})`);
    peers.push(peer);
  }
  // The peer's compilers are warm before it is timed, and so is Node's.
  for (let turn = 0; turn < WARM_UP_TURNS; turn++) await evaluate();
  const ours: Times = {
    ms: await medianMs(() => evaluate(planned)),
    withSetUp: await medianMs(() => evaluate()),
  };
  const row = (planning: string, time: keyof Times): string[] => [
    form.name,
    planning,
    figure(ours[time]),
    ...peers.map((peer) =>
      peer ? `${figure(peer[time])} (${figure(peer[time] / ours[time])}×)` : "not run",
    ),
  ];
  return [row("beforehand", "ms"), row("counted", "withSetUp")];
}

/** qiro against each set-up of quimb, in milliseconds, with how many times faster qiro is. */
export async function conesTable(n: number, { seed }: Settings): Promise<string> {
  const rows = [];
  for (const form of [X_2, BIT_FLIP_2]) rows.push(...(await rowsOf(form, n, seed)));
  return markdownTable(["Circuit", "Set-up", "qiro", ...Object.values(SET_UPS)], rows);
}
