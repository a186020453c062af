import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT_ROOT } from "../../../../bench/python.js";
import { configureTarget } from "../../../../src/compiler/devices/configure.js";
import { targetFromIbm } from "../../../../src/compiler/devices/ibm.js";
import { parseTarget, writeTarget } from "../../../../src/compiler/devices/saved.js";
import { InputError } from "../../../../src/errors.js";
import { configurationOf, ibmDevices, propertiesOf } from "../../../support/servers/ibm-devices.js";
import { device } from "../support.js";

const BY_HAND = {
  name: "Zürich lab",
  oneQubitGates: ["rz", "sx"],
  twoQubitGate: "cz",
  qubits: [{}, { t1Seconds: 1e-4 }],
  couplers: [{ qubits: [0, 1], error: 0.01 }],
};

test("every kind of target is read back as it was", () => {
  const targets = [
    ...["line-3", "grid-2x3", "heavy-hex-2x4", "heavy-hex-ecr-2x4", "all-to-all-3"].map(device),
    ...ibmDevices()
      .slice(0, 2)
      .map((each) => targetFromIbm(configurationOf(each), propertiesOf(each, 0))),
    configureTarget(device("heavy-hex-2x4"), { fractional: true, avoidQubits: [2] }),
  ];
  for (const target of targets) {
    const text = writeTarget(target);
    expect(JSON.parse(text)).toMatchObject({ format: "qiro-target", version: 1 });
    expect(parseTarget(text)).toEqual(target);
    expect(parseTarget(JSON.stringify(target))).toEqual(target);
  }
});

test("a file by hand gives the same target in any encoding", () => {
  const text = `// by hand\r\n${JSON.stringify(BY_HAND, null, 1).replaceAll("\n", "\r\n")}`;
  const marked = `\ufeff${text}`;
  const utf16 = () => Buffer.from(marked, "utf16le");
  for (const bytes of [Buffer.from(marked), utf16(), utf16().swap16(), Buffer.from(text, "latin1")])
    expect(parseTarget(bytes)).toEqual({ ...BY_HAND, synthetic: false });
});

test("a qubit marked as avoided by hand is not used", () => {
  const { qubits } = parseTarget(JSON.stringify({ ...BY_HAND, qubits: [{ avoided: true }, {}] }));
  expect(qubits.map(({ dead }) => dead)).toEqual([true, undefined]);
});

const coupler = (more: object) => ({ couplers: [{ ...BY_HAND.couplers[0], ...more }] });
const qubit = (fields: object) => ({ qubits: [{}, fields] });

test.each([
  [qubit({ t1: 1e-4 }), /"t1" at qubits\.1/],
  [qubit({ readout: { zeroToOne: 2, oneToZero: 0 } }), /at qubits\.1\.readout\.zeroToOne/],
  [qubit({ t2Seconds: 0 }), /qubits\.1\.t2Seconds is 0/],
  [qubit({ gates: { h: { error: 0 } } }), /qubits\.1\.gates has h/],
  [qubit({ readoutSeconds: 1500 }), /qubits\.1\.readoutSeconds is above 1 s/],
  [coupler({ error: "0.1" }), /at couplers\.0\.error/],
  [coupler({ second: 1e-7 }), /"second" at couplers\.0/],
  [coupler({ seconds: 68 }), /couplers\.0\.seconds is above 1 s/],
  [coupler({ qubits: [1, 2] }), /couplers\.0\.qubits names qubit 2, but it has 2 qubits/],
  [coupler({ qubits: [1, 1] }), /names qubit 1 twice/],
  [{ couplers: [BY_HAND.couplers, BY_HAND.couplers].flat() }, /couplers\.1 repeats couplers\.0/],
  [{ couplers: undefined }, /at couplers/],
  [{ oneQubitGates: ["sx"] }, /A target needs rz/],
  [{ oneQubitGates: ["rz", "sx", "cx"] }, /oneQubitGates has cx/],
  [{ qubits: [] }, /qubits has none/],
  [{ name: "lab\u001b[2J" }, /name holds a control character/],
  [{ fractional: true }, /fractional is true/],
  [{ version: 2 }, /format version 2.*Upgrade/],
  [{ version: "1" }, /version is not the number 1/],
  [{ format: "qiro-run", version: 2 }, /This is not a target/],
  [{ backend_name: "ibm_fez" }, /one of IBM's documents/],
  [{ qubits: Array(10_001).fill({}) }, /limit of 10,000 qubits/],
])("fault %# names the file and the field", (change, message) => {
  const parse = () => parseTarget(JSON.stringify({ ...BY_HAND, ...change }), { file: "lab.json" });
  expect(parse).toThrow(InputError);
  expect(parse).toThrow(/^lab\.json: /);
  expect(parse).toThrow(message);
});

test("what is no target at all is refused", () => {
  expect(() => parseTarget('{\n"name": oops}', { file: "lab.json" })).toThrow(
    "lab.json:2: This is not valid JSON",
  );
  expect(() => parseTarget("[]")).toThrow("not a target");
  expect(() => parseTarget(new Uint8Array(33 * 2 ** 20))).toThrow("limit of 32 MiB");
});

test("the manual's example is a target", () => {
  const manual = readFileSync(join(PROJECT_ROOT, "docs/openqasm.md"), "utf8");
  expect(parseTarget(/### Saved targets.*?```json\n(.*?)```/s.exec(manual)![1]).qubits).toHaveLength(3);
});
