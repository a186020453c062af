import { checkProvider } from "../backends/sampling/backend.js";
import type { LocalProvider, Provider } from "../backends/sampling/provider.js";
import { withBitsInOrder } from "../backends/sampling/reorder-bits.js";
import type { Backend } from "../src/backend.js";
import { BUILT_IN_TARGETS } from "../src/compiler/devices/built-in.js";
import type { Target } from "../src/compiler/target.js";
import { InputError } from "../src/errors.js";
import type { Context } from "./context.js";
import { localTarget } from "./local-target.js";
import { chooseLab, type LabChoice, labProvider, openLab } from "./open-lab.js";
import type { BackendFlags } from "./options/backend.js";
import { openRemoteProvider, SERVICES } from "./options/providers.js";
import { isModulePath } from "./options/values.js";
import { loadModule } from "./own-modules.js";
import { remoteDevice } from "./remote-device.js";

const DEFAULT_NOISY_TARGET = "heavy-hex";

type Service = (typeof SERVICES)[number];

/** What a `--backend` value stands for. */
export type BackendChoice = { readonly name: string } & (
  | { readonly kind: "exact" }
  | { readonly kind: "noisy"; readonly target: string }
  | { readonly kind: "service"; readonly service: Service; readonly device?: string }
  | LabChoice
  | { readonly kind: "provider"; readonly provider: Provider | LocalProvider }
  | { readonly kind: "backend"; readonly backend: Backend }
);

/** Loads a user's module, whose path counts from `base`, but reaches for no device. */
export async function chooseBackend(name: string, base = "."): Promise<BackendChoice> {
  const [, head, tail] = /^([^:]*)(?::(.*))?$/s.exec(name) as RegExpExecArray;
  const prefix = head.toLowerCase();
  if (name.toLowerCase() === "exact") return { name, kind: "exact" };
  if (prefix === "noisy") return { name, kind: "noisy", target: tail || DEFAULT_NOISY_TARGET };
  if (prefix === "files" || prefix === "exec") return { name, ...chooseLab(prefix, tail) };
  const service = SERVICES.find((each) => each === prefix);
  if (service) return { name, kind: "service", service, device: tail || undefined };
  const isTargetFile = /\.json$/i.test(name);
  if (isModulePath(name) && prefix !== "arn" && !isTargetFile) return loadBackend(name, base);
  const meant = isTargetFile
    ? "noisy"
    : prefix === "arn"
      ? "braket"
      : name.startsWith("ibm_")
        ? "ibm"
        : undefined;
  throw new InputError(`There is no backend "${name}".`, {
    hint: meant
      ? `Write ${meant}:${name}.`
      : "Use exact, noisy, noisy:TARGET, ibm:NAME, ionq:NAME, braket:NAME, files, exec:COMMAND or a module's path; `qiro backends` lists them.",
  });
}

async function loadBackend(name: string, base: string): Promise<BackendChoice> {
  const made = await loadModule("backend", name, base, "writing-a-backend");
  const backend = made as Partial<Backend> | null;
  if (typeof backend?.run === "function") {
    if (typeof backend.assess === "function") return { name, kind: "backend", backend: backend as Backend };
    throw new InputError("This is not a backend: it lacks assess().", {
      file: name,
      hint: "See docs/writing-a-backend.md.",
    });
  }
  checkProvider(made, name);
  return { name, kind: "provider", provider: made };
}

export const isLab = (choice: BackendChoice): choice is BackendChoice & LabChoice =>
  choice.kind === "files" || choice.kind === "exec";

export function isRemote(choice: BackendChoice): boolean {
  return (
    choice.kind === "service" || isLab(choice) || (choice.kind === "provider" && "submit" in choice.provider)
  );
}

/** Undefined for a backend that has no provider behind it. */
export async function openProvider(
  choice: BackendChoice,
  flags: BackendFlags,
  context: Context,
): Promise<Provider | LocalProvider | undefined> {
  switch (choice.kind) {
    case "provider":
      return withBitsInOrder(choice.provider, flags);
    case "service":
      return openRemoteProvider(choice.service, choice.device, flags, flags.debug ? context.note : undefined);
    case "files":
    case "exec":
      return openLab(choice, flags, context);
    case "noisy": {
      const { noisyProvider } = await import("../backends/noisy/provider.js");
      return noisyProvider(await noisyTarget(choice.target, flags, context), {
        noiseScale: flags.noiseScale,
      });
    }
    default:
      return undefined;
  }
}

async function noisyTarget(name: string, flags: BackendFlags, context: Context): Promise<Target> {
  const target = (await remoteDevice(name, flags, context))?.target ?? (await localTarget(name, context));
  if (typeof target === "object") return target;
  throw new InputError(target ? `${name} has no calibration to simulate.` : `There is no device "${name}".`, {
    hint: `After "noisy:" name one of ${BUILT_IN_TARGETS.join(", ")}, a saved target's file, a folder with IBM's configuration.json and properties.json, or a remote QPU.`,
  });
}

/** The provider behind a name, for looking after jobs and listing devices. */
export async function openRemote(
  choice: BackendChoice,
  flags: BackendFlags,
  context: Context,
): Promise<Provider> {
  if (isLab(choice)) return labProvider(choice, flags.runDir);
  if (isRemote(choice)) return (await openProvider(choice, flags, context)) as Provider;
  throw new InputError(`${choice.name} runs on this machine, so it has no jobs or devices.`, {
    hint: `Name one of ${SERVICES.join(", ")}, or a provider's module.`,
  });
}
