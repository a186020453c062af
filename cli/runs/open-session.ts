import { calibrationOf } from "../../backends/sampling/calibration.js";
import type { Journal } from "../../backends/sampling/journal/journal.js";
import { Sampler } from "../../backends/sampling/sampler.js";
import type { SamplingOptions } from "../../backends/sampling/settings.js";
import { usageText } from "../../backends/sampling/usage.js";
import type { Backend } from "../../src/backend.js";
import { withMemory } from "../../src/choices.js";
import { deviceOptionsOf } from "../../src/compiler/devices/options.js";
import type { Target } from "../../src/compiler/target.js";
import { InputError } from "../../src/errors.js";
import { nameAtScale } from "../../src/noise/scale.js";
import type { Instance } from "../../src/problems/problem.js";
import type { Context } from "../context.js";
import { type BackendChoice, chooseBackend, openProvider } from "../open-backend.js";
import type { BackendFlags } from "../options/backend.js";
import type { RunFolder } from "./run-folder.js";
import type { Session } from "./session.js";
import { storedInstance, subjectSchema } from "./stored-subject.js";

export const CLOSING_MS = 5000;

export async function openSession(
  choices: readonly BackendChoice[],
  flags: BackendFlags,
  plain: Session,
  run: RunFolder | undefined,
  confirm: SamplingOptions["confirm"],
): Promise<Session> {
  const journal = run?.journal;
  const context = run ? copyingInputs(plain.context, run) : plain.context;
  const trainer = withMemory(plain.trainer, journal?.memory);
  const { ancillas, maxJobs, maxShots, retryFailed, allowDivergence, pollInterval, lookupWait } = flags;
  const { maxCost, maxQpuSeconds } = flags;
  const backends: Backend[] = [];
  for (const choice of choices) {
    const pinned = await pinDevice(choice, journal);
    const provider = await openProvider(pinned, { ...flags, runDir: run?.path }, context);
    const name = choice.kind === "noisy" ? nameAtScale(choice.name, flags.noiseScale ?? 1) : choice.name;
    backends.push(
      provider
        ? new Sampler(name, provider, {
            ...{ ancillas, maxJobs, maxShots, retryFailed, allowDivergence, journal, confirm },
            ...{ maxCost, maxQpuSeconds, ...deviceOptionsOf(flags) },
            pollSeconds: pollInterval,
            lookupSeconds: lookupWait,
            onSubmitted: ({ id, device }) => context.note(`Submitted job ${id} to ${device}.`),
            onUsage: ({ id, usage }) => context.note(`Job ${id} used ${usageText([usage])}.`),
          })
        : choice.kind === "backend"
          ? choice.backend
          : trainer,
    );
  }
  return {
    context,
    backends,
    backend: backends[0],
    trainer,
    runDir: run?.path,
    storedInstance: journal && storedInstanceOf(journal),
    rehearsal: false,
    record: async (kind, value) => run?.record(kind, value),
    targetOf: (device) => targetOf(device, backends, journal),
  };
}

/** A run that has no job yet has nothing to keep to. */
function storedInstanceOf({ jobs, decisions }: Journal): Instance | undefined {
  const subject = decisions.values().find(({ kind }) => kind === "subject");
  return jobs.length > 0 ? storedInstance(subjectSchema.safeParse(subject?.value).data) : undefined;
}

export async function closeProviders({ backends }: Session): Promise<void> {
  const closing = backends.map(async (backend) => {
    if (!(backend instanceof Sampler && "submit" in backend.provider)) return;
    await backend.provider.close?.({ signal: AbortSignal.timeout(CLOSING_MS) });
  });
  await Promise.allSettled(closing);
}

function copyingInputs(context: Context, run: RunFolder): Context {
  return {
    ...context,
    async readInput(path) {
      const bytes = await context.readInput(path);
      await run.keepInput(path, bytes);
      return bytes;
    },
  };
}

/** A run that began on `ibm:least-busy` stays on the device that it got. */
async function pinDevice(choice: BackendChoice, journal: Journal | undefined): Promise<BackendChoice> {
  if (choice.kind !== "service") return choice;
  if (choice.device === undefined) {
    throw new InputError(`--backend ${choice.name} names no device.`, {
      hint: `Write ${choice.service}:NAME; \`qiro backends ${choice.service}\` lists the names.`,
    });
  }
  const last = journal?.jobs.findLast(
    ({ record }) => record.backend === choice.name && record.state !== "refused",
  );
  return last ? chooseBackend(last.record.device) : choice;
}

async function targetOf(
  name: string,
  backends: readonly Backend[],
  journal: Journal | undefined,
): Promise<Target | undefined> {
  const stored = await journal?.jobs.findLast(({ record }) => record.device === name)?.device();
  const known = backends.map((backend) =>
    backend instanceof Sampler ? backend.preparer.knownDevice : undefined,
  );
  const device = stored ?? known.find((each) => each?.name === name);
  return device && calibrationOf(device);
}
