// A user's own problem, mixer or rules: what each returns is checked, and its errors say whose they are.

import type { Angle } from "../circuit/angle.js";
import { GATES } from "../circuit/gates.js";
import { indexOfProduct, type Observable, simplified } from "../circuit/observable.js";
import { InputError } from "../errors.js";
import type { Gate, Mixer } from "../mixers/mixer.js";
import { withOverrides } from "../overrides.js";
import type { Correlation, Instance, Move, Problem, Residual, Rules } from "../problems/problem.js";
import { DEFAULT_MIXERS, PROBLEM_NAMES } from "./built-in.js";
import { guarded } from "./guarded.js";

function titleOf(
  kind: string,
  part: { readonly name?: unknown } | undefined,
  taken: readonly string[] = [],
): string {
  const { name } = part ?? {};
  if (typeof name === "string" && /^\w[\w.-]*$/.test(name) && !taken.includes(name.toLowerCase()))
    return `The ${kind} ${name}`;
  throw new InputError(`The ${kind} needs a name of its own.`, {
    hint: `Give it one of letters, digits and dashes${taken.length > 0 ? `, other than ${taken.join(", ")}` : ""}.`,
  });
}

const shown = (value: unknown): string => JSON.stringify(value)?.slice(0, 200) ?? "nothing";

const areDistinctIn = (list: unknown, { labels }: Instance): boolean =>
  Array.isArray(list) &&
  new Set(list).size === list.length &&
  list.every((v) => Number.isInteger(v) && v >= 0 && v < labels.length);

const isAngle = (angle: Angle): boolean =>
  Number.isFinite(angle) || (typeof angle === "object" && Array.isArray(angle?.terms));

function gatesFault(gates: readonly Gate[], instance: Instance): string | undefined {
  if (!Array.isArray(gates)) return "no list of gates";
  for (const each of gates) {
    const { gate, qubits, angles = [], controls = [], ...others }: Gate = each ?? {};
    if (Object.keys(others).length > 0)
      return `${shown(each)}, but a gate has only gate, qubits, angles and controls`;
    if (angles.some(Number.isNaN))
      return `an angle of ${gate} that is no number; write beta(2), and not 2 * beta(1)`;
    if (!Object.hasOwn(GATES, gate))
      return `${shown(each)}, whose gate is none of ${Object.keys(GATES).join(", ")}`;
    const wanted = GATES[gate];
    if (!Array.isArray(qubits) || !areDistinctIn([...qubits, ...controls], instance))
      return `${shown(each)}, whose qubits are not distinct numbers from 0 to ${instance.labels.length - 1}`;
    if (
      (wanted.qubits !== "any" && qubits.length !== wanted.qubits) ||
      angles.length !== wanted.angles ||
      !angles.every(isAngle)
    )
      return `${shown(each)}, but ${gate} takes ${wanted.qubits} in qubits and ${wanted.angles} in angles, each a number or beta(factor)`;
  }
  return undefined;
}

function moveFault(move: Move | undefined, instance: Instance): string | undefined {
  if (typeof move?.rule !== "string") return `${shown(move)}, which is no move with a rule's name`;
  const { ones = [], zeros = [], links = [] } = move;
  const removed = [...ones, ...zeros, ...links.map(({ variable }) => variable)];
  const isSound =
    removed.length > 0 &&
    areDistinctIn(removed, instance) &&
    links.every(
      ({ variable, leader, same }, i) =>
        typeof same === "boolean" &&
        areDistinctIn([variable, leader], instance) &&
        !removed.slice(0, ones.length + zeros.length + i).includes(leader),
    );
  return isSound
    ? undefined
    : `${shown(move)}, which must fix or link some of the variables 0 to ${instance.labels.length - 1}, each once, and link them to ones that are left`;
}

function instanceFault(instance: Instance): string | undefined {
  const labels = instance?.labels;
  const areNames = Array.isArray(labels) && labels.every((label) => typeof label === "string");
  return areNames && new Set(labels).size === labels.length
    ? undefined
    : "no instance whose labels are distinct strings";
}

function isJson(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  if (typeof value !== "object" || value === null)
    return ["string", "boolean", "undefined", "object"].includes(typeof value);
  return (
    [Array.prototype, Object.prototype, null].includes(Object.getPrototypeOf(value)) &&
    Object.values(value).every(isJson)
  );
}

function costFault(cost: Observable, instance: Instance): string | undefined {
  if (!Number.isFinite(cost?.constant) || !Array.isArray(cost.terms)) return "no { constant, terms }";
  const bad = cost.terms.find(
    ({ bits, coefficient }) =>
      !Number.isFinite(coefficient) || !areDistinctIn(bits, instance) || bits.length === 0,
  );
  return (
    bad && `the term ${shown(bad)}, which needs distinct variables as its bits, and a finite coefficient`
  );
}

const MEMBERS = {
  mixer: {
    required: ["prepare", "layer"],
    optional: ["keepsTo", "problems", "isLocal", "neverBothZero", "starts", "startingBetas", "ramp"],
  },
  rules: { required: ["decide"], optional: ["readsStrongestOnly", "ties", "opposite"] },
  problem: {
    required: ["instanceOf", "cost", "start", "evaluate"],
    optional: ["maximise", "constraint", "rules", "read", "observables", "isValid", "optimum", "scoring"],
  },
  residual: {
    required: ["remainder", "apply"],
    optional: ["forced", "reduction", "bound", "around", "split"],
  },
};

const productsFault = (products: readonly (readonly number[])[], instance: Instance): string | false =>
  !(Array.isArray(products) && products.every((bits) => areDistinctIn(bits, instance) && bits.length > 0)) &&
  "no lists of distinct variables";

export function ownMixer(mixer: Mixer): Mixer {
  const checks = { prepare: gatesFault, layer: gatesFault, neverBothZero: productsFault };
  // Users had mixers named warm-start before there was a built-in one, so that name stays free.
  return guarded(titleOf("mixer", mixer, DEFAULT_MIXERS), mixer, MEMBERS.mixer, checks);
}

export function ownRules(rules: Rules): Rules {
  const productsOf = (correlations: readonly Correlation[]) => correlations.map(({ variables }) => variables);
  return guarded(titleOf("rule set", rules), rules, MEMBERS.rules, {
    decide: (decision, instance, correlations) =>
      moveFault(decision, instance) ??
      (!(Array.isArray(decision.entry) && indexOfProduct(decision.entry, productsOf(correlations)) >= 0) &&
        `${shown(decision)}, whose entry must be the variables of one of the correlations`),
    opposite: (move) =>
      typeof move?.rule !== "string" && `${shown(move)}, which is no move with a rule's name`,
  });
}

export function ownProblem(problem: Problem): Problem {
  const checked = guarded(titleOf("problem", problem, PROBLEM_NAMES), problem, MEMBERS.problem, {
    instanceOf: (instance) =>
      instanceFault(instance) ??
      (!isJson(instance) && "an instance that is not plain JSON, and so could not be stored"),
    cost: costFault,
    observables: productsFault,
    evaluate: (objective) => !Number.isFinite(objective) && `${String(objective)}, which is no finite number`,
  });
  return withOverrides(checked, {
    rules: problem.rules && ownRules(problem.rules),
    // A repeated term would cost gates, and one of 0 would hide the circuit's structure from the simulator.
    cost: (...args) => simplified(checked.cost(...args)),
    observables: (instance) =>
      checked.observables?.(instance).map((bits) => bits.toSorted((a, b) => a - b)) ?? [],
    start(instance): Residual {
      const exact = (move: Move | undefined) => move && moveFault(move, instance);
      const checks = { remainder: instanceFault, around: instanceFault, forced: exact, reduction: exact };
      return guarded(`The residual of ${problem.name}`, checked.start(instance), MEMBERS.residual, checks);
    },
  });
}
