import { type Command, InvalidArgumentError, Option } from "commander";
import type { BitOrderOptions } from "../../src/analysis/bit-order.js";
import { DEFAULT_SHOTS } from "../../src/backend.js";
import type { DeviceOptions } from "../../src/compiler/devices/options.js";
import { MAX_NOISE_SCALE } from "../../src/noise/scale.js";
import { addBitOrderOptions } from "./bit-order.js";
import { addDeviceOptions } from "./device.js";
import { addProviderOptions, type ProviderFlags } from "./providers.js";
import { amountOrNone, integerFrom, numberBetween } from "./values.js";

const MAX_SHOTS = 1e9;

/** These steer a run without changing what it computes, so they may differ when it is continued. */
interface RunFlags {
  readonly runDir?: string;
  readonly yes?: boolean;
  readonly dryRun?: boolean;
  readonly maxJobs?: number;
  readonly maxShots?: number;
  readonly maxCost?: number;
  readonly maxQpuSeconds?: number;
  readonly retryFailed?: boolean;
  readonly giveUp?: string;
  readonly allowDivergence?: boolean;
  readonly pollInterval?: number;
  readonly lookupWait?: number;
  readonly threads?: number;
  /** In bytes. */
  readonly maxMemory?: number;
  readonly json?: boolean;
  readonly debug?: boolean;
}

interface ExecFlags {
  readonly execTarget?: string;
  readonly execFree?: boolean;
  readonly execSimulated?: boolean;
}

export interface BackendFlags extends RunFlags, ProviderFlags, ExecFlags, DeviceOptions, BitOrderOptions {
  readonly backend?: string | readonly string[];
  readonly shots?: number;
  readonly ancillas?: number;
  readonly noiseScale?: number;
  /** Files of counts, which take the flags of bit order too. */
  readonly counts?: readonly string[];
}

const BACKENDS =
  "exact, noisy, noisy:TARGET, ibm:NAME, ionq:NAME, braket:NAME_OR_ARN, files, files:TARGET, exec:COMMAND or a module's path";

function onlyOne(name: string, earlier: string | undefined): string {
  if (earlier === undefined) return name;
  throw new InvalidArgumentError("This command takes one backend; `qiro compare` takes several.");
}

function byteSize(text: string): number {
  const [, size, unit = ""] = /^(\d+(?:\.\d+)?) ?([kmgt])(?:i?b)?$/.exec(text.trim().toLowerCase()) ?? [];
  const bytes = Math.floor(Number(size) * 1024 ** ("kmgt".indexOf(unit) + 1));
  if (bytes > 0) return bytes;
  throw new InvalidArgumentError("Expected a size with a unit, such as 512M or 8G.");
}

function oneNoiseScale(text: string): number {
  if (!text.includes(",")) return numberBetween(0, MAX_NOISE_SCALE)(text);
  throw new InvalidArgumentError("This command takes one scale; `qiro study` takes several.");
}

const noiseScaleOption = (): Option =>
  new Option(
    "--noise-scale <k>",
    "noisy: multiply every error rate and divide every lifetime by this; 0 is noiseless",
  ).argParser(oneNoiseScale);

export function addBackendOptions(
  command: Command,
  { repeatable = false, noiseScale = noiseScaleOption() } = {},
): Command {
  command.optionsGroup("Backend options:");
  if (repeatable) {
    command.option("--backend <name>", `${BACKENDS}; repeat it for several`, (name, earlier?: string[]) => [
      ...(earlier ?? []),
      name,
    ]);
  } else command.option("--backend <name>", `${BACKENDS}; exact by default`, onlyOne);
  command
    .option(
      "--shots <n>",
      `shots for each circuit; ${DEFAULT_SHOTS} by default where exact values cannot be had`,
      integerFrom(1, MAX_SHOTS),
    )
    .addOption(noiseScale)
    .option("--ancillas <n>", "the most spare qubits that the compiler may use", integerFrom(0))
    .option("--run-dir <folder>", "where to keep the run; under ./qiro-runs by default for remote backends");
  addDeviceOptions(command);
  addRunOptions(command);
  addBitOrderOptions(command);
  addProviderOptions(command);
  return command
    .optionsGroup("Provider options:")
    .option(
      "--exec-target <target>",
      "compile for this device before the command gets a circuit; cx by default",
    )
    .option("--exec-free", "the command costs nothing, so do not ask before running it")
    .option("--exec-simulated", "the command runs a simulator, so do not call its results measured")
    .optionsGroup("Options:");
}

/** The options that `resume` shares with the command that it continues. */
export function addRunOptions(command: Command): Command {
  return command
    .optionsGroup("Backend options:")
    .option("--threads <n>", "threads of the exact simulator; all cores by default", integerFrom(1, 1024))
    .option(
      "--max-memory <size>",
      "its memory, such as 512M or 8G; 3/4 of the machine's by default",
      byteSize,
    )
    .optionsGroup("Spending and waiting:")
    .option("--dry-run", "show jobs, shots, gates and estimated QPU time, and submit nothing")
    .option("--yes", "submit paid jobs without asking")
    .option("--max-jobs <n>", "stop before the whole run passes this many jobs", integerFrom(0))
    .option("--max-shots <n>", "stop before the whole run passes this many shots", integerFrom(0))
    .option("--max-cost <usd>", "stop before the whole run costs more than this, in USD", amountOrNone)
    .option("--max-qpu-seconds <s>", "stop before the whole run passes this much QPU time", amountOrNone)
    .option("--retry-failed", "submit the run's failed and cancelled jobs once more")
    .option("--give-up <job>", "pay again for a job whose results the service no longer has")
    .option("--allow-divergence", "go on when a continued run asks for other circuits than it did before")
    .option(
      "--poll-interval <seconds>",
      "the longest pause between two looks at a job; 15 by default",
      numberBetween(0.001, 3600),
    )
    .option(
      "--lookup-wait <seconds>",
      "how long to look for a job after an unclear submission; 30 by default",
      numberBetween(0.001, 86_400),
    )
    .optionsGroup("Options:");
}
