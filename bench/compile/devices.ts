import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { builtInTarget } from "../../src/compiler/devices/built-in.js";
import { targetFromIbm } from "../../src/compiler/devices/ibm.js";
import type { Target } from "../../src/compiler/target.js";
import { InputError } from "../../src/errors.js";
import { packageFolder } from "./python-package.js";

/** IBM's Python client ships a recorded calibration of each device (Apache-2.0). Only those files are read. */
const RECORDINGS = "qiskit-ibm-runtime==0.52.1";

const HINT =
  "Give a folder that holds IBM's configuration.json and properties.json, a built-in device such as heavy-hex " +
  `or grid, or a device recorded in ${RECORDINGS}, such as ibm_kingston.`;

/** A built-in device, a folder with IBM's two files, or `ibm_NAME` for a recorded device. */
export function loadDevice(name: string): Target {
  const builtIn = builtInTarget(name);
  if (builtIn) return builtIn;
  const city = /^ibm_([a-z]+)$/.exec(name)?.[1];
  const [configuration, properties] =
    city && !existsSync(name)
      ? ["conf", "props"].map((kind) => join(recordedDevices(), city, `${kind}_${city}.json`))
      : ["configuration.json", "properties.json"].map((file) => join(name, file));
  return targetFromIbm(readJson(configuration), readJson(properties), { configuration, properties });
}

function readJson(file: string): unknown {
  if (!existsSync(file)) throw new InputError("There is no such file.", { file, hint: HINT });
  return JSON.parse(readFileSync(file, "utf8"));
}

function recordedDevices(): string {
  const module = "qiskit_ibm_runtime";
  return join(packageFolder(RECORDINGS, module, HINT), module, "fake_provider", "backends");
}
