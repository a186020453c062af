import type { Operation } from "../../circuit/circuit.js";
import { cx, h, isTwoQubit, relabel, rz } from "../operations.js";

/** The last two-qubit gate on a pair, and whether a swap follows it at once. */
interface Block {
  gate?: Operation;
  swapped: boolean;
  /** A swap on its own may come with a `cz`. */
  readonly phaseFree?: boolean;
  readonly qubits: readonly number[];
}

/**
 * Writes swaps as `cx` gates. Beside another gate on the same pair a swap adds one, not three. If the circuit starts
 * `fromZero`, a swap with a qubit that is still 0 costs two, and a swap of two such qubits nothing. The swaps in
 * `phaseFree` cost two as well: the caller knows that a `cz` on their qubits would do no harm.
 */
export function expandSwaps(
  operations: readonly Operation[],
  fromZero: boolean,
  phaseFree: ReadonlySet<Operation> = new Set(),
): Operation[] {
  const output: (Operation | Block)[] = [];
  const lastBlock: (Block | undefined)[] = [];
  const oneQubitSince: number[][] = [];
  const used: boolean[] = [];

  function open(block: Block): void {
    output.push(block);
    for (const qubit of block.qubits) [lastBlock[qubit], oneQubitSince[qubit]] = [block, []];
  }

  /** Moves a swap, in either direction, past the one-qubit gates that follow the pair's block. */
  function toggleSwap(block: Block): void {
    const [a, b] = block.qubits;
    block.swapped = !block.swapped;
    for (const i of [...oneQubitSince[a], ...oneQubitSince[b]]) {
      output[i] = relabel(output[i] as Operation, (qubit) => a + b - qubit);
    }
    [oneQubitSince[a], oneQubitSince[b]] = [oneQubitSince[b], oneQubitSince[a]];
  }

  for (const op of operations) {
    const [a, b] = op.qubits;
    const shared = isTwoQubit(op) && lastBlock[a] === lastBlock[b] ? lastBlock[a] : undefined;
    if (op.gate === "swap") {
      const zeros = fromZero ? Number(!used[a]) + Number(!used[b]) : 0;
      [used[a], used[b]] = [used[b], used[a]];
      if (shared) toggleSwap(shared);
      else if (zeros < 2)
        open({ swapped: true, phaseFree: zeros === 1 || phaseFree.has(op), qubits: op.qubits });
      continue;
    }
    for (const qubit of op.qubits) used[qubit] = true;
    if (shared?.swapped && !shared.gate) {
      toggleSwap(shared);
      open({ gate: relabel(op, (qubit) => a + b - qubit), swapped: true, qubits: op.qubits });
    } else if (isTwoQubit(op)) open({ gate: op, swapped: false, qubits: op.qubits });
    else {
      if (op.gate === "barrier") for (const qubit of op.qubits) lastBlock[qubit] = undefined;
      else oneQubitSince[a]?.push(output.length);
      output.push(op);
    }
  }
  return output.flatMap((item) => ("swapped" in item ? writeBlock(item) : item));
}

function writeBlock({ gate, swapped, phaseFree, qubits }: Block): Operation[] {
  if (!swapped) return gate ? [gate] : [];
  const [a, b] = gate?.qubits ?? qubits;
  const cxAndSwap = [cx(b, a), cx(a, b)];
  if (gate?.gate === "cx") return cxAndSwap;
  if (gate?.gate === "rzz") return [cx(a, b), rz(b, gate.angles[0]), ...cxAndSwap];
  return gate?.gate === "cz" || phaseFree ? [h(b), ...cxAndSwap, h(a)] : [cx(a, b), ...cxAndSwap];
}
