import { TooLargeError } from "../../../src/errors.js";
import { ConePlanner } from "../cones/evaluator.js";
import type { Methods } from "../plan.js";
import { planReachable } from "../reachable/plan.js";
import { bitFlipStructure } from "../reachable/structure.js";
import { Obstacle } from "../simulator.js";
import { ChainSimulator } from "./simulator.js";

/** Exact values of a chain. Light cones serve where its states are too many, or are not the covers of a graph. */
export const CHAIN_METHODS: Methods = {
  async state(component, limits, options) {
    const structure = bitFlipStructure(component);
    if (structure) return await planReachable(structure, limits, options, ChainSimulator);
    const refusal = new TooLargeError(
      "The states of a dephased circuit are listed only for the bit-flip mixer.",
      {
        hint: "Take shots, which work for any mixer and width.",
      },
    );
    return new Obstacle(0, refusal);
  },
  cones: (component) => new ConePlanner(component, true),
};
