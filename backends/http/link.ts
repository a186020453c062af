import { setTimeout as sleep } from "node:timers/promises";
import type { Dispatcher } from "undici";
import { InputError } from "../../src/errors.js";
import type { WorkOptions } from "../../src/work.js";
import { type FailureKind, networkFailure, refuse, ServiceError } from "./failure.js";
import { once } from "./once.js";
import { Secrets } from "./secrets.js";
import { type ConnectionOptions, type Environment, secondsVariable, variable } from "./settings.js";

export interface HttpRequest {
  readonly method: string;
  readonly url: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string | Uint8Array;
}

export interface HttpReply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  /** Not yet redacted. */
  readonly body: string;
}

/** With the default first wait, eight retries outlast a limit that is counted by the minute. */
const RETRIES: Readonly<Record<FailureKind, number>> = {
  throttled: 8,
  fault: 5,
  unreached: 3,
  lagging: 3,
  unauthorised: 1,
  outage: 0,
  refused: 0,
  final: 0,
};
const TURNED_AWAY: readonly FailureKind[] = ["unreached", "unauthorised", "throttled", "refused"];
const MAX_RETRY_AFTER_SECONDS = 900;
const MAX_REPLY_BYTES = 256 * 2 ** 20;

/** The seconds that a Retry-After header asks for, as a number or as a date. */
function retryAfterSeconds({ "retry-after": value, date }: HttpReply["headers"]): number {
  if (value === undefined) return 0;
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value);
  return (Date.parse(value) - (Date.parse(date) || Date.now())) / 1000 || 0;
}

/** The way to one service: proxies, timeouts, the log, and when a request may be sent again. */
export class Link {
  readonly secrets = new Secrets();
  readonly #dispatcher: () => Promise<Dispatcher>;
  readonly #firstWait: number;
  readonly #log?: (line: string) => void;
  /** When the latest Retry-After ends. It holds for every request, not only for the one repeated. */
  #quietUntil = 0;

  constructor(
    readonly service: string,
    { env = process.env, onRequest }: ConnectionOptions,
  ) {
    const timeout = Math.ceil(1000 * secondsVariable(env, "QIRO_TIMEOUT_SECONDS", 120));
    this.#firstWait = secondsVariable(env, "QIRO_RETRY_SECONDS", 0.5);
    this.#log = onRequest;
    const settings = {
      httpProxy: this.#proxy(env, "http_proxy"),
      httpsProxy: this.#proxy(env, "https_proxy"),
      noProxy: variable(env, "no_proxy", "NO_PROXY") ?? "",
      headersTimeout: timeout,
      bodyTimeout: timeout,
      maxResponseSize: MAX_REPLY_BYTES,
    };
    this.#dispatcher = once(async () => new (await import("undici")).EnvHttpProxyAgent(settings));
  }

  /** Sends one request once. A redirect comes back as it is, so credentials go nowhere but to `url`. */
  async exchange({ method, url, headers, body }: HttpRequest, signal?: AbortSignal): Promise<HttpReply> {
    const [{ request }, dispatcher] = await Promise.all([import("undici"), this.#dispatcher()]);
    const started = performance.now();
    const log = (outcome: string | number): void =>
      this.#log?.(
        this.secrets.redact(`${method} ${url} ${outcome} ${Math.round(performance.now() - started)} ms`),
      );
    try {
      const response = await request(url, { method, headers, body, signal, dispatcher });
      const fields = Object.entries(response.headers).map(([name, value]) => [name, String(value)]);
      const reply = {
        status: response.statusCode,
        headers: Object.fromEntries(fields),
        body: await response.body.text(),
      };
      log(reply.status);
      this.#quietUntil = Math.max(
        this.#quietUntil,
        performance.now() + 1000 * retryAfterSeconds(reply.headers),
      );
      return reply;
    } catch (thrown) {
      signal?.throwIfAborted();
      const error = thrown as NodeJS.ErrnoException;
      log(error.code ?? "failed");
      throw networkFailure(
        `${this.service} (${new URL(url).host})`,
        error,
        this.secrets.redact(error.message),
      );
    }
  }

  /** Runs something that is safe to repeat, again and again while its failure may pass. */
  async persist<T>(attempt: () => Promise<T>, work: WorkOptions): Promise<T> {
    const failures = new Map<FailureKind, number>();
    for (let attempts = 1; ; attempts++) {
      await this.waitOutRetryAfter(work);
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof ServiceError) || RETRIES[error.kind] === 0) throw error;
        const earlier = failures.get(error.kind) ?? 0;
        if (earlier === RETRIES[error.kind]) {
          const kind = error.kind === "unauthorised" || error.kind === "lagging" ? "final" : "outage";
          throw new ServiceError(kind, `${error.problem} Tried ${attempts} times.`, error.hint, error.status);
        }
        failures.set(error.kind, earlier + 1);
        work.onProgress?.({ message: `${error.problem} Trying again` });
        // The jitter keeps the processes of a job array from retrying in step.
        await pause(this.#firstWait * 2 ** earlier * (1 + Math.random() / 4), work);
      }
    }
  }

  /**
   * Creates a job. `prepare` does all that cannot create one, and returns the request that does. That request
   * is repeated only if it was turned away, and the error is a `RefusedError` only then.
   */
  async createOnce(
    prepare: () => Promise<() => Promise<string>>,
    find: () => Promise<string | undefined>,
    work: WorkOptions,
  ): Promise<string> {
    let unclear = false;
    const attempt = async (): Promise<string> => {
      const send = await prepare();
      unclear = true;
      try {
        return await send();
      } catch (error) {
        if (!(error instanceof ServiceError)) throw error;
        if (!TURNED_AWAY.includes(error.kind)) throw error.as("final");
        // No service promises that a throttled request had no effect.
        const found = error.kind === "throttled" ? await find() : undefined;
        if (found !== undefined) return found;
        unclear = false;
        throw error;
      }
    };
    return this.persist(attempt, work).catch((error: Error) => {
      if (!unclear && !work.signal?.aborted) refuse(error);
      throw error;
    });
  }

  async waitOutRetryAfter(work: WorkOptions): Promise<void> {
    const seconds = (this.#quietUntil - performance.now()) / 1000;
    if (seconds <= 0) return;
    if (seconds > MAX_RETRY_AFTER_SECONDS) {
      const problem = `${this.service} asks for no more requests in the next ${Math.ceil(seconds / 60)} minutes.`;
      throw new ServiceError("outage", problem, "Try again after that.");
    }
    work.onProgress?.({ message: `Waiting ${Math.ceil(seconds)} s, as ${this.service} asked` });
    await pause(seconds, work);
  }

  #proxy(env: Environment, name: string): string {
    const text = variable(env, name, name.toUpperCase());
    if (text === undefined) return "";
    const address = text.includes("://") ? text : `http://${text}`;
    try {
      const { username, password } = new URL(address);
      const [user, secret] = [username, password].map(decodeURIComponent);
      if (secret) for (const each of [secret, `${user}:${secret}`]) this.secrets.add(each);
      return address;
    } catch {
      throw new InputError(`${name.toUpperCase()} is not an address.`, {
        hint: "Write it like http://proxy.example:8080, with special characters in a password percent-encoded.",
      });
    }
  }
}

function pause(seconds: number, { signal }: WorkOptions): Promise<void> {
  return sleep(Math.ceil(1000 * seconds), undefined, { signal }).catch(() => signal?.throwIfAborted());
}
