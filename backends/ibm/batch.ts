import { z } from "zod";
import type { WorkOptions } from "../../src/work.js";
import { type RestApi, route } from "../http/rest.js";

const created = z.object({ id: z.string().min(1) });
const details = z.object({ state: z.string(), accepting_jobs: z.boolean().nullish() });

/** IBM's batch mode. An idle batch costs nothing, so one that is left open by a crash does no harm. */
export class Batch {
  #open?: { readonly api: RestApi; readonly id: string };

  /** The batch for the next job: a new one if the last has run out of time. */
  async id(api: RestApi, backend: string, work: WorkOptions): Promise<string> {
    if (this.#open) {
      const batch = await api.json(details, { path: route`/sessions/${this.#open.id}` }, work);
      if (batch.state !== "closed" && batch.accepting_jobs !== false) return this.#open.id;
    }
    const { id } = await api.json(
      created,
      { method: "POST", path: "/sessions", body: { mode: "batch", backend } },
      work,
    );
    this.#open = { api, id };
    return id;
  }

  /** Queued jobs still run. Closing the session outright would kill them. */
  async finish(work: WorkOptions): Promise<void> {
    if (!this.#open) return;
    const { api, id } = this.#open;
    this.#open = undefined;
    await api.optional(
      z.unknown(),
      { method: "PATCH", path: route`/sessions/${id}`, body: { accepting_jobs: false } },
      work,
    );
  }
}
