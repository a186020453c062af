import { circuitDiagram, type DiagramOptions, IN_REPORT } from "../circuit/diagram.js";
import type { ShownCircuit } from "../compare/findings.js";
import { about } from "../figures/figure.js";
import type { Content } from "./html.js";
import { figureGrid, section } from "./page.js";

/** `note` says how it was run, where that was not as drawn. */
export function diagramSection(shown: (ShownCircuit & DiagramOptions) | undefined, note?: string): Content {
  if (!shown) return undefined;
  const { circuit, step, ...options } = shown;
  const title = step === undefined ? "The circuit" : `The circuit of step ${step}`;
  const caption = [!circuit.physical && "Before any compiling for a device.", note].filter(Boolean).join(" ");
  const diagram = circuitDiagram(circuit, { ...options, title, caption }, IN_REPORT);
  // A circuit is the same whatever ran it.
  return diagram && section("What was run", about({ badges: [] }, figureGrid(diagram)));
}
