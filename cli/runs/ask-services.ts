import type { Provider } from "../../backends/sampling/provider.js";
import type { Context } from "../context.js";
import { chooseBackend, openRemote } from "../open-backend.js";
import type { BackendFlags } from "../options/backend.js";
import { configuredServices } from "../options/providers.js";

/**
 * Asks the named providers, or else every service that has credentials here. Of those, one that cannot
 * answer is only a warning, so that it does not hide the others.
 */
export async function askServices<T>(
  names: readonly string[],
  flags: BackendFlags,
  context: Context,
  ask: (provider: Provider) => Promise<readonly T[]>,
): Promise<T[]> {
  const asked = names.length > 0 ? names : await configuredServices(flags);
  const answers = asked.map(async (name) => {
    try {
      return await ask(await openRemote(await chooseBackend(name), flags, context));
    } catch (error) {
      if (names.length > 0 || context.signal.aborted) throw error;
      context.onWarning(`${name} is left out. ${(error as Error).message}`);
      return [];
    }
  });
  return (await Promise.all(answers)).flat();
}
