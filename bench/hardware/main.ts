import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { exactBackend, noisyProvider, samplingBackend } from "../../backends/index.js";
import { parseQasm } from "../../qasm/index.js";
import { slopeOf } from "../../src/analysis/agreement.js";
import { estimateFromShots } from "../../src/analysis/estimates.js";
import { runAndRead } from "../../src/analysis/reading.js";
import { sum } from "../../src/arrays.js";
import { measuredProducts } from "../../src/circuit/observable.js";
import { InputError } from "../../src/errors.js";
import { loadDevice } from "../compile/devices.js";
import { markdownTable } from "../summary.js";
import { onSwapNetwork } from "./line-network.js";

const { values: flags } = parseArgs({
  options: {
    circuit: { type: "string" },
    counts: { type: "string" },
    devices: { type: "string", default: "ibm_fez,ibm_kingston" },
  },
});
if (!flags.circuit || !flags.counts) {
  throw new InputError("This benchmark needs a circuit and the shots that a device took of it.", {
    hint: "Give --circuit FILE.qasm, one layer of QAOA with rzz gates, and --counts FILE.json.",
  });
}

/** So many that shot noise adds nothing to the third decimal of an RMSE. */
const PREDICTED_SHOTS = 50_000;

const source = parseQasm(readFileSync(flags.circuit, "utf8"));
const observables = measuredProducts(source);
const experiment = { circuit: source, values: [], observables, seed: 1 };
const [{ expectations: exact = [] }] = await exactBackend().run([experiment]);
const real = estimateFromShots(
  { counts: JSON.parse(readFileSync(flags.counts, "utf8")) },
  source,
  observables,
);
const measured = real.raw.map(({ value }) => value);

const rmse = (a: readonly number[], b: readonly number[]): number =>
  Math.sqrt(sum(a.map((value, k) => (value - b[k]) ** 2)) / a.length);
const figures = (values: readonly number[]): string[] =>
  [
    slopeOf(values.map((value, k) => ({ value, exact: exact[k] }))) ?? NaN,
    rmse(values, exact),
    rmse(values, measured),
  ].map((figure) => figure.toFixed(3));

const rows: (string | number)[][] = [[`${real.shots} real shots`, "", "", ...figures(measured)]];
for (const device of flags.devices.split(",")) {
  const target = loadDevice(device);
  const noisy = samplingBackend(noisyProvider(target));
  const routings = { "swap network": await onSwapNetwork(source, target), "qiro's circuit": source };
  for (const [name, circuit] of Object.entries(routings)) {
    const [{ reading, outcome }] = await runAndRead(
      noisy,
      [{ ...experiment, circuit, shots: PREDICTED_SHOTS }],
      [],
      {},
    );
    const calibration = `${target.name} of ${target.calibratedAt?.slice(0, 10)}`;
    rows.push([
      `\`noisy\`, ${name}`,
      calibration,
      outcome.execution?.twoQubitGates ?? "",
      ...figures(reading.values),
    ]);
  }
}
console.log(`${observables.length} correlations\n`);
console.log(
  markdownTable(
    ["Values", "Calibration", "Two-qubit gates", "Slope", "RMSE from exact", "RMSE from the real shots"],
    rows,
  ),
);
