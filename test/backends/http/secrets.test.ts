import fc from "fast-check";
import { expect, test } from "vitest";
import { Secrets } from "../../../backends/http/secrets.js";

function redacted(secret: string, text: string) {
  const secrets = new Secrets();
  secrets.add(secret);
  return secrets.redact(text);
}

const inner = (text: string) => JSON.stringify(text).slice(1, -1);
const escapeEach = (write: (code: number) => string) => (text: string) =>
  text.replace(/\W/g, (each) => write(each.charCodeAt(0)));
const SPELLINGS = [
  String,
  inner,
  (text: string) => inner(inner(text)),
  (text: string) => inner(text).replaceAll("/", "\\/"),
  encodeURIComponent,
  (text: string) => encodeURIComponent(encodeURIComponent(text)),
  escapeEach((code) => `\\u00${code.toString(16)}`),
  escapeEach((code) => `&#${code};`),
  (text: string) => btoa(text).replace(/=+$/, ""),
];

test("a key is struck out however it is escaped", () => {
  const keys = fc.stringMatching(/^k[!-~]{7,60}k$/);
  fc.assert(
    fc.property(keys, fc.constantFrom(...SPELLINGS), (key, spell) => {
      expect(redacted(key, `a ${spell(key)} b ${spell(key)}`)).toBe("a [redacted] b [redacted]");
    }),
    { numRuns: 200 },
  );
});

test("a short key does not damage the words that contain it", () => {
  expect(redacted("test", "ibm_test is the latest; key=test")).toBe("ibm_test is the latest; key=[redacted]");
  expect(redacted("1", '{"1":0.1}')).toBe('{"1":0.1}');
});
