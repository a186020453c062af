/** The pattern of an OpenQASM 3 identifier, for regular expressions with the `u` flag. */
export const IDENTIFIER = String.raw`[\p{L}\p{Nl}_][\p{L}\p{Nl}_0-9]*`;

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ["pi", Math.PI],
  ["π", Math.PI],
  ["tau", 2 * Math.PI],
  ["τ", 2 * Math.PI],
  ["euler", Math.E],
  ["ℇ", Math.E],
]);

export const KEYWORDS: ReadonlySet<string> = new Set(
  `OPENQASM include defcalgrammar def cal defcal gate extern box let break continue if else end return for while
  in switch case default nop pragma input output const readonly mutable qreg qubit creg bool bit int uint float
  angle complex array void duration stretch gphase inv pow ctrl negctrl durationof delay reset measure barrier
  true false im`.split(/\s+/),
);

/** A named run of result bits. The first register holds bit 0. */
export interface BitRegister {
  readonly name: string;
  readonly size: number;
}
