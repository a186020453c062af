import { range } from "../../../src/arrays.js";
import type { Network } from "./network.js";

/**
 * The order in which to sum out a network's bits. Summing one out links all that share a table with it, so the next
 * is always the one that adds the fewest new links ("least fill"). Undefined if a table would pass `maxWidth` bits.
 */
export function eliminationOrder({ factors, bitCount }: Network, maxWidth: number): number[] | undefined {
  const linked = range(bitCount).map((): number[] => []);
  for (const { bits } of factors) {
    for (const a of bits) for (const b of bits) if (a !== b && !linked[a].includes(b)) linked[a].push(b);
  }
  const marks = new Int32Array(bitCount);
  let mark = 0;
  const markLinksOf = (bit: number): void => {
    mark++;
    for (const other of linked[bit]) marks[other] = mark;
  };
  /** The links that are missing among the bit's neighbours. Their number breaks ties, as a fraction. */
  const fillOf = (bit: number): number => {
    const { length } = linked[bit];
    if (length > maxWidth) return Infinity;
    markLinksOf(bit);
    let present = 0;
    for (let i = 0; i < length; i++) {
      const further = linked[linked[bit][i]];
      for (let j = 0; j < further.length; j++) if (marks[further[j]] === mark) present++;
    }
    return (length * (length - 1) - present) / 2 + length / (maxWidth + 1);
  };
  const fills = Float64Array.from(range(bitCount), fillOf);
  const order: number[] = [];
  while (order.length < bitCount) {
    let next = 0;
    for (let bit = 1; bit < bitCount; bit++) if (fills[bit] < fills[next]) next = bit;
    if (fills[next] === Infinity) return undefined;
    order.push(next);
    fills[next] = Infinity;
    const neighbours = linked[next];
    for (const a of neighbours) {
      const list = linked[a];
      list[list.indexOf(next)] = list[list.length - 1];
      list.pop();
    }
    for (const a of neighbours) {
      markLinksOf(a);
      for (const b of neighbours) {
        if (b <= a || marks[b] === mark) continue;
        for (const common of linked[b]) if (marks[common] === mark) fills[common]--;
        linked[a].push(b);
        linked[b].push(a);
        marks[b] = mark;
      }
    }
    for (const a of neighbours) fills[a] = fillOf(a);
  }
  return order;
}
