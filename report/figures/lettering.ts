import stringWidth from "string-width";
import { sum } from "../../src/arrays.js";
import { printable } from "../../src/text/printable.js";

/** Journals ask for these, and all three have the same widths. */
export const FONT_FAMILY = "Arial, Helvetica, 'Liberation Sans', sans-serif";
/** In pixels. At a column's width these are 8.2 pt and 7.2 pt, and nothing is lettered smaller. */
export const FONT_SIZE = 12;
export const SMALL_FONT_SIZE = 10.5;
export const LINE_HEIGHT = 15;
/** From the middle of a line of digits down to its baseline, in ems. */
export const BASELINE_DROP = 0.35;

/** Arial's widths in ems, rounded up by class. There is no font to measure where figures are made. */
const WIDTHS: readonly (readonly [characters: RegExp, ems: number])[] = [
  [/[ijl'|]/, 0.26],
  [/[ ftI.,:;!/\\[\]]/, 0.28],
  [/[r()-]/, 0.34],
  [/[₀-₉]/, 0.42],
  [/[cksvxyzJ]/, 0.5],
  [/[a-ln-vx-z0-9_$#?L]/, 0.56],
  [/[+−±=<>×√†]/, 0.6],
  [/[wA-LN-VX-Z&]/, 0.78],
  [/[⟨⟩α-ω]/, 0.7],
  [/[mM%]/, 0.89],
];
/** Of any other character, which may come from any font. Emoji are the widest. */
const [OTHER_WIDTH, DOUBLE_WIDTH] = [1.02, 1.3];

const GRAPHEMES = new Intl.Segmenter("en");
const graphemesOf = (text: string): string[] =>
  /^[ -~]*$/.test(text) ? [...text] : Array.from(GRAPHEMES.segment(text), ({ segment }) => segment);

const emsOf = (grapheme: string): number =>
  WIDTHS.find(([characters]) => characters.test(grapheme.normalize("NFD")[0]))?.[1] ??
  (stringWidth(grapheme) > 1 ? DOUBLE_WIDTH : OTHER_WIDTH);

/** In pixels; a little too much sooner than too little. */
export function textWidth(text: string, size = FONT_SIZE): number {
  return size * sum(graphemesOf(printable(text)).map(emsOf));
}

/** As many of the first pieces as fit. */
function fitting(pieces: readonly string[], width: number, size: number): string[] {
  let used = 0;
  const end = pieces.findIndex((piece) => {
    used += textWidth(piece, size);
    return used > width;
  });
  return pieces.slice(0, end < 0 ? undefined : end);
}

const MAX_LABEL_WIDTH = 84;

/** A label on one line that fits beside an axis or a dot. It loses its middle, as names often differ only at the end. */
export function shortened(label: string, width = MAX_LABEL_WIDTH, size = FONT_SIZE): string {
  const text = printable(label);
  if (textWidth(text, size) <= width) return text;
  const graphemes = graphemesOf(text);
  const room = width - textWidth("…", size);
  const start = fitting(graphemes, room / 2, size).join("");
  const end = fitting(graphemes.toReversed(), room - textWidth(start, size), size);
  return `${start}…${end.reverse().join("")}`;
}

/** Lines of at most `width` pixels. A word is broken only if it is longer than a line. */
export function wrapped(text: string, width: number, size = FONT_SIZE): string[] {
  const pieces = printable(text)
    .split(/(?<= )/)
    .flatMap((word) => (textWidth(word, size) > width ? graphemesOf(word) : word));
  const lines: string[] = [];
  while (pieces.length > 0) {
    const count = Math.max(1, fitting(pieces, width, size).length);
    lines.push(pieces.splice(0, count).join("").trim());
  }
  return lines.filter(Boolean);
}
