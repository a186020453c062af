import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export type Stage = "auth" | "describe" | "submit" | "find" | "status" | "fetch" | "cancel" | "other";

export interface Seen {
  stage: Stage;
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
  /** What the service itself answered, once it has. */
  reply?: Reply;
}

export interface Reply {
  status: number;
  /** Anything but a string is sent as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
}

/**
 * A reply, or "cut", takes the place of the service. With the others the service acts first: "lose-reply" then
 * cuts the connection, and "cut-body" does so halfway through the body.
 */
export type Fault = Reply | "cut" | "lose-reply" | "cut-body" | { afterHandling: Reply };

export interface Job {
  id: string;
  /** What marks the submission: its tag, metadata or client token. */
  token: string;
  device: string;
  circuits: number;
  /** For each circuit. */
  shots: number;
  state: "queued" | "running" | "completed" | "failed" | "cancelled";
  createdAt: string;
  request: any;
  /** Why the service's own checks fail it. */
  failure?: { code: string | number; message: string };
  ends: "completed" | "failed" | "cancelled";
  hiddenListings: number;
}

type Handler = (request: Seen, ...parameters: string[]) => Reply;
export type Route = [pattern: string, stage: Stage, handler: Handler];

export const ok = (body: unknown): Reply => ({ status: 200, body });

/** Thrown by a handler to answer with an error. */
export class Refusal extends Error {
  constructor(readonly reply: Reply) {
    super(JSON.stringify(reply.body));
  }
}

/** What the three test servers share: a loopback socket, a record of all they saw, and faults on demand. */
export abstract class TestService {
  /** Every job that was ever accepted. */
  readonly jobs: Job[] = [];
  readonly requests: Seen[] = [];
  /** Awaited before each request is handled. */
  intercept?: (request: Seen) => Fault | undefined | Promise<Fault | undefined>;
  /** Changes the JSON of each successful reply, as another reading of the service's documentation might. */
  rewrite?: (body: any, request: Seen) => unknown;
  /** Applies to the next job only. */
  nextJobEnds?: "failed" | "cancelled";
  /** Jobs stay queued. */
  hold = false;
  /** A job is reported as running this many times before it ends. */
  runningPolls = 0;
  /** A new job is absent from this many listings. */
  listingLag = 0;
  /** Another number gives other error rates and another calibration date. */
  calibration = 0;
  url = "";

  /** A `--backend` name on this server that is paid for. */
  abstract readonly backend: string;
  /** Every credential that the client was given, to search its output for. */
  abstract readonly secrets: string[];
  protected abstract routes(): Route[];
  protected abstract authorise(request: Seen): void;
  protected abstract variables(): Record<string, string>;

  readonly #polls = new Map<Job, number>();
  readonly #server = createServer((request, response) => {
    this.#serve(request, response).catch(() => response.destroy());
  });

  /** All that a client needs in its environment. */
  get env(): Record<string, string> {
    return { AWS_EC2_METADATA_DISABLED: "true", QIRO_RETRY_SECONDS: "0.001", ...this.variables() };
  }

  /** As `env`, and a client that strays to one of the other two services gets no further than this server. */
  get confinedEnv(): Record<string, string> {
    const keys = ["QISKIT_IBM_TOKEN", "IONQ_API_KEY", "AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY"];
    const urls = ["QIRO_IBM_API_URL", "QIRO_IBM_IAM_URL", "IONQ_API_URL", "AWS_ENDPOINT_URL"];
    const strays = [...keys.map((name) => [name, "dummy-unused"]), ...urls.map((name) => [name, this.url])];
    return { ...Object.fromEntries(strays), ...this.env };
  }

  async listen(): Promise<this> {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
    return this;
  }

  readonly close = async () => {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.#server.closeAllConnections();
    await closed;
  };

  /** Applies these faults, one each, to the next requests of a stage. */
  failNext(stage: Stage, ...faults: Fault[]) {
    this.intercept = (request) => (request.stage === stage ? faults.shift() : undefined);
  }

  seen(stage: Stage): Seen[] {
    return this.requests.filter((request) => request.stage === stage);
  }

  protected accept(
    job: Pick<Job, "id" | "token" | "device" | "circuits" | "shots" | "request" | "failure">,
  ): Job {
    const ends = this.nextJobEnds ?? (job.failure ? "failed" : "completed");
    this.nextJobEnds = undefined;
    const createdAt = new Date().toISOString();
    this.jobs.push({ ...job, ends, createdAt, state: "queued", hiddenListings: this.listingLag });
    return this.jobs.at(-1)!;
  }

  /** Jobs move on when they are looked at, never with the clock. */
  protected advance(job: Job): Job {
    if (this.hold || this.isFinished(job)) return job;
    const polls = this.#polls.get(job) ?? 0;
    this.#polls.set(job, polls + 1);
    job.state = polls < this.runningPolls ? "running" : job.ends;
    return job;
  }

  protected isFinished({ state }: Job): boolean {
    return state !== "queued" && state !== "running";
  }

  /** Newest first. */
  protected listed(): Job[] {
    return this.jobs.filter((job) => job.hiddenListings-- <= 0).reverse();
  }

  async #serve(incoming: IncomingMessage, response: ServerResponse) {
    const { method = "GET", headers } = incoming;
    const url = new URL(incoming.url!, this.url);
    const matchOf = (pattern: string) =>
      new RegExp(`^${pattern.replaceAll("**", "(.+)").replaceAll("*", "([^/]+)")}$`).exec(
        `${method} ${url.pathname}`,
      );
    const unknown: Route = [".+", "other", () => ({ status: 404, body: { message: "No such route" } })];
    const [pattern, stage, handler] = this.routes().find(([each]) => matchOf(each)) ?? unknown;
    const request: Seen = { stage, method, url, headers, body: await text(incoming) };
    this.requests.push(request);

    const fault = await this.intercept?.(request);
    if (fault === "cut") return void response.destroy();
    if (typeof fault === "object" && "status" in fault) return send(response, fault);
    request.reply = this.#handle(handler, request, matchOf(pattern)!.slice(1).map(decodeURIComponent));
    if (fault === "lose-reply") return void response.destroy();
    send(response, typeof fault === "object" ? fault.afterHandling : request.reply, fault === "cut-body");
  }

  #handle(handler: Handler, request: Seen, parameters: string[]): Reply {
    try {
      this.authorise(request);
      const reply = handler(request, ...parameters);
      if (!this.rewrite || typeof reply.body !== "object") return reply;
      return { ...reply, body: this.rewrite(reply.body, request) };
    } catch (error) {
      return error instanceof Refusal ? error.reply : { status: 400, body: { message: String(error) } };
    }
  }
}

function send(response: ServerResponse, { status, body = "", headers }: Reply, cut = false) {
  const content = typeof body === "string" ? body : JSON.stringify(body);
  const type = content.startsWith("<") ? "text/html" : "application/json";
  response.writeHead(status, {
    "content-type": type,
    "content-length": Buffer.byteLength(content),
    ...headers,
  });
  if (cut) response.write(content.slice(0, content.length / 2), () => response.destroy());
  else response.end(content);
}
