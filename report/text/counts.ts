import type { BitRegister } from "../../qasm/index.js";
import type { Execution } from "../../src/backend.js";
import type { Counts } from "../../src/circuit/observable.js";
import { counted } from "../../src/text/printable.js";
import { describeBackend, noiseFacts, percent } from "./measurement.js";
import { facts, table } from "./table.js";

const MAX_ROWS = 32;
const BAR_WIDTH = 30;

interface CountsResult {
  readonly counts: Counts;
  readonly shots: number;
  readonly registers: readonly BitRegister[];
  readonly backend: string;
  readonly method: string;
  readonly execution?: Execution;
}

/** One column for each register, in the order in which their bits stand in a key. */
function countsTable({ counts, registers, shots }: CountsResult): string {
  const columns = registers.toReversed();
  const split = (key: string): string[] => {
    let end = 0;
    return columns.map(({ size }) => {
      end += size;
      return key.slice(end - size, end);
    });
  };
  const ranked = Object.entries(counts).sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
  const rows = ranked.slice(0, MAX_ROWS).map(([key, count]) => {
    const bar = "█".repeat(Math.round((BAR_WIDTH * count) / ranked[0][1]));
    return [...split(key), count, percent(count / shots), bar];
  });
  const header = columns.map(({ name, size }) => (size === 1 ? name : `${name}[${size - 1}..0]`));
  const hidden = ranked.length - rows.length;
  const more = hidden > 0 ? `\nand ${counted(hidden, "rarer result")}; --json lists them all` : "";
  return table([...header, "count", "share", ""], rows) + more;
}

export function countsText(result: CountsResult): string {
  const { backend, method, shots, execution } = result;
  const summary = facts([
    ["backend", describeBackend(backend, { execution })],
    ["method", method],
    ["shots", shots.toLocaleString("en-US")],
    ["two-qubit gates", execution?.twoQubitGates],
    ...noiseFacts(execution),
    ["job", execution?.jobId],
  ]);
  return `${countsTable(result)}\n\n${summary}`;
}
