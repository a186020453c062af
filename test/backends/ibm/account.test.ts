import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { findAccount } from "../../../backends/ibm/account.js";
import { apiUrl, iamUrl, searchUrl } from "../../../backends/ibm/hosts.js";
import { InputError } from "../../../src/errors.js";
import { scratchFolder } from "../../support/cli.js";
import { openIbm } from "../../support/remote.js";
import { crnOf, IBM_KEY } from "../../support/servers/ibm.js";

function save(content: object | string | Buffer, HOME = scratchFolder()) {
  mkdirSync(join(HOME, ".qiskit"));
  const isRaw = typeof content === "string" || Buffer.isBuffer(content);
  writeFileSync(join(HOME, ".qiskit/qiskit-ibm.json"), isRaw ? content : JSON.stringify(content));
  return { HOME };
}

const entry = (token: string, more = {}) => ({ channel: "ibm_quantum_platform", token, ...more });

describe("accounts", () => {
  test("are chosen in Qiskit's order", async () => {
    const saved: Record<string, object> = {
      closed: entry("closed", { channel: "ibm_quantum", is_default_account: true }),
      "default-ibm-cloud": entry("cloud", { channel: "ibm_cloud" }),
      other: entry("other"),
      "default-ibm-quantum-platform": entry("platform"),
      marked: entry("marked", { is_default_account: true }),
    };
    const keyWith = async (env = {}, account?: string) =>
      (await findAccount({ account, env: { ...save(saved), ...env } })).apiKey;
    expect(await keyWith({ QISKIT_IBM_TOKEN: "environment" }, "other")).toBe("other");
    expect(await keyWith({ QISKIT_IBM_TOKEN: " environment\n" })).toBe("environment");
    expect(await keyWith()).toBe("marked");
    delete saved.marked;
    expect(await keyWith({ QISKIT_IBM_CHANNEL: "ibm_cloud" })).toBe("cloud");
    expect(await keyWith()).toBe("platform");
    delete saved["default-ibm-quantum-platform"];
    expect(await keyWith()).toBe("other");
    delete saved.other;
    expect(await keyWith()).toBe("cloud");
    await expect(keyWith({}, "__proto__")).rejects.toThrow("Choose one of: default-ibm-cloud.");
    delete saved["default-ibm-cloud"];
    await expect(keyWith()).rejects.toThrow(/no IBM Quantum account.*QISKIT_IBM_TOKEN/);
  });

  test("keep their instance, site and proxies, even in a file saved as UTF-16", async () => {
    const more = {
      instance: "mine",
      url: "https://test.example",
      private_endpoint: true,
      proxies: { urls: { https: "p.example:1" } },
    };
    const env = save(Buffer.from(`\ufeff${JSON.stringify({ a: entry("key", more) })}`, "utf16le"));
    expect(await findAccount({ env: { ...env, QISKIT_IBM_INSTANCE: "ignored" } })).toEqual({
      apiKey: "key",
      instance: "mine",
      url: "https://test.example",
      privateEndpoint: true,
      proxies: { https_proxy: "p.example:1" },
    });
  });

  test.each(['{"a": {"token": hunter2}}', JSON.stringify({ a: entry("hunter2\nmore") })])(
    "are never quoted: %s",
    async (text) => {
      const error = await findAccount({ env: save(text) }).catch((each) => each);
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toContain("qiskit-ibm.json");
      expect(inspect(error)).not.toContain("hunter2");
    },
  );
});

test("hosts follow the CRN's region and the account's site", () => {
  const [us, eu] = [crnOf("us-east", "1"), crnOf("eu-de", "1")];
  expect(apiUrl(us, {}, {})).toBe("https://quantum.cloud.ibm.com/api/v1");
  expect(apiUrl(eu, { url: "https://quantum.cloud.ibm.com/api/v1" }, {})).toBe(
    "https://eu-de.quantum.cloud.ibm.com/api/v1",
  );
  expect(apiUrl(us, { privateEndpoint: true }, {})).toBe(
    "https://private.us-east.quantum.cloud.ibm.com/api/v1",
  );
  expect(apiUrl(eu, {}, { QIRO_IBM_API_URL: "https://gateway.example/ibm/" })).toBe(
    "https://gateway.example/ibm",
  );
  expect(() => apiUrl(crnOf("elsewhere.example/", "1"), {}, {})).toThrow("CRN is not of the form");
  expect(iamUrl({ url: "https://cloud.ibm.com" }, {})).toBe("https://iam.cloud.ibm.com");
  expect(iamUrl({ privateEndpoint: true }, {})).toBe("https://private.iam.cloud.ibm.com");
  expect(iamUrl({}, { IAM_URL: "https://iam.example" })).toBe("https://iam.example");
  expect(searchUrl({}, {})).toBe("https://api.global-search-tagging.cloud.ibm.com");
  expect(() => searchUrl({}, { QIRO_IBM_API_URL: "https://gateway.example" })).toThrow("QIRO_IBM_SEARCH_URL");
});

describe("signing in", () => {
  test("finds the instance by name or region, and never guesses between two", async () => {
    const { server, open, home } = await openIbm({ env: { QISKIT_IBM_TOKEN: "" } });
    save({ mine: entry(IBM_KEY, { instance: "auto" }) }, home);
    const crnUsed = async (options: object) => {
      await open(options).devices!({});
      return server.requests.at(-1)!.headers["service-crn"];
    };
    expect(await crnUsed({})).toBe(crnOf("us-east", "1"));
    server.instances.push({ name: "paid", crn: crnOf("eu-de", "2") });
    expect(await crnUsed({ instance: "paid" })).toBe(crnOf("eu-de", "2"));
    expect(await crnUsed({ region: "eu-de" })).toBe(crnOf("eu-de", "2"));
    await expect(crnUsed({})).rejects.toThrow(/2 instances.*"open" \(us-east\), "paid" \(eu-de\)/);
    await expect(crnUsed({ instance: "other" })).rejects.toThrow("No instances");
  });

  test("reuses a token, and renews it shortly before it expires or once it is refused", async () => {
    const { server, provider } = await openIbm();
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => void vi.useRealTimers());
    const tokensAfter = async (minutes: number) => {
      vi.setSystemTime(Date.now() + minutes * 60_000);
      await provider.devices!({});
      return server.seen("auth").length;
    };
    expect([await tokensAfter(0), await tokensAfter(53), await tokensAfter(2)]).toEqual([1, 1, 2]);
    server.validTokens.clear();
    expect(await tokensAfter(0)).toBe(3);
  });

  test("explains a wrong key without repeating it", async () => {
    const { server, provider } = await openIbm({ env: { QISKIT_IBM_TOKEN: "wrong+key/12345" } });
    await expect(provider.describe({})).rejects.toThrow(
      /BXNIM0415E.*apikey=\[redacted\]\. The API key was not accepted/,
    );
    expect(server.requests).toHaveLength(1);
  });
});
