import type { Mitigation } from "../analysis/mitigation.js";
import type { MixerOrder } from "../mixers/bitflip.js";

/** Programs rely on these unions being complete. A later name comes in by `Extensions`, where `Own` is `string`. */
export type OrderNames<Own extends string = never> = Exclude<MixerOrder, "colour"> | (Own & "colour");
export type MitigationNames<Own extends string = never> = Exclude<Mitigation, "zne"> | (Own & "zne");
