import { inspect } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { RefusedError } from "../../../backends/sampling/provider.js";
import { InputError } from "../../../src/errors.js";
import { collect, REMOTES, requestFor } from "../../support/remote.js";
import { startIonqServer } from "../../support/servers/ionq.js";
import type { Fault, Stage } from "../../support/servers/service.js";

const PAGE = "<!DOCTYPE html><html><head><title>Down for maintenance</title></head><body>Sorry</body></html>";
const failure = (promise: Promise<unknown>) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

const PASSING: Fault[] = [
  { status: 500, body: { message: "Oops" } },
  { status: 502, body: PAGE },
  { status: 200, body: PAGE },
  { status: 429 },
  { status: 401 },
  "cut",
  "cut-body",
];

describe.each(REMOTES)("%s", (_, open) => {
  test("every read survives passing faults", async () => {
    const { server, provider } = await open();
    const stages: Stage[] = ["auth", "describe", "status", "fetch", "find"];
    const pending = new Map(stages.map((stage) => [stage, [...PASSING]]));
    server.intercept = ({ stage }) => pending.get(stage)?.shift();
    const request = await requestFor(provider);
    expect(await collect(provider, request)).toEqual([{ counts: { "001": 100 } }]);
    expect(await provider.find!(request, {})).toBe(server.jobs[0].id);
    expect(pending.get("fetch")).toEqual([]);
  });

  test.each<[string, Fault]>([
    ["a lost reply", "lose-reply"],
    ["half a reply", "cut-body"],
    ["a 500", { afterHandling: { status: 500, body: { message: "Oops" } } }],
    ["a gateway's page", { afterHandling: { status: 504, body: PAGE } }],
    ["a page with status 200", { afterHandling: { status: 200, body: PAGE } }],
    ["a reply without an id", { afterHandling: { status: 200, body: {} } }],
    ["a redirect", { afterHandling: { status: 303, headers: { location: "/jobs/1" } } }],
  ])("a submission is not repeated after %s, and another process finds the job", async (_, fault) => {
    const { server, provider, open: reopen } = await open();
    const request = await requestFor(provider);
    await provider.submit({ ...request, token: "token-10" }, {});
    server.failNext("submit", fault);
    expect(await failure(provider.submit(request, {}))).not.toBeInstanceOf(RefusedError);
    await provider.submit({ ...request, token: "token-11" }, {});
    expect(server.jobs).toHaveLength(3);
    expect(await reopen().find!(request, {})).toBe(server.jobs[1].id);
    expect(await provider.find!({ ...request, token: "token-2" }, {})).toBeUndefined();
  });

  test("a submission that times out is unclear", async () => {
    const { server, provider } = await open({ env: { QIRO_TIMEOUT_SECONDS: "0.2" } });
    const request = await requestFor(provider);
    server.intercept = ({ stage }) => (stage === "submit" ? new Promise(() => {}) : undefined);
    const error = await failure(provider.submit(request, {}));
    expect(error).not.toBeInstanceOf(RefusedError);
    expect(error.message).toMatch(/No reply came .* in time.*QIRO_TIMEOUT_SECONDS/);
    expect(server.seen("submit")).toHaveLength(1);
  });

  test("a submission that was turned away is repeated, but looked up first after a 429", async () => {
    const { server, provider } = await open();
    const request = await requestFor(provider);
    server.failNext("submit", { status: 401 }, { status: 429 }, { afterHandling: { status: 429 } });
    expect(await provider.submit(request, {})).toBe(server.jobs[0].id);
    expect(server.jobs).toHaveLength(1);
  });

  test("a 429 is a refusal only once the job is known to be absent", async () => {
    const { server, provider } = await open({ env: { QIRO_RETRY_SECONDS: "0.0001" } });
    const request = await requestFor(provider);
    server.failNext("submit", ...Array(9).fill({ status: 429 }));
    expect(await failure(provider.submit(request, {}))).toBeInstanceOf(RefusedError);
    server.intercept = ({ stage }) =>
      stage === "submit" ? { afterHandling: { status: 429 } } : { status: 503 };
    expect(await failure(provider.submit(request, {}))).not.toBeInstanceOf(RefusedError);
    expect(server.jobs).toHaveLength(1);
  });

  test("a job or a result that is not visible yet is asked for again", async () => {
    const { server, provider } = await open();
    const unseen = new Set(["status", "fetch"]);
    server.intercept = ({ stage }) => (unseen.delete(stage) ? { status: 404 } : undefined);
    expect(await collect(provider, await requestFor(provider))).toEqual([{ counts: { "001": 100 } }]);
    expect(unseen.size).toBe(0);
  });

  test("a refusal and an unreachable service certainly made no job", async () => {
    const { server, provider, open: reopen } = await open();
    const request = await requestFor(provider);
    server.failNext("submit", { status: 403, body: PAGE });
    const refusal = await failure(provider.submit(request, {}));
    expect(refusal).toBeInstanceOf(RefusedError);
    expect(refusal.message).toMatch(/403 Forbidden.*web page.*Down for maintenance.*check the endpoint/);
    await server.close();
    const unreachable = await failure(reopen().submit(request, {}));
    expect(unreachable).toBeInstanceOf(RefusedError);
    expect(unreachable.message).toMatch(/Could not reach .*127\.0\.0\.1.*Check the network/);
  });

  test("an outage ends in an error that says it may pass", async () => {
    const { server, provider } = await open();
    server.intercept = () => ({ status: 503, body: PAGE });
    const error = await failure(provider.describe({}));
    expect(error.message).toMatch(/503.*Tried 6 times.*try again later/);
    expect([error.transient, server.requests.length]).toEqual([true, 6]);
  });

  test("Retry-After holds back the next request, even a different one", async () => {
    const { server, provider } = await open();
    const request = await requestFor(provider);
    const headers = { date: "Sat, 03 Jan 2026 10:00:00 GMT", "retry-after": "Sat, 03 Jan 2026 10:02:00 GMT" };
    server.failNext("submit", { status: 503, headers });
    await failure(provider.submit(request, {}));
    const stop = new AbortController();
    const onProgress = ({ message }: { message: string }) => stop.abort(new Error(message));
    await expect(provider.find!(request, { signal: stop.signal, onProgress })).rejects.toThrow(
      /Waiting 1[12]\d s/,
    );
    expect(server.seen("find")).toEqual([]);
  });

  test("Retry-After is waited out, unless it is very long", async () => {
    const { server, provider } = await open();
    const after = (seconds: string) => ({ status: 429, headers: { "retry-after": seconds } });
    server.failNext("describe", after("0.1"));
    const started = performance.now();
    await provider.describe({});
    expect(performance.now() - started).toBeGreaterThanOrEqual(99);
    server.failNext("describe", after("7200"));
    await expect(provider.describe({})).rejects.toThrow("no more requests in the next 120 minutes");
  });

  test("a redirect is not followed", async () => {
    const { server, provider } = await open();
    const elsewhere = await startIonqServer();
    onTestFinished(elsewhere.close);
    server.intercept = ({ url }) => ({ status: 307, headers: { location: elsewhere.url + url.pathname } });
    await expect(provider.describe({})).rejects.toThrow("Redirects are not followed");
    expect(elsewhere.requests).toEqual([]);
  });

  test("no credential comes out of a server that echoes them all", async () => {
    const output: unknown[] = [];
    const { server, provider } = await open({ onRequest: (line: string) => output.push(line) });
    const request = await requestFor(provider);
    const id = await provider.submit(request, {});
    const work = {
      onProgress: (each: unknown) => output.push(each),
      onWarning: (each: string) => output.push(each),
    };
    const keep = (promise: Promise<unknown>) =>
      promise.catch((error) => error).then((each) => output.push(each));
    // The AWS secret key signs requests but is never sent; an echo of it is struck out all the same.
    const echo = () => server.secrets.flatMap((each) => [each, encodeURIComponent(each)]).join(" ");
    const bodies = [
      () => ({ message: echo(), errors: [{ message: echo() }] }),
      () => `${"x".repeat(490)} ${echo()}`,
      () => `<html><title>${echo()}</title></html>`,
      echo,
    ];
    for (const status of [200, 400, 401]) {
      for (const body of bodies) {
        server.intercept = ({ stage }) =>
          stage === "auth"
            ? undefined
            : { status, body: body(), headers: { "x-request-id": echo(), "x-amzn-errortype": echo() } };
        await keep(provider.submit(request, work));
        if (status !== 200) await keep(provider.status(id, work));
      }
    }
    server.intercept = undefined;
    await provider.status(id, {});
    const genuine = await provider.fetch(id, {});
    const { body } = server.seen("fetch").at(-1)!.reply!;
    server.failNext("fetch", { status: 200, body: { ...(body as object), echo: echo() } });
    const echoed = await provider.fetch(id, work);
    expect(provider.decode(echoed, request)).toEqual(provider.decode(genuine, request));

    expect(echoed).toContain("[redacted]");
    expect(
      inspect([output, echoed, provider], { depth: 9, maxArrayLength: null, maxStringLength: null }),
    ).not.toMatch(/dummy/i);
  });

  test("a user's text cannot reach another route", async () => {
    const { server, provider } = await open();
    for (const id of ["", ".", ".."]) await expect(provider.cancel!(id, {})).rejects.toThrow(InputError);
    await expect(provider.status("../backends?x=1#y", {})).rejects.toThrow(/404|not the ARN/);
    expect(server.requests.filter(({ stage }) => stage !== "auth" && stage !== "status")).toEqual([]);
  });

  test("bad options and variables are refused before any request", async () => {
    const { server, open: reopen } = await open();
    expect(() => reopen({ maxSecond: 5 } as any)).toThrow(/bad option.*maxSecond/);
    const describeWith = async (options: object) => reopen(options).describe({});
    await expect(describeWith({ device: " " })).rejects.toThrow("No device is named");
    await expect(describeWith({ env: { QIRO_TIMEOUT_SECONDS: "soon" } })).rejects.toThrow(
      "QIRO_TIMEOUT_SECONDS",
    );
    const url = server.url.replace("//", "//user:hunter2@");
    const error = await failure(
      describeWith({ env: { QIRO_IBM_IAM_URL: url, IONQ_API_URL: url, AWS_ENDPOINT_URL: url } }),
    );
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/_URL is not a plain http or https address/);
    expect(inspect(error)).not.toContain("hunter2");
    expect(server.requests).toEqual([]);
  });
});
