import type { Target } from "../../src/compiler/target.js";
import { scaleNoise } from "../../src/noise/scale.js";
import type { Device } from "./provider.js";

const scaled = new WeakMap<Device, Target>();

/** The errors that circuits meet on the device. They differ from its target's where a simulator scales its noise. */
export function calibrationOf(device: Device): Target | undefined {
  const { target, noiseScale = 1 } = device;
  if (typeof target === "string") return undefined;
  if (!scaled.has(device)) scaled.set(device, scaleNoise(target, noiseScale));
  return scaled.get(device);
}
