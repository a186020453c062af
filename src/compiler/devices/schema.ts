import { z } from "zod";
import { GATES, type GateName } from "../../circuit/gates.js";
import type { Target } from "../target.js";

const index = z.int().nonnegative();
const probability = z.number().min(0).max(1);
const seconds = z.number().nonnegative();
const gateName = z.enum(Object.keys(GATES) as GateName[]);

export const readoutSchema = z.object({ zeroToOne: probability, oneToZero: probability });

/**
 * The shape of a `Target`. Unknown fields are refused if it is `strict`. Run folders are matched by hashes of what
 * it returns, so the order of the fields must not change.
 */
export function targetSchema({ strict }: { readonly strict: boolean }): z.ZodType<Target> {
  const open = (strict ? z.strictObject : z.looseObject) as typeof z.object;
  const closed = (strict ? z.strictObject : z.object) as typeof z.object;
  const calibration = closed({ error: probability, seconds: seconds.optional() });
  return open({
    name: z.string(),
    synthetic: z.boolean(),
    calibratedAt: z.string().optional(),
    oneQubitGates: z.array(gateName),
    twoQubitGate: z.enum(["cx", "cz", "ecr", "rzz", "rxx"]),
    fractional: z.boolean().optional(),
    qubits: z.array(
      open({
        dead: z.boolean().optional(),
        avoided: z.boolean().optional(),
        gates: z.partialRecord(gateName, calibration.optional()).optional(),
        readout: closed(readoutSchema.shape).optional(),
        readoutSeconds: seconds.optional(),
        t1Seconds: seconds.optional(),
        t2Seconds: seconds.optional(),
        position: z.tuple([z.number(), z.number()]).optional(),
      }),
    ),
    couplers: z.union([
      z.array(
        calibration.extend({
          qubits: z.tuple([index, index]),
          dead: z.boolean().optional(),
          rzz: calibration.optional(),
        }),
      ),
      closed({ allToAll: calibration }),
    ]),
  });
}
