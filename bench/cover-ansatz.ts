import type { Ansatz } from "../src/mixers/ansatz.js";
import type { AnsatzOptions, Extended } from "../src/options/options.js";
import { circuitSettings } from "../src/options/settings.js";
import { partsOf } from "../src/options/setup.js";
import type { CoverInstance } from "../src/problems/vertex-cover/instance.js";
import { ansatzOf } from "../src/solve/circuits.js";

/** `ansatzFor`, on a graph that is indexed already. */
export function coverAnsatz(graph: CoverInstance, options: Extended<AnsatzOptions> = {}): Ansatz {
  return ansatzOf(graph, partsOf(graph, circuitSettings(options), options));
}
