import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { exactBackend } from "../../backends/exact/backend.js";
import { noisyProvider } from "../../backends/noisy/provider.js";
import { samplingBackend } from "../../backends/sampling/backend.js";
import { chooseBackend } from "../../cli/open-backend.js";
import { range, sum } from "../../src/arrays.js";
import type { Backend } from "../../src/backend.js";
import { type Circuit, operation } from "../../src/circuit/circuit.js";
import type { Counts } from "../../src/circuit/observable.js";
import { builtInTarget } from "../../src/compiler/devices/built-in.js";
import { TooLargeError } from "../../src/errors.js";
import { indexedGraphOf } from "../../src/graph/indexed-graph.js";
import { solve } from "../../src/index.js";
import { distanceBetween, distributionOf, randomCircuit, randomValues } from "../support/circuits.js";
import { scratchFolder } from "../support/cli.js";
import { ASYMMETRIC, toGraphology } from "../support/graphs.js";
import { openExec, openFiles } from "../support/laboratory.js";
import ownProvider from "../support/modules/provider.js";
import ownSimulator from "../support/modules/simulator.js";
import { experiment, openBraket, openIbm, openIonq, QUICK, spelling } from "../support/remote.js";
import type { TestService } from "../support/servers/service.js";

/** Loads a module as `--backend` does. Node cannot load TypeScript, so a script hands on its export. */
async function openModule(exported: unknown) {
  const file = join(scratchFolder(), "own.mjs");
  vi.stubGlobal("exported", exported);
  writeFileSync(file, "export default globalThis.exported;");
  const choice: any = await chooseBackend(file);
  return { backend: choice.backend ?? samplingBackend(choice.provider, QUICK) };
}

const BACKENDS: Record<string, () => Promise<{ backend: Backend; server?: TestService }>> = {
  exact: async () => ({ backend: exactBackend() }),
  noisy: async () => ({ backend: samplingBackend(noisyProvider(builtInTarget("all-to-all-12")!), QUICK) }),
  "a user's provider": () => openModule(ownProvider),
  "a user's simulator": () => openModule(ownSimulator),
  files: () => openFiles("line-12"),
  exec: async () => openExec({ target: builtInTarget("all-to-all-12") }),
  "IBM sampler": () => openIbm(),
  "IBM sampler, Qiskit encoding, ecr": () => openIbm({ device: "ibm_ladder", encoding: "qiskit" }),
  "IBM executor": () => openIbm({ program: "executor" }),
  "IonQ QPU": () => openIonq(),
  "IonQ ideal simulator": () => openIonq({ device: "simulator" }),
  "IonQ noise model": () => openIonq({ device: "simulator:forte-1" }),
  "Braket SV1": () => openBraket({ device: "sv1" }),
  "Braket DM1": () => openBraket({ device: "dm1" }),
  "Braket IQM": () => openBraket(),
  "Braket IQM, verbatim": () => openBraket({ verbatim: true }),
  "Braket Rigetti": () => openBraket({ device: "cepheus-1-108q" }),
  "Braket Rigetti, verbatim": () => openBraket({ device: "cepheus-1-108q", verbatim: true }),
  "Braket IonQ": () => openBraket({ device: "forte-1" }),
  "Braket IonQ, verbatim": () => openBraket({ device: "forte-1", verbatim: true }),
  "Braket AQT": () => openBraket({ device: "ibex-q1" }),
  "Braket, a QPU that routes by itself": () => openBraket({ device: "router" }),
};

describe.each(Object.entries(BACKENDS))("%s", (name, open) => {
  /** The share of shots that the backend's own noise may spoil. */
  const noise = name === "noisy" ? 0.15 : 0;

  async function run(circuits: Circuit[], shots = 200): Promise<Counts[]> {
    const outcomes = await (await open()).backend.run(circuits.map((each) => experiment(each, shots)));
    for (const { counts } of outcomes) expect(sum(Object.values(counts!))).toBe(shots);
    return outcomes.map(({ counts }) => counts!);
  }

  const expectOnly = (counts: Counts, key: string) =>
    expect(distanceBetween(counts, { [key]: 1 })).toBeLessThanOrEqual(noise);

  test("qubit 0 is the rightmost bit, alone and in a batch of unequal widths", async () => {
    expectOnly((await run([spelling("001")]))[0], "001");
    const keys = ["001", "000000110", "1", "01011", "00"];
    for (const [i, counts] of (await run(keys.map(spelling))).entries()) expectOnly(counts, keys[i]);
  });

  test("result bits follow the measurements, whichever qubits are idle, unmeasured or read twice", async () => {
    const operations = [
      operation("x", [0]),
      operation("barrier", [0, 1, 2]),
      operation("gphase", [], [1]),
      operation("id", [1]),
      operation("cx", [0, 2]),
    ];
    const gaps: Circuit = { qubitCount: 3, parameters: [], operations, measurements: [0, 1, 2] };
    const shuffled = { ...gaps, qubitCount: 5, measurements: [2, 4, null, 2, 1] };
    const [first, second] = await run([gaps, shuffled]);
    expectOnly(first, "101");
    expectOnly(second, "01001");
  });

  test("no shot is lost when two outcomes are equally likely", async () => {
    const [counts] = await run([{ ...spelling("0"), operations: [operation("h", [0])] }], 1233);
    expect(Math.abs(counts["0"] - 616.5)).toBeLessThan(80);
  });

  test("random circuits have the plain simulator's distribution", async () => {
    const experiments = range(3).map((seed) => {
      const circuit = randomCircuit(3, 10, seed + 1, 2);
      return experiment(circuit, 2000, randomValues(circuit, seed));
    });
    for (const [i, { counts }] of (await (await open()).backend.run(experiments)).entries()) {
      const { circuit, values } = experiments[i];
      expect(distanceBetween(counts!, distributionOf(circuit, values))).toBeLessThan(0.05 + noise);
    }
  });

  test("a circuit that is too large is refused, by assess and by run", async () => {
    const { backend } = await open();
    const operations = range(60).flatMap((q) => [
      operation("h", [q]),
      operation("rzz", [q, (q + 1) % 60], [0.3]),
      operation("ry", [q], [0.2]),
    ]);
    const circuit = { ...spelling("0".repeat(60)), operations };
    expect((await backend.assess(circuit, { shots: 100 })).refusal).toBeTruthy();
    await expect(backend.run([experiment(circuit)])).rejects.toThrow(TooLargeError);
  });

  test("an aborted call stops", async () => {
    const signal = AbortSignal.abort(new Error("Stopped"));
    await expect((await open()).backend.run([experiment(spelling("01"))], { signal })).rejects.toThrow(
      "Stopped",
    );
  });

  test("QIRO finds the only minimum cover of an asymmetric graph, and the centre of a star", async () => {
    const { backend, server } = await open();
    const options = { backend, trainer: exactBackend(), shots: 1000, reductions: false, optimumSeconds: 0 };
    const star = indexedGraphOf(4, [
      [0, 1],
      [0, 2],
      [0, 3],
    ]);
    const { cover, steps } = await solve(toGraphology(ASYMMETRIC), options);
    expect(cover).toEqual(["0", "2", "4"]);
    if (server) expect(server.jobs.map(({ state }) => state)).toEqual(steps.map(() => "completed"));
    expect((await solve(toGraphology(star), { ...options, algorithm: "qaoa" })).cover).toEqual(["0"]);
  });
});
