// A user's own problem, mixer or rules: what each returns is checked, and its errors say whose they are.

import type { Angle } from "../circuit/angle.js";
import { GATES } from "../circuit/gates.js";
import type { Observable } from "../circuit/observable.js";
import { InputError, QiroError } from "../errors.js";
import type { Gate, Mixer } from "../mixers/mixer.js";
import { withOverrides } from "../overrides.js";
import type { Correlation, Instance, Move, Problem, Residual, Rules } from "../problems/problem.js";
import { placeOf } from "../solve/circuit-runner.js";
import { MIXER_NAMES, PROBLEM_NAMES } from "./built-in.js";

const HINT = "See docs/extending.md.";

/** What is wrong with the result of a method, given its arguments. */
type Checks<Part> = {
  readonly [Name in keyof Part]?: NonNullable<Part[Name]> extends (...args: infer Args) => infer Result
    ? (result: Result, ...args: Args) => string | false | undefined
    : never;
};

/** `part`, with methods that keep their `this`, and throw errors that name `title`. */
function guarded<Part extends object>(
  title: string,
  part: Part,
  required: readonly string[],
  checks: Checks<Part>,
): Part {
  const members = part as Record<string, unknown> | undefined;
  const missing = required.filter((name) => typeof members?.[name] !== "function");
  if (missing.length > 0)
    throw new InputError(`${title} lacks ${missing.map((name) => `${name}()`).join(" and ")}.`, {
      hint: HINT,
    });
  const explained = (name: string, cause: unknown): never => {
    if (cause instanceof QiroError || (cause as Error)?.name === "AbortError") throw cause;
    const reason = (cause instanceof Error ? cause.message : String(cause)).replace(/\.$/, "");
    throw new InputError(`${title} failed in ${name}(): ${reason}.`, { hint: "--debug shows where.", cause });
  };
  const call = (name: string, args: unknown[]): unknown => {
    try {
      const result: unknown = Reflect.apply(members?.[name] as () => unknown, part, args);
      if (result instanceof Promise && !(name in checks))
        return result.catch((cause) => explained(name, cause));
      const fault = (checks as Record<string, (...values: unknown[]) => unknown>)[name]?.(result, ...args);
      if (fault) throw new InputError(`${title} gave, in ${name}(), ${fault}.`, { hint: HINT });
      return result;
    } catch (cause) {
      return explained(name, cause);
    }
  };
  // Not a proxy of the part itself, which could be frozen.
  return new Proxy({} as Part, {
    get: (_, name: string) =>
      typeof members?.[name] === "function" ? (...args: unknown[]) => call(name, args) : members?.[name],
  });
}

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
    const { gate, qubits, angles = [], controls = [] }: Gate = each ?? {};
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

export function ownMixer(mixer: Mixer): Mixer {
  return guarded(titleOf("mixer", mixer, MIXER_NAMES), mixer, ["prepare", "layer"], {
    prepare: gatesFault,
    layer: gatesFault,
  });
}

export function ownRules(rules: Rules): Rules {
  const productsOf = (correlations: readonly Correlation[]) => correlations.map(({ variables }) => variables);
  return guarded(titleOf("rule set", rules), rules, ["decide"], {
    decide: (decision, instance, correlations) =>
      moveFault(decision, instance) ??
      (!(Array.isArray(decision.entry) && placeOf(decision.entry, productsOf(correlations)) >= 0) &&
        `${shown(decision)}, whose entry must be the variables of one of the correlations`),
  });
}

export function ownProblem(problem: Problem): Problem {
  const title = titleOf("problem", problem, PROBLEM_NAMES);
  const checked = guarded(title, problem, ["instanceOf", "cost", "start", "evaluate"], {
    instanceOf: instanceFault,
    cost: costFault,
    evaluate: (objective) => !Number.isFinite(objective) && `${String(objective)}, which is no finite number`,
  });
  const start = (instance: Instance): Residual => {
    const exact = (move: Move | undefined) => move && moveFault(move, instance);
    const checks = { remainder: instanceFault, forced: exact, reduction: exact };
    return guarded(
      `The residual of ${problem.name}`,
      checked.start(instance),
      ["remainder", "apply"],
      checks,
    );
  };
  return withOverrides(checked, { start, rules: problem.rules && ownRules(problem.rules) });
}
