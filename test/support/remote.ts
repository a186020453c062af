import { onTestFinished } from "vitest";
import { braketProvider } from "../../backends/braket/provider.js";
import { ibmProvider } from "../../backends/ibm/provider.js";
import { ionqProvider } from "../../backends/ionq/provider.js";
import { samplingBackend } from "../../backends/sampling/backend.js";
import type { JobRequest, Provider } from "../../backends/sampling/provider.js";
import { range } from "../../src/arrays.js";
import { type Circuit, operation } from "../../src/circuit/circuit.js";
import { compile } from "../../src/compiler/compile.js";
import { scratchFolder } from "./cli.js";
import { startBraketServer } from "./servers/braket.js";
import { startIbmServer } from "./servers/ibm.js";
import { startIonqServer } from "./servers/ionq.js";
import type { TestService } from "./servers/service.js";

process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = "true";

export const QUICK = { pollSeconds: 0.001, lookupSeconds: 0.01, effort: "low" } as const;

/** Starts a test server for the calling test, with a provider that knows of no other address. */
function opener<Server extends TestService, Options extends { env?: object }>(
  start: () => Promise<Server>,
  factory: (options: Options) => Provider,
) {
  return async (options = {} as Options) => {
    const server = await start();
    onTestFinished(server.close);
    const HOME = scratchFolder();
    const open = (more = {} as Options) => {
      const env = { HOME, ...server.confinedEnv, ...options.env, ...more.env };
      return factory({ device: server.backend.split(":")[1], ...options, ...more, env });
    };
    const provider = open();
    return { server, provider, open, home: HOME, backend: samplingBackend(provider, QUICK) };
  };
}

export const openIbm = opener(startIbmServer, ibmProvider);
export const openIonq = opener(startIonqServer, ionqProvider);
export const openBraket = opener(startBraketServer, braketProvider);

export const REMOTES = [
  ["IBM", openIbm],
  ["IonQ", openIonq],
  ["Braket", openBraket],
] as const;

/** A circuit whose only result is `key`, with bit 0 rightmost. */
export function spelling(key: string): Circuit {
  const qubits = range(key.length);
  const operations = qubits.filter((q) => key.at(-1 - q) === "1").map((q) => operation("x", [q]));
  return { qubitCount: key.length, parameters: [], operations, measurements: qubits };
}

export const experiment = (circuit: Circuit, shots = 100, values: number[] = []) => ({
  circuit,
  values,
  observables: [],
  shots,
  seed: 1,
});

/** A request as `samplingBackend` would make it, for tests that call a provider's methods themselves. */
export async function requestFor(
  provider: Provider,
  circuits = [spelling("001")],
  token = "token-1",
): Promise<JobRequest> {
  const device = await provider.describe({});
  const compiled = await Promise.all(
    circuits.map(async (each) => (await compile(each, device.target as any, { effort: "low" })).circuit),
  );
  return {
    token,
    createdAt: new Date().toISOString(),
    device,
    circuits: compiled,
    shots: 100,
    seeds: circuits.map(() => 1),
  };
}

/** The results of a job, straight from the provider. */
export async function collect(provider: Provider, request: JobRequest) {
  const id = await provider.submit(request, {});
  await provider.status(id, {});
  return provider.decode(await provider.fetch(id, {}), request);
}
