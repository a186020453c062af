// Angles and circuits of fewer layers, from which those of more are trained.

import { range } from "../arrays.js";
import type { Circuit, Operation } from "../circuit/circuit.js";
import { splitAngles } from "../mixers/ansatz.js";

/** Up to here every depth is trained. Past it the depth doubles, so that the time grows with the depth and not its square. */
const LAST_SINGLE_STEP = 8;

/** At an angle of 0, these do nothing. */
const ROTATIONS: readonly Operation["gate"][] = ["rx", "ry", "rz", "rzz"];

/** The depths to train in turn. */
export function depthsBetween(first: number, last: number): number[] {
  if (last <= first) return [last];
  const before = last > LAST_SINGLE_STEP ? Math.max(LAST_SINGLE_STEP, Math.ceil(last / 2)) : last - 1;
  return [...depthsBetween(first, Math.max(first, before)), last];
}

/** The same state from more layers: the new ones have angles of 0. */
export function padded(values: readonly number[], depth: number): number[] {
  const { gammas, betas } = splitAngles(values);
  return [gammas, betas].flatMap((angles) => range(depth).map((layer) => angles[layer] ?? 0));
}

/** The same curves of γ and β, drawn through more layers. This is INTERP, of Zhou et al. */
export function interpolated(values: readonly number[], depth: number): number[] {
  const { gammas, betas } = splitAngles(values);
  return [gammas, betas].flatMap((angles) =>
    range(depth).map((layer) => {
      const place = (layer * (angles.length - 1)) / (depth - 1 || 1);
      const [below, above] = [angles[Math.floor(place)], angles[Math.ceil(place)]];
      return below + (place % 1) * (above - below);
    }),
  );
}

/** The ansatz's circuit without the rotations of its later layers. It has the same state wherever their angles are 0. */
export function leadingLayers(circuit: Circuit, layers: number): Circuit {
  const depth = circuit.parameters.length / 2;
  if (layers === depth) return circuit;
  const isIdle = ({ gate, angles: [angle] }: Operation): boolean =>
    ROTATIONS.includes(gate) &&
    typeof angle === "object" &&
    angle.constant === 0 &&
    angle.terms.every(([parameter]) => parameter % depth >= layers);
  return { ...circuit, operations: circuit.operations.filter((op) => !isIdle(op)) };
}
