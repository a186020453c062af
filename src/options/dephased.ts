import type { Backend } from "../backend.js";
import { InputError } from "../errors.js";
import { withOverrides } from "../overrides.js";
import { mixerTitle } from "./built-in.js";
import type { CircuitSettings, SolveOptions } from "./options.js";
import type { Setup } from "./setup.js";
import { refuseIf } from "./validators.js";

type Settings = CircuitSettings & Pick<SolveOptions, "algorithm" | "randomCorrelations">;

/**
 * What measures a call's circuits: `backend`, or its dephased form if that control was asked for. Training and
 * the judging of what fits stay with `backend`, so that the two differ in interference alone.
 */
export function measuringBackend(
  backend: Backend,
  { settings, mixer }: Pick<Setup<Settings>, "settings" | "mixer">,
): Backend {
  if (!settings.dephased) return backend;
  refuseIf(
    settings.randomCorrelations,
    "Random correlations run no circuit, so there is none to dephase.",
    "These are two controls: run one at a time.",
  );
  refuseIf(
    settings.algorithm === "rqaoa",
    "RQAOA cannot be dephased: it needs the X mixer, which without interference gives uniformly random bits.",
    "Use the algorithm qiro or qaoa, with the bit-flip mixer.",
  );
  refuseIf(
    mixer.keepsTo === undefined,
    `The ${mixerTitle(mixer.name)} mixer cannot be dephased: it keeps to no constraint, so once measuring has erased the cost's phases, its layers only add noise.`,
    "Use the bit-flip mixer, which is for vertex cover, or take --random-correlations as the control.",
  );
  if (backend.dephased)
    return withOverrides(backend.dephased(), { assess: (...asked) => backend.assess(...asked) });
  throw new InputError(
    `The dephased control is a classical simulation, which ${backend.name} does not offer.`,
    {
      hint: "Run it on the exact backend, with --shots if it should have a device's shot noise.",
    },
  );
}
