import type { LocalProvider } from "../../../backends/index.js";
import { distributionOf } from "../circuits.js";

export default {
  name: "own",
  async describe() {
    return { name: "own", target: "logical", simulated: true, paid: false, limits: { qubits: 12 } };
  },
  async execute({ circuits }) {
    return circuits.map((circuit) => ({ probabilities: distributionOf(circuit) }));
  },
} satisfies LocalProvider;
