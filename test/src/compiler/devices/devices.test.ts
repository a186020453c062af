import { describe, expect, test } from "vitest";
import { BUILT_IN_TARGETS, builtInTarget } from "../../../../src/compiler/devices/built-in.js";
import { targetFromIbm } from "../../../../src/compiler/devices/ibm.js";
import { type Coupler, couplerLookup } from "../../../../src/compiler/target.js";

describe("built-in devices", () => {
  test.each([
    ["line-5", 5, 2 * 4],
    ["GRID-3x4", 12, 2 * (3 * 3 + 2 * 4)],
    // The published size of IBM's Heron r2 lattice.
    ["heavy-hex", 156, 2 * 176],
    ["heavy-hex-ecr", 156, 176],
  ])("%s has %i qubits and %i directed couplers", (name, qubits, couplers) => {
    const target = builtInTarget(name)!;
    expect([target.qubits.length, (target.couplers as Coupler[]).length]).toEqual([qubits, couplers]);
  });

  test.each(BUILT_IN_TARGETS)("%s is labelled synthetic, repeatable and plain data", (name) => {
    expect(builtInTarget(name)!.synthetic).toBe(true);
    expect(JSON.parse(JSON.stringify(builtInTarget(name)))).toEqual(builtInTarget(name));
  });

  test("other names are not built in, and a bad size says how to write it", () => {
    expect(builtInTarget("constructor")).toBeUndefined();
    expect(builtInTarget("devices/line")).toBeUndefined();
    for (const name of ["grid-9", "grid-99999x99999", "grid-0x3"]) {
      expect(() => builtInTarget(name)).toThrow(/like grid-10x10/);
    }
    expect(() => builtInTarget("heavy-hex-3x2")).toThrow(/at least 4 columns/);
  });
});

describe("IBM's JSON", () => {
  const figure = (name: string, value: number, unit = "") => ({ name, value, unit });
  const gate = (name: string, qubits: number[], error: number) => ({
    gate: name,
    qubits,
    parameters: [figure("gate_error", error), figure("gate_length", 500, "ns")],
  });
  const configuration = {
    backend_name: "toy",
    n_qubits: 4,
    basis_gates: ["ecr", "id", "rz", "sx", "x"],
    coupling_map: [
      [1, 0],
      [1, 2],
      [2, 3],
      [0, 2],
    ],
  };
  const properties = {
    backend_name: "toy",
    last_update_date: "2026-01-02T03:04:05Z",
    qubits: [
      [figure("T1", 250, "us"), figure("prob_meas1_prep0", 0.01), figure("prob_meas0_prep1", 0.03)],
      [figure("readout_error", 0.02)],
      [],
      [],
    ],
    gates: [
      gate("ecr", [1, 0], 0.007),
      gate("ecr", [1, 2], 1),
      gate("ecr", [2, 3], 0.01),
      gate("sx", [3], 1),
    ],
  };

  test("keeps directions, units and the two readout errors apart", () => {
    const target = targetFromIbm(configuration, properties);
    expect(target).toMatchObject({
      twoQubitGate: "ecr",
      synthetic: false,
      calibratedAt: "2026-01-02T03:04:05Z",
    });
    expect(target.qubits[0].t1Seconds).toBeCloseTo(250e-6, 12);
    expect(target.qubits[0].readout).toEqual({ zeroToOne: 0.01, oneToZero: 0.03 });
    expect(target.qubits[1].readout).toEqual({ zeroToOne: 0.02, oneToZero: 0.02 });
    expect(couplerLookup(target)(1, 0)).toMatchObject({ error: 0.007, seconds: expect.closeTo(5e-7, 12) });
    expect(couplerLookup(target)(0, 1)).toBeUndefined();
  });

  test("dead couplers, couplers of dead qubits and uncalibrated couplers are unusable", () => {
    const coupler = couplerLookup(targetFromIbm(configuration, properties));
    expect([coupler(1, 2), coupler(2, 3), coupler(0, 2)]).toEqual([undefined, undefined, undefined]);
  });

  test("takes qubits as strings, and a device with no gate figures at all", () => {
    const spelled = properties.gates.map((each) => ({ ...each, qubits: each.qubits.map(String) }));
    expect(targetFromIbm(configuration, { ...properties, gates: spelled })).toEqual(
      targetFromIbm(configuration, properties),
    );
    const gates = [{ gate: "ecr", qubits: [1, 0] }, gate("ecr", [0, 2], "n/a" as any)];
    const coupler = couplerLookup(targetFromIbm(configuration, { ...properties, gates }));
    expect([coupler(1, 0)?.error, coupler(0, 2)?.error]).toEqual([0, 0]);
  });

  test("a wrong document is refused by file and field", () => {
    const sources = { configuration: "c.json", properties: "p.json" };
    const load = (c: object, p: object) => () =>
      targetFromIbm({ ...configuration, ...c }, { ...properties, ...p }, sources);
    expect(load({ n_qubits: "4" }, {})).toThrow(/^c.json: .* at n_qubits/);
    expect(load({ coupling_map: [[0, 4]] }, {})).toThrow(/^c.json: Coupler 0-4/);
    expect(load({ basis_gates: ["u3", "iswap"] }, {})).toThrow(/^c.json: .*u3, iswap/);
    expect(load({}, { backend_name: "other" })).toThrow(/^p.json: It describes other/);
  });
});
