import { describe, expect, test } from "vitest";
import { experiment, REMOTES, requestFor, spelling } from "../../support/remote.js";

/** The fields of the test servers' replies that the services do not promise. */
const OPTIONAL = {
  IBM: "tags session_id reason reason_code default_rep_delay backend_name usage_limit_reached metadata last_update_date",
  IonQ: "noise_models noise settings metadata output stats predicted_wait_time_ms failure fidelity timing date media_type",
  Braket:
    "deviceQueueInfo actionMetadata queueInfo failureReason deviceCost standardized supportedPragmas supportPhysicalQubits executionWindows s3Location additionalMetadata",
};

const STATES = {
  IBM: {
    queued: ["Queued", "QUEUED"],
    running: ["Running", "Validating"],
    completed: ["Completed", "COMPLETED"],
    failed: ["Failed", "Cancelled - Ran too long"],
    cancelled: ["Cancelled"],
  },
  IonQ: {
    queued: ["submitted", "ready"],
    running: ["started", "running", "constructor"],
    completed: ["completed"],
    failed: ["failed"],
    cancelled: ["canceled", "cancelled", "deleted"],
  },
  Braket: {
    queued: ["CREATED", "QUEUED"],
    running: ["RUNNING", "CANCELLING", "constructor"],
    completed: ["COMPLETED"],
    failed: ["FAILED"],
    cancelled: ["CANCELLED"],
  },
};

/** Changes every object in a reply, also in the JSON that Braket nests in a string. */
function everyObject(change: (object: any) => object) {
  const walk = (text: string): unknown =>
    JSON.parse(text, (key, value) => {
      if (key === "deviceCapabilities") return JSON.stringify(walk(value));
      return value?.constructor === Object ? change(value) : value;
    });
  return (body: unknown) => walk(JSON.stringify(body));
}

describe.each(REMOTES)("%s", (service, open) => {
  const optionalAs = (value: null | undefined) => (object: object) => {
    const present = OPTIONAL[service].split(" ").filter((key) => key in object);
    return { ...object, ...Object.fromEntries(present.map((key) => [key, value])) };
  };
  // An object whose keys start with digits maps qubits or outcomes, and has no room for a new field.
  const withNovelty = (object: object) =>
    Object.keys(object).some((key) => /^[a-z]/i.test(key)) ? { novelty: [{ a: 1 }], ...object } : object;

  test.each([
    ["optional fields absent", optionalAs(undefined)],
    ["optional fields null", optionalAs(null)],
    ["unknown fields everywhere", withNovelty],
  ])("replies may have %s", async (_, change) => {
    const { server, provider, backend } = await open();
    server.rewrite = everyObject(change);
    server.failNext("submit", "lose-reply");
    const outcomes = await backend.run([experiment(spelling("001")), experiment(spelling("0110"))]);
    expect(outcomes.map(({ counts }) => counts)).toEqual([{ "001": 100 }, { "0110": 100 }]);
    expect(await provider.jobs!(5, {})).toMatchObject([{ id: server.jobs[0].id, state: "completed" }]);
    expect((await provider.devices!({})).map(({ name }) => name)).toContain(server.backend);

    server.nextJobEnds = "failed";
    const failed = await provider.submit(await requestFor(provider), {});
    expect(await provider.status(failed, {})).toEqual({ state: "failed", detail: expect.any(String) });
  });

  test("every status has its state, and one that is not known means waiting on", async () => {
    const { server, provider } = await open();
    const id = await provider.submit(await requestFor(provider), {});
    for (const [state, words] of Object.entries(STATES[service])) {
      for (const status of words) {
        server.rewrite = (body) => ({ ...body, status, state: { status: status.split(" ")[0] } });
        expect((await provider.status(id, {})).state, status).toBe(state);
      }
    }
  });
});
