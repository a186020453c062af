import { GATES, type GateName } from "../../circuit/gates.js";
import { leastBy } from "../search.js";

/** The one-qubit gate w − i(xX + yY + zZ), which is any gate up to a global phase. */
export type Rotation = readonly [w: number, x: number, y: number, z: number];

export const NO_ROTATION: Rotation = [1, 0, 0, 0];

export function rotationOf(gate: GateName, angles: readonly number[] = []): Rotation {
  const [ar, ai, br, bi, cr, ci, dr, di] = GATES[gate].matrix(angles);
  // These are the four components times the global phase; the largest one shows that phase best.
  const parts = [
    [ar + dr, ai + di],
    [-bi - ci, br + cr],
    [cr - br, ci - bi],
    [di - ai, ar - dr],
  ];
  const [real, imaginary] = leastBy(parts, ([re, im]) => -(re ** 2 + im ** 2));
  const scale = 2 * Math.sqrt(real ** 2 + imaginary ** 2);
  const [w, x, y, z] = parts.map((part) => (part[0] * real + part[1] * imaginary) / scale);
  return [w, x, y, z];
}

export function compose(first: Rotation, second: Rotation): Rotation {
  const [a, b, c, d] = second;
  const [w, x, y, z] = first;
  return [
    a * w - b * x - c * y - d * z,
    a * x + b * w + c * z - d * y,
    a * y - b * z + c * w + d * x,
    a * z + b * y - c * x + d * w,
  ];
}

export function invert([w, x, y, z]: Rotation): Rotation {
  return [w, -x, -y, -z];
}

/** `rz(before)`, `ry(tilt)`, `rz(after)`, in that order, with the tilt from 0 to π. */
export interface EulerAngles {
  readonly before: number;
  readonly tilt: number;
  readonly after: number;
}

export function eulerAngles([w, x, y, z]: Rotation): EulerAngles {
  const [halfSum, halfDifference] = [Math.atan2(z, w), Math.atan2(-x, y)];
  const tilt = 2 * Math.atan2(Math.sqrt(x * x + y * y), Math.sqrt(w * w + z * z));
  return { before: halfSum - halfDifference, tilt, after: halfSum + halfDifference };
}
