import { range } from "../arrays.js";

/** Such as c[0], for each result bit in turn. */
export function bitNames(registers: readonly { readonly name: string; readonly size: number }[]): string[] {
  return registers.flatMap(({ name, size }) => range(size).map((index) => `${name}[${index}]`));
}
