import type { Graph } from "../../src/graph/indexed-graph.js";
import { markdownTable } from "../summary.js";
import { fixedAngles } from "./fixed-angles.js";
import { count, qiro, solvedBy } from "./solving.js";

const HEIGHTS = [0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4];

/** The same search for the circuit and for its control. `TUNED` in methods.ts holds the best cell of each pair of rows. */
export async function tuningTable(graphs: readonly Graph[]): Promise<string> {
  const rows: (string | number)[][] = [];
  for (const depth of [2, 6]) {
    for (const dephased of [false, true]) {
      for (const shape of ["constant", "falling"] as const) {
        const name = `p = ${depth}, ${dephased ? "dephased" : "coherent"}, β ${shape}`;
        console.error(name);
        const counts: number[] = [];
        for (const height of HEIGHTS)
          counts.push(
            count(await solvedBy(qiro({ dephased, ...fixedAngles({ depth, shape, height }) }), graphs)),
          );
        rows.push([name, ...counts]);
      }
    }
  }
  return markdownTable([`Optimal of ${graphs.length}, at a first β of`, ...HEIGHTS.map(String)], rows);
}
