import type { Mitigation } from "../analysis/mitigation.js";
import type { MixerOrder } from "../mixers/bitflip.js";

/**
 * A program may switch over all of these names, so the unions must not grow by default. `Own & "zne"` is nothing while
 * `Own` is `never`, and is `"zne"` once a caller opts in with `Extensions`, where `Own` is `string`.
 */
export type OrderNames<Own extends string = never> = Exclude<MixerOrder, "colour"> | (Own & "colour");
export type MitigationNames<Own extends string = never> = Exclude<Mitigation, "zne"> | (Own & "zne");
