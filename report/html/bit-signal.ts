import { Z_95 } from "../../src/analysis/significance.js";
import type { BackendComparison } from "../../src/compare/comparison.js";
import { signalByBit } from "../compare/signal.js";
import { share } from "../compare/wording.js";
import type { Charts } from "../figures/charts.js";
import { dotPlot } from "../figures/dot-plot.js";
import { figure } from "../figures/figure.js";
import { shortened } from "../figures/lettering.js";
import type { Html } from "./html.js";
import { VARIANT_STYLES } from "./scatter-plot.js";

const MAX_ROWS = 24;

/** Takes the place of the chip's map where the device is not known. Undefined if no bit can be judged. */
export function bitSignalFigure(charts: Charts, backend: BackendComparison): Html | undefined {
  const all = signalByBit(backend);
  const judged = all.flatMap(({ label, raw }) => (raw ? [{ label, ...raw }] : []));
  if (judged.length === 0) return undefined;
  const rows = judged
    .sort((a, b) => a.value - b.value)
    .slice(0, MAX_ROWS)
    .map((row) => ({ ...row, low: row.value - Z_95 * row.error, high: row.value + Z_95 * row.error }));
  const dots = rows.map((row) => ({
    ...row,
    label: shortened(row.label),
    style: VARIANT_STYLES.raw.marker,
    tooltip: `${row.label}: ${share(row.value)} ± ${share(row.error)}`,
  }));
  const shown = rows.length < all.length ? ` ${rows.length} of ${all.length} bits are shown.` : "";
  return figure({
    name: "signal-by-bit",
    title: "Signal kept by each bit",
    caption: `Over its raw entries, worst first, with 95% intervals.${shown}`,
    chart: dotPlot(charts, dots, { x: { label: "signal kept", tickFormat: "%" }, rules: [0, 1] }),
    data: [
      ["bit", "signalKept", "low", "high"],
      rows.map(({ label, value, low, high }) => [label, value, low, high]),
    ],
  });
}
