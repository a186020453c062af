import { rmSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { samplingBackend } from "../../../backends/sampling/backend.js";
import { openJournal } from "../../../backends/sampling/journal/journal.js";
import { operation } from "../../../src/circuit/circuit.js";
import type { Step } from "../../../src/index.js";
import { solve } from "../../../src/index.js";
import { buildAnsatz } from "../../../src/mixers/ansatz.js";
import type { SolveOptions } from "../../../src/options/options.js";
import { solveSettings } from "../../../src/options/settings.js";
import { nextReduction } from "../../../src/problems/vertex-cover/reductions.js";
import { deriveSeed } from "../../../src/random.js";
import { strongest } from "../../../src/solve/strongest-correlation.js";
import { cobyla } from "../../../src/training/optimisers/cobyla.js";
import { scratchFolder } from "../../support/cli.js";
import { randomGraph, toGraphology } from "../../support/graphs.js";
import { MemoryService, QUICK } from "../../support/memory-service.js";

vi.mock("../../../src/problems/vertex-cover/reductions.js", { spy: true });
vi.mock("../../../src/solve/strongest-correlation.js", { spy: true });
vi.mock("../../../src/random.js", async (original) => {
  const actual = await original<{ deriveSeed: typeof deriveSeed }>();
  return { ...actual, deriveSeed: vi.fn(actual.deriveSeed) };
});
vi.mock("../../../src/mixers/ansatz.js", { spy: true });
vi.mock("../../../src/training/optimisers/cobyla.js", { spy: true });
vi.mock("../../../src/options/settings.js", { spy: true });

afterEach(() => void vi.resetAllMocks());

/** Makes `method` behave as `changed`, which is given the real one. */
function change<F extends (...args: any[]) => any>(
  method: F,
  changed: (real: F, ...args: Parameters<F>) => unknown,
) {
  const spy = vi.mocked(method as (...args: any[]) => any);
  const real = (...args: unknown[]) => {
    spy.mockReset();
    try {
      return spy(...args);
    } finally {
      change(method, changed);
    }
  };
  spy.mockImplementation((...args: any) => changed(real as F, ...args));
}

/** Other defaults, seeds, circuits, reductions, decisions and optimiser, and a device with less room. */
function upgrade({ service, folder }: Lab) {
  change(solveSettings, (real, options, instance) =>
    real({ depth: 3, shots: 77, seed: 9, mixerOrder: "input", ...options }, instance),
  );
  change(deriveSeed, (real, ...parts) => real(...parts, "later"));
  change(buildAnsatz, (real, ...args) => {
    const ansatz = real(...args);
    const operations = [...ansatz.circuit.operations, operation("z", [0])];
    return { ...ansatz, circuit: { ...ansatz.circuit, operations } };
  });
  change(nextReduction, () => undefined);
  change(strongest, (real, correlations) =>
    real(correlations.map((each) => ({ ...each, value: -each.value }))),
  );
  change(cobyla, (real, objective, start, options) =>
    real(objective, start, { ...options, initialStep: 0.11 }),
  );
  service.device = { ...service.device, limits: { qubits: (service.device.limits!.qubits as number) - 1 } };
  rmSync(join(folder, "assessments.jsonl"), { force: true });
}

class Lab {
  readonly folder = scratchFolder();
  readonly service: MemoryService;
  steps: Step[] = [];

  constructor(private readonly scenario: Scenario) {
    this.service = new MemoryService({ target: "logical", limits: { qubits: scenario.qubits } });
  }

  async solve() {
    const journal = await openJournal(this.folder);
    const backend = samplingBackend(this.service, { ...QUICK, journal });
    this.steps = [];
    return solve(toGraphology(this.scenario.graph), {
      ...{ backend, trainer: exactBackend(), optimumSeconds: 0, ...this.scenario.options },
      onStep: (step) => this.steps.push(step),
    }).finally(() => journal.close());
  }

  /** The process ends while this job, counted from 1, is in the queue. */
  async stopDuring(job: number) {
    const outage = vi.spyOn(this.service, "status").mockImplementation(async (id) => {
      if (id === `job-${job}`) throw new Error("outage");
      return { state: "completed" };
    });
    await expect(this.solve()).rejects.toThrow("outage");
    outage.mockRestore();
  }
}

interface Scenario {
  graph: ReturnType<typeof randomGraph>;
  qubits: number;
  options: Partial<SolveOptions>;
}

const SMALL = randomGraph(7, 0.6, 1);
const SCENARIOS: Record<string, Scenario> = {
  "QIRO on whole graphs": { graph: SMALL, qubits: 9, options: {} },
  "windows and reductions": { graph: randomGraph(45, 0.25, 1), qubits: 5, options: {} },
  backtracking: {
    graph: randomGraph(12, 0.5, 1),
    qubits: 5,
    options: { backtrackBudget: 6, reductions: false },
  },
  RQAOA: { graph: SMALL, qubits: 9, options: { algorithm: "rqaoa", cutoff: 3 } },
  "training on the backend": { graph: SMALL, qubits: 9, options: { trainOn: "backend", maxEvaluations: 4 } },
};

describe.each(Object.entries(SCENARIOS))("a run of %s, stopped in its last but one job", (_, scenario) => {
  async function stopped() {
    const [unbroken, lab] = [new Lab(scenario), new Lab(scenario)];
    const expected = await unbroken.solve();
    const jobs = unbroken.service.jobs.length;
    expect(jobs).toBeGreaterThan(2);
    await lab.stopDuring(jobs - 1);
    return { lab, expected, jobs };
  }

  test("ends as an unbroken one does", async () => {
    const { lab, expected, jobs } = await stopped();
    expect(await lab.solve()).toEqual(expected);
    expect(lab.service.jobs).toHaveLength(jobs);
  });

  test("keeps its steps and uses all its jobs in a release that would choose otherwise", async () => {
    const { lab, expected, jobs } = await stopped();
    const taken = lab.steps;
    upgrade(lab);
    const fetch = vi.spyOn(lab.service, "fetch");
    const result = await lab.solve();
    expect(result.steps.slice(0, taken.length)).toEqual(taken);
    expect(result.settings).toMatchObject(expected.settings);
    expect(fetch.mock.calls[0][0]).toBe(`job-${jobs - 1}`);
    if (result.settings.algorithm === "qiro") expect(result.valid).toBe(true);

    // The test means something only if that release does take another path.
    const fresh = new Lab(scenario);
    await fresh.solve();
    expect(fresh.service.jobs[0].request.circuits).not.toEqual(lab.service.jobs[0].request.circuits);
  });
});

test("another optimiser goes on with the evaluations that are left", async () => {
  const options = { algorithm: "qaoa", trainOn: "backend", depth: 1, maxEvaluations: 8 } as const;
  const lab = new Lab({ graph: SMALL, qubits: 9, options });
  await lab.stopDuring(5);
  upgrade(lab);
  await lab.solve();
  expect(lab.service.jobs).toHaveLength(8 + 1);
});
