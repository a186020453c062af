import { serviceTerms } from "../../backends/ibm/devices.js";
import { marginalSampler } from "../../backends/noisy/marginals.js";
import type { CircuitResult, JobRequest, Provider } from "../../backends/sampling/provider.js";
import { range } from "../../src/arrays.js";
import { type Circuit, touchedQubits } from "../../src/circuit/circuit.js";
import { coupledPairs } from "../../src/circuit/observable.js";
import { adjacencyOf, connectedComponents } from "../../src/compiler/routing/adjacency.js";
import type { Target } from "../../src/compiler/target.js";
import { Random } from "../../src/random.js";

/** `ibm_kingston`'s default, in microseconds. */
const REPETITION_DELAY = 250;

/**
 * A service with IBM's limits and charges, whose device is the noisy simulator. It takes the very jobs that IBM would
 * get, with the cones side by side, so it can count them.
 */
export class SimulatedService implements Provider {
  readonly name = "simulated-ibm";
  readonly requests: JobRequest[] = [];

  constructor(private readonly target: Target) {}

  describe = async () => ({
    name: this.name,
    target: this.target,
    simulated: true,
    paid: false,
    ...serviceTerms(REPETITION_DELAY),
  });
  submit = async (request: JobRequest): Promise<string> => String(this.requests.push(request) - 1);
  status = async () => ({ state: "completed" as const });
  decode = (reply: string): CircuitResult[] => JSON.parse(reply);

  async fetch(id: string): Promise<string> {
    const { circuits, shots, seeds } = this.requests[Number(id)];
    const results: CircuitResult[] = [];
    for (const [i, circuit] of circuits.entries())
      results.push(await this.run(circuit, shots, new Random(seeds[i])));
    return JSON.stringify(results);
  }

  /** Each cone measures one or two qubits, and shares no gate with another. */
  private async run(circuit: Circuit, shots: number, random: Random): Promise<CircuitResult> {
    const { qubitCount, operations, measurements } = circuit;
    const readings = range(shots).map(() => measurements.map(() => "0"));
    for (const qubits of connectedComponents(
      range(qubitCount),
      adjacencyOf(qubitCount, coupledPairs(circuit)),
    )) {
      const bits = range(measurements.length).filter((bit) => qubits.includes(measurements[bit] as number));
      if (bits.length === 0) continue;
      const part = {
        ...circuit,
        operations: operations.filter((op) => qubits.includes(touchedQubits(op)[0])),
      };
      const [{ counts }] = await marginalSampler(this.target).sample(part, [bits], {
        shots,
        seed: random.word(),
      });
      const keys = random.shuffled(
        Object.entries(counts).flatMap(([key, count]) => Array<string>(count).fill(key)),
      );
      for (const [shot, key] of keys.entries())
        for (const [i, bit] of bits.entries()) readings[shot][bit] = key[bits.length - 1 - i];
    }
    const counts: Record<string, number> = {};
    for (const key of readings.map((reading) => reading.reverse().join("")))
      counts[key] = (counts[key] ?? 0) + 1;
    return { counts };
  }
}
