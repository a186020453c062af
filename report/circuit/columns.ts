import { largest } from "../../src/arrays.js";
import { angleLabel, type DrawnGate, type Mark, spanOf } from "../../src/circuit/layout.js";
import { SMALL_FONT_SIZE, shortened, textWidth } from "../figures/lettering.js";
import { COLOURS, type LineStyle } from "../figures/style.js";
import { element, label, marker, moved, segment } from "../figures/svg.js";
import type { Content } from "../html/html.js";

/** In pixels, from one wire to the next. */
export const PITCH = 32;
export const WIRE: LineStyle = { stroke: COLOURS.ink, width: 0.8 };

const BOX = { height: 25, minWidth: 20, padding: 3, maxText: 150 } as const;
const GAP = 4;
const SYMBOL_RADIUS = 6;
const METER_WIDTH = 22;
const LINK: LineStyle = { stroke: COLOURS.ink, width: 1.2 };
const BARRIER: LineStyle = { stroke: COLOURS.muted, width: 1.2, dash: "3 2" };
const FILLS = { single: COLOURS.white, joint: "#dcecf7", meter: "#eef0f3" } as const;
const SMALL = { "font-size": SMALL_FONT_SIZE } as const;

/** Part of a row of the diagram. Its content is centred on x = 0, and the first wire is at y = 0. */
export interface Column {
  readonly width: number;
  readonly content: Content;
}

const NAMES: Readonly<Record<string, string>> = { id: "I", sdg: "S†", tdg: "T†", sx: "√X", sxdg: "√X†" };

const gateName = (name: string): string =>
  NAMES[name] ?? (name.startsWith("r") ? `R${name.slice(1)}` : name.toUpperCase().replace(":", " "));

/** "gamma_12" as "γ₁₂". */
function parameterName(name: string): string {
  const [, letter, layer] = /^(gamma|beta)_(\d+)$/.exec(name) ?? [];
  if (!letter) return name;
  return (letter === "gamma" ? "γ" : "β") + layer.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}

function box(width: number, fill: string): Content {
  const frame = { x: -width / 2, y: -BOX.height / 2, width, height: BOX.height, rx: 2 };
  return element("rect", { ...frame, fill, stroke: COLOURS.ink, "stroke-width": WIRE.width });
}

function labelledBox(lines: readonly string[], fill: string): Column {
  const width = Math.max(
    BOX.minWidth,
    2 * BOX.padding + largest(lines.map((line) => textWidth(line, SMALL_FONT_SIZE))),
  );
  const texts = lines.map((line, i) =>
    label(line, 0, (i - (lines.length - 1) / 2) * (SMALL_FONT_SIZE + 1), {
      ...SMALL,
      "text-anchor": "middle",
    }),
  );
  return { width, content: [box(width, fill), texts] };
}

function symbol(kind: Exclude<Mark["kind"], "box">): Content {
  const [r, { ink, white }] = [SYMBOL_RADIUS, COLOURS];
  if (kind === "control") return marker(0, 0, { shape: "circle", fill: ink, stroke: ink, radius: 2.8 });
  if (kind === "swap") return marker(0, 0, { shape: "cross", fill: "none", stroke: ink, radius: 4.5 });
  if (kind === "barrier") return segment(0, -PITCH / 2, 0, PITCH / 2, BARRIER);
  const ring = marker(0, 0, { shape: "circle", fill: white, stroke: ink, radius: r });
  return [ring, segment(-r, 0, r, 0, LINK), segment(0, -r, 0, r, LINK)];
}

/** `bundle` is the wire that stands for all qubits that are not drawn. A gate's line ends there with no mark. */
function gateDrawing(gate: DrawnGate, parameters: readonly string[], bundle?: number): Column {
  const { operation, marks } = gate;
  const list = operation.angles.map((angle) => angleLabel(angle, parameters).replaceAll("-", "−")).join(", ");
  const angles = list ? [shortened(list, BOX.maxText, SMALL_FONT_SIZE)] : [];
  const fill = FILLS[marks.length > 1 ? "joint" : "single"];
  const isControlledNot = operation.gate === "x" && operation.controls.length > 0;
  const parts = marks
    .filter(({ wire }) => wire !== bundle)
    .map((mark) => ({
      y: mark.wire * PITCH,
      ...(mark.kind === "box" && !isControlledNot
        ? labelledBox([gateName(mark.name), ...angles], fill)
        : { width: 2 * SYMBOL_RADIUS, content: symbol(mark.kind === "box" ? "target" : mark.kind) }),
    }));
  const [top, bottom] = spanOf(gate);
  const link =
    operation.gate !== "barrier" && top < bottom && segment(0, top * PITCH, 0, bottom * PITCH, LINK);
  return {
    width: largest(parts.map(({ width }) => width)),
    content: element(
      "g",
      { class: operation.gate },
      link,
      parts.map(({ y, content }) => moved(0, y, content)),
    ),
  };
}

export function gateColumn(
  gates: readonly DrawnGate[],
  parameters: readonly string[],
  bundle?: number,
): Column {
  const names = parameters.map(parameterName);
  const drawings = gates.map((gate) => gateDrawing(gate, names, bundle));
  return {
    width: GAP + largest(drawings.map(({ width }) => width)),
    content: drawings.map(({ content }) => content),
  };
}

/** A meter on each wire that has a text, which names what it is read into. */
export function meterColumn(texts: readonly (string | undefined)[]): Column {
  const inner =
    METER_WIDTH + BOX.padding + largest(texts.map((text) => textWidth(text ?? "", SMALL_FONT_SIZE)));
  const dial = element("path", { d: "M-7,4A7,7 0 0 1 7,4M0,4L6,-6", fill: "none", stroke: COLOURS.ink });
  const meter = (text: string): Content => [
    box(inner, FILLS.meter),
    moved((METER_WIDTH - inner) / 2, 0, dial),
    label(text, METER_WIDTH - inner / 2, 0, SMALL),
  ];
  return {
    width: GAP + inner,
    content: texts.map(
      (text, wire) => text && element("g", { class: "measure" }, moved(0, wire * PITCH, meter(text))),
    ),
  };
}
