import { expect, test } from "vitest";
import { coverAnsatz } from "../../bench/cover-ansatz.js";
import { runPython } from "../../bench/python.js";
import { bindCircuit, type Circuit } from "../../src/circuit/circuit.js";
import { indexedGraphOf } from "../../src/graph/indexed-graph.js";
import { distanceBetween, distributionOf } from "../support/circuits.js";
import { collect, openBraket, openIbm, openIonq, requestFor, spelling } from "../support/remote.js";
import type { Seen } from "../support/servers/service.js";

const SHOTS = 4000;
/** A path whose labels no reversal or shift of the bits maps onto itself. */
const GRAPH = indexedGraphOf(4, [
  [0, 1],
  [0, 2],
  [2, 3],
]);
const BITFLIP = bindCircuit(coverAnsatz(GRAPH, { depth: 2 }).circuit, [0.4, 1.1, 0.9, 0.3]);
const X_MIXER = bindCircuit(coverAnsatz(GRAPH, { mixer: "x", depth: 1 }).circuit, [-0.3, 0.6]);
const CIRCUITS = [BITFLIP, X_MIXER, spelling("000000110")];

function expectDistributions(counts: any[], circuits: Circuit[]) {
  expect(counts).toHaveLength(circuits.length);
  for (const [i, circuit] of circuits.entries())
    expect(distanceBetween(counts[i], distributionOf(circuit))).toBeLessThan(0.05);
}

const askPeers = (work: object) =>
  runPython<any>("test/interop/providers.py", { shots: SHOTS, ibm: [], ionq: [], braket: [], ...work });

test("IBM's schemas accept requests and replies, and Qiskit reads the same counts and circuits", async () => {
  const jobs = [];
  for (const options of [
    { program: "executor" },
    { encoding: "qiskit", device: "ibm_ladder", decoupling: "xy4", twirling: "all" },
    { decoupling: "xpxm" },
  ] as const) {
    const { server, provider } = await openIbm(options);
    const results = await collect(provider, await requestFor(provider, CIRCUITS));
    const counts = results.map((result: any) => result.counts);
    jobs.push({ params: server.jobs[0].request.params, reply: server.seen("fetch")[0].reply!.body, counts });
  }
  const [executor, qiskit, plain] = (await askPeers({ ibm: jobs })).ibm;

  for (const [i, report] of [executor, qiskit].entries()) {
    expect(report).toMatchObject({ faults: [], valueShapes: [[0], [0], [0]], replyCounts: jobs[i].counts });
  }
  // The package models only what IBM's Python client sends. The REST API documents null for "no parameters".
  expect(plain.faults).toEqual(["pubs.0.1", "pubs.1.1", "pubs.2.1"]);
  expect(plain.gates).toEqual(["cz", "measure", "rz", "sx", "x"]);
  expect(qiskit.gates).toEqual(["ecr", "measure", "rz", "sx", "x"]);
  for (const report of [executor, qiskit, plain]) expectDistributions(report.simulatedCounts, CIRCUITS);
});

/** Each document of an exchange with the IonQ server, under the name of its model in ionq-core. */
function ionqDocuments({ stage, url, body, reply }: Seen): [string, any][] {
  const answer: any = reply!.body;
  if (stage === "submit") {
    const job = JSON.parse(body);
    return [
      [job.input.circuits ? "JSONMultiCircuitJob" : "CircuitJobCreationPayload", job],
      ["JobCreationResponse", answer],
    ];
  }
  if (stage === "status") return [[answer.child_job_ids ? "MultiCircuitJob" : "SingleCircuitJob", answer]];
  if (Array.isArray(answer)) return answer.map((each) => ["Backend", each]);
  const models: Record<string, string> = {
    characterizations: "GetCharacterizationsForBackendResponse200",
    estimate: "GetJobEstimateResponse",
    jobs: "GetJobsResponse",
    cancel: "JobCanceledResponse",
    "probabilities.json.v1": "IonqResultProbabilitiesJsonV1",
    "probabilities.json.v2": "IonqResultProbabilitiesJsonV2",
    "histogram.json.v2": "IonqResultHistogramJsonV2",
    "shots.json.v2": "IonqResultShotsJsonV2",
  };
  return [[models[url.pathname.split("/").at(-1)!], answer]];
}

test("IonQ's models carry requests and replies unchanged", async () => {
  const { server, open } = await openIonq();
  for (const [options, circuits, format] of [
    [{ device: "simulator" }, [BITFLIP], "probabilities.json.v2"],
    [{ device: "simulator:forte-1" }, CIRCUITS, "histogram.json.v2"],
    [{ debias: true }, CIRCUITS, "probabilities.json.v1"],
    [{}, [X_MIXER], "shots.json.v2"],
  ] as [object, Circuit[], string][]) {
    const provider = open(options);
    const request = { ...(await requestFor(provider, circuits)), shots: 500 };
    server.formats = [format];
    await provider.quote!(request, {});
    await collect(provider, request);
    server.hold = true;
    await provider.cancel!(await provider.submit(request, {}), {});
    server.hold = false;
    await provider.jobs!(5, {});
  }
  const documents: [string, any][] = JSON.parse(JSON.stringify(server.requests.flatMap(ionqDocuments)));
  const { ionq: carried } = await askPeers({ ionq: documents });
  for (const [i, [model, document]] of documents.entries()) expect(carried[i], model).toMatchObject(document);
  expect(new Set(documents.map(([model]) => model)).size).toBe(14);
});

test("Braket's schemas accept requests and replies, and its simulator's results decode to the exact distribution", async () => {
  const tasks = [];
  for (const [options, circuits] of [
    [{ device: "sv1" }, [BITFLIP]],
    [{ device: "dm1" }, [X_MIXER]],
    [{ device: "forte-1" }, [CIRCUITS[2]]],
    [{ device: "forte-1", verbatim: true }, [BITFLIP]],
    [{ device: "ibex-q1" }, [BITFLIP]],
    [{ device: "garnet" }, CIRCUITS],
    [{ device: "garnet", verbatim: true }, CIRCUITS],
    [{ device: "cepheus-1-108q", verbatim: true }, CIRCUITS],
  ] as [object, Circuit[]][]) {
    const { server, provider } = await openBraket(options);
    const request = await requestFor(provider, circuits);
    // One circuit of each program set fails, so that a failure's document is checked too.
    if (circuits.length > 1) Object.assign(server, { nextJobEnds: "failed", survivors: [0, 1] });
    await collect(provider, request);
    const documents = [
      (server.seen("describe")[0].reply!.body as any).deviceCapabilities,
      ...server.seen("fetch").map(({ reply }) => JSON.stringify(reply!.body)),
    ];
    tasks.push({ provider, request, circuits, sent: { action: server.jobs[0].request.action, documents } });
  }
  const reports = (await askPeers({ braket: tasks.map(({ sent }) => sent) })).braket;

  expect([...new Set(reports.flatMap(({ schemas }: any) => schemas))].sort()).toEqual([
    "AqtDeviceCapabilities",
    "GateModelSimulatorDeviceCapabilities",
    "GateModelTaskResult",
    "IonqDeviceCapabilities",
    "IqmDeviceCapabilities",
    "Program",
    "ProgramResult",
    "ProgramSet",
    "ProgramSetExecutableFailure",
    "ProgramSetExecutableResult",
    "ProgramSetTaskResult",
    "RigettiDeviceCapabilities",
  ]);
  for (const [i, { provider, request, circuits }] of tasks.entries()) {
    const decoded = request.circuits.flatMap((circuit, j) =>
      provider.decode(reports[i].results[j], { ...request, circuits: [circuit] }),
    );
    expectDistributions(
      decoded.map(({ counts }: any) => counts),
      circuits,
    );
  }
});
