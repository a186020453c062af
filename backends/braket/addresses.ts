import { InputError } from "../../src/errors.js";
import { type Environment, variable } from "../http/settings.js";

export const BRAKET = "Amazon Braket";
export const REGIONS = ["us-east-1", "us-west-1", "us-west-2", "eu-west-2", "eu-north-1"];
const SIMULATOR_REGIONS = REGIONS.filter((region) => region !== "eu-north-1");

const REGION = "[a-z]{2}(?:-[a-z]+)+-\\d+";
const DEVICE = new RegExp(`^(arn:aws[a-z-]*:braket:(${REGION})?:\\d*:device/[\\w./-]+)$`);
const TASK = new RegExp(`^arn:aws[a-z-]*:braket:(${REGION}):\\d*:quantum-task/[\\w-]+$`);

/** Devices that can be named without a search. Any other is found by the name that Braket lists. */
const KNOWN_ARNS = [
  "::device/quantum-simulator/amazon/sv1",
  "::device/quantum-simulator/amazon/dm1",
  "us-east-1::device/qpu/ionq/Forte-1",
  "us-east-1::device/qpu/ionq/Forte-Enterprise-1",
  "eu-north-1::device/qpu/iqm/Garnet",
  "eu-north-1::device/qpu/iqm/Emerald",
  "eu-north-1::device/qpu/aqt/Ibex-Q1",
  "us-west-1::device/qpu/rigetti/Cepheus-1-108Q",
].map((tail) => `arn:aws:braket:${tail}`);

export interface Address {
  readonly arn: string;
  /** Where its tasks are made. */
  readonly region: string;
}

export const shortName = (arn: string): string => arn.slice(arn.lastIndexOf("/") + 1).toLowerCase();

/** A simulator's ARN names no region, so the user's own is taken if it has simulators. */
export function homeRegion(env: Environment): string {
  const own = variable(env, "AWS_REGION", "AWS_DEFAULT_REGION");
  return SIMULATOR_REGIONS.find((region) => region === own) ?? REGIONS[0];
}

/** Reads a known name or an ARN, with `@region` after a simulator. Undefined for any other name. */
export function addressOf(name: string, env: Environment): Address | undefined {
  const [, device, chosen] = /^(?:braket:)?([^@]*)(?:@(.*))?$/s.exec(name) as RegExpExecArray;
  const known = KNOWN_ARNS.find((arn) => shortName(arn) === device.toLowerCase());
  const [, arn, fixed] = DEVICE.exec(known ?? device) ?? [];
  if (!arn) return undefined;
  const allowed = fixed ? [fixed] : SIMULATOR_REGIONS;
  if (chosen === undefined) return { arn, region: fixed ?? homeRegion(env) };
  if (allowed.includes(chosen.toLowerCase())) return { arn, region: chosen.toLowerCase() };
  throw new InputError(`${shortName(arn)} does not run in ${JSON.stringify(chosen)}.`, {
    hint: `Choose one of: ${allowed.join(", ")}.`,
  });
}

/** With `region`, the name pins a simulator's region, so that a resumed run looks for its tasks in the same one. */
export function nameOf(arn: string, region?: string): string {
  const suffix = region && !DEVICE.exec(arn)?.[2] ? `@${region}` : "";
  return `braket:${KNOWN_ARNS.includes(arn) ? shortName(arn) : arn}${suffix}`;
}

export function regionOfTask(arn: string): string {
  const region = TASK.exec(arn)?.[1];
  if (region) return region;
  throw new InputError(`${JSON.stringify(arn)} is not the ARN of a Braket task.`, {
    hint: "Give it whole, as in arn:aws:braket:REGION:ACCOUNT:quantum-task/ID.",
  });
}
