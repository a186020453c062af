import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { afterEach, expect, test, vi } from "vitest";
import { codecs as node } from "../../../backends/node/codecs.js";
import { range } from "../../../src/arrays.js";
import { Random } from "../../../src/random.js";
import type { Codecs } from "../../../src/text/codec-types.js";
import { codecs as portable } from "../../../src/text/codecs.js";
import { checkpoint } from "../../../src/work.js";

const both = <T>(use: (codecs: Codecs) => T) => [node, portable].map(use);

afterEach(() => vi.unstubAllGlobals());

test.each([
  ...["utf8", "UTF-16LE", "utf16be", "UTF-32LE", "UTF-32BE", "GB18030"].map((name) => [name, "é東😀"]),
  ["windows-1252", "Œuvre €5"],
  ["latin1", "café\x85"],
  ["win1250", "Łódź"],
  ["cp1251", "Тверь"],
  ["iso-8859-7", "Πάτρα"],
  ["koi8-r", "Тверь"],
  ["Shift_JIS", "さいたま"],
  ["cp932", "東京"],
  ["EUC-KR", "부산"],
  ["Big5", "臺北"],
])("both halves decode %s", (encoding, text) => {
  const bytes = Uint8Array.of(0, ...iconv.encode(text, encoding)).subarray(1);
  expect(both((codecs) => codecs.knowsEncoding(encoding) && codecs.decode(bytes, encoding))).toEqual([
    text,
    text,
  ]);
  expect(portable.likelyEncodings(bytes)).toEqual(node.likelyEncodings(bytes));
});

test.each([
  ["windows-1252", [0x61, 0x81]],
  ["ascii", [0x61, 0xe9]],
  ["utf-8", [0x61, 0xe9]],
  ["utf-32le", [0x61, 0, 0, 0, 0, 0, 0x11, 0]],
])("both halves mark what is not %s", (encoding, bytes) => {
  expect(both((codecs) => codecs.decode(Uint8Array.from(bytes), encoding))).toEqual(["a\ufffd", "a\ufffd"]);
  expect(both((codecs) => codecs.knowsEncoding("klingon"))).toEqual([false, false]);
});

test("both halves unpack gzip within a limit, and notice damage", () => {
  const random = new Random(5);
  const text = range(9000)
    .map(() => `${random.below(999)} ${random.below(999)}\n`)
    .join("");
  const packed = gzipSync(text);
  const outcomes = (bytes: Uint8Array, limit = 1e6) =>
    both((codecs) => {
      try {
        const content = codecs.gunzip(bytes, limit);
        return content ? new TextDecoder().decode(content) : "too large";
      } catch {
        return "damaged";
      }
    });
  expect(outcomes(packed, text.length)).toEqual([text, text]);
  expect(outcomes(packed, text.length - 1)).toEqual(["too large", "too large"]);
  const joined = Buffer.concat([packed, gzipSync(""), gzipSync("a b\n")]);
  expect(outcomes(joined)).toEqual([`${text}a b\n`, `${text}a b\n`]);
  for (const at of [2, 12, 20_000, packed.length - 6, packed.length - 1]) {
    expect(outcomes(packed.subarray(0, at))).toEqual(["damaged", "damaged"]);
    expect(outcomes(joined.map((byte, i) => (i === at ? byte ^ 4 : byte)))).toEqual(["damaged", "damaged"]);
  }
});

test("both halves read ZIP, XML and CSV", () => {
  const zip = zipSync({ a: Uint8Array.of(1, 2), b: Uint8Array.of(3) });
  for (const codecs of [node, portable]) {
    expect(codecs.unzip(zip, { filter: ({ name }) => name === "b" })).toEqual({ b: Uint8Array.of(3) });
    const seen: unknown[] = [];
    const parser = codecs.xmlParser();
    parser.on("text", (text) => seen.push(text));
    parser.write("<a>é&amp;</a>").close();
    codecs.parseCsv('"é;\n""x" ; b\n東', {
      delimiter: ";",
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record(cells, { lines }) {
        seen.push([lines, ...cells]);
        return null;
      },
    });
    expect(seen).toEqual(["é&", [2, 'é;\n"x', "b"], [3, "東"]]);
  }
});

test("an abort arrives in a busy loop without setImmediate", async () => {
  vi.stubGlobal("setImmediate", undefined);
  const signal = AbortSignal.timeout(1);
  const deadline = performance.now() + 5000;
  const loop = async () => {
    while (performance.now() < deadline) await checkpoint(signal);
  };
  await expect(loop()).rejects.toThrow(/timeout/);
});
