import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeResults } from "../../../backends/ibm/results.js";
import { spelling } from "../../support/remote.js";
import { executorResults, plainResults, qiskitResults } from "../../support/servers/ibm-results.js";
import { tally } from "../../support/servers/machine.js";

const decode = (reply: unknown, width = 10) =>
  decodeResults(typeof reply === "string" ? reply : JSON.stringify(reply), {
    circuits: [spelling("0".repeat(width))],
  } as any);

/** One shot with only c[0] set, and one with c[1] and c[9]. */
const TWO_SHOTS = [{ counts: { "0000000001": 1, "1000000010": 1 } }];

const plain = (samples: string[]) => ({
  results: [{ data: { c: { samples, num_bits: 10 } } }],
  metadata: { x: 0 },
});
const executor = (version: string, bytes: Buffer) => ({
  schema_version: version,
  data: [{ results: { c: { dtype: "bool", shape: [2, 10], data: bytes.toString("base64") } } }],
});

function withNpy(start: string, header: string, bytes: number[]) {
  const reply: any = qiskitResults("c", [[Array(10).fill(0)]]);
  const length = String.fromCharCode(header.length).padEnd(start === "\x01" ? 2 : 4, "\0");
  const file = Buffer.concat([
    Buffer.from(`\x93NUMPY${start}\0${length}${header}`, "latin1"),
    Buffer.from(bytes),
  ]);
  reply.__value__.pub_results[0].__value__.data.__value__.fields.c.__value__.array.__value__ =
    deflateSync(file).toString("base64");
  return reply;
}
const header = (order: string, shape = "(2, 2)") =>
  `{'descr': '|u1', 'fortran_order': ${order}, 'shape': ${shape}, }`;

test.each<[string, unknown]>([
  ["hexadecimal samples", plain(["0x1", "0x202"])],
  ["JSON inside a JSON string", JSON.stringify(JSON.stringify(plain(["0x001", "0x202"])))],
  ["a bare Infinity", JSON.stringify(plain(["0x1", "0x202"])).replace('"x":0', '"x":-Infinity,"y":"NaN"')],
  ["a .npy file", withNpy("\x01", header("False"), [0, 1, 2, 2])],
  [
    "a .npy file of version 2, in Fortran order, with stray high bits",
    withNpy("\x02", header("True"), [0xfc, 2, 1, 2]),
  ],
  ["a compressed tensor", executor("v2.0", deflateSync(Buffer.from([1, 8, 8])))],
  ["a tensor of an older schema", executor("v1.1", Buffer.from([1, 8, 8]))],
])("reads %s", (_, reply) => {
  expect(decode(reply)).toEqual(TWO_SHOTS);
});

test("every encoding carries registers of any width", () => {
  const shots = fc
    .integer({ min: 1, max: 160 })
    .chain((width) =>
      fc.array(fc.array(fc.nat(1), { minLength: width, maxLength: width }), { minLength: 1 }),
    );
  fc.assert(
    fc.property(shots, fc.constantFrom(plainResults, qiskitResults, executorResults), (rows, encode) => {
      expect(decode(encode("c", [rows]), rows[0].length)).toEqual([
        { counts: tally(rows.map((row) => row.toReversed().join(""))) },
      ]);
    }),
  );
});

test.each<[unknown, string]>([
  [plain(["0x400"]), "more than 10 bits"],
  [plain(["12"]), "results.0.data.c.samples.0"],
  [plainResults("c", [[[0, 1]]]), "registers of [2] bits, not of [10]"],
  [{ results: [] }, "registers of [] bits"],
  [withNpy("\x01", header("False"), [0, 1, 2]), "not a matrix of bytes"],
  [withNpy("\x01", header("False", "(2, 1, 2)"), [0, 1, 2, 2]), "not a matrix of bytes"],
  [executor("v2.0", Buffer.from([1, 8, 8])), "damaged"],
  [executor("v2.0", deflateSync(Buffer.from([1, 8]))), "do not fill their shape"],
  [{ error: "No" }, "no samples in a known encoding"],
  ["Job failed", "is not JSON"],
])("refuses damaged reply %#", (reply, complaint) => {
  expect(() => decode(reply)).toThrow(complaint);
});
