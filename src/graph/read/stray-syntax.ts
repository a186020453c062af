import { quoted } from "../../text/lines.js";
import { isNumber, isWhole, type Source } from "./source.js";

/** Each label, with the line where it first stands. */
type Labels = ReadonlyMap<string, number | undefined>;

const PLAIN = /^[\p{L}\p{N}_]+$/u;
const OPERATOR = /^([=&*:;,|•]|<?[-=]{1,2}>|--|\\\\)$/;
const RETYPE = "Write one edge a line, as two labels, or name the format with --format.";

function isBroken(label: string): boolean {
  const count = (marks: RegExp): number => label.length - label.replace(marks, "").length;
  return (
    count(/[([{]/g) !== count(/[)\]}]/g) ||
    /^<[^>]*$|^[^<-]*[^<=-]>$/.test(label) ||
    /\S (<?[-=]{1,2}>|--) \S/.test(label)
  );
}

/** Looks for labels that are the remains of some syntax which the reader did not follow. */
export function reviewSyntax(source: Source, labels: Labels): void {
  const all = [...labels.keys()];
  const odd = all.filter((label) => !PLAIN.test(label));
  if (odd.length === 0) return;
  const doubt = (label: string, problem: string, hint = RETYPE): void =>
    source.warn(labels.get(label), `${quoted(label)} was read as one vertex, but ${problem}.`, hint);
  const broken = odd.filter(isBroken);
  if (broken.length > 1 && broken.length >= all.length / 2 && source.options.format === undefined)
    throw source.error(labels.get(broken[0]), `${quoted(broken[0])} is a piece of something larger.`, RETYPE);
  const piece = broken[0] ?? odd.find((label) => OPERATOR.test(label) || /^- |\S[,;:]$|\S: \S/.test(label));
  const list = odd.find((label) => isList(label, labels));
  const fractions = odd.filter((label) => isNumber(label) && !isWhole(label));
  if (piece !== undefined) doubt(piece, "it looks like a piece of something larger");
  else if (list !== undefined) doubt(list, "it looks like several");
  else if (fractions.length > all.length / 3 && all.every(isNumber))
    doubt(fractions[0], "it looks like a weight or a coordinate", "Name the ends with --columns.");
}

/** Such as `1 2`, `[a, b]` beside `a`, or `2:0.5` beside `2`. */
function isList(label: string, labels: Labels): boolean {
  if (isNumber(label)) return false;
  const parts = label.split(/[\s,;|:()[\]{}']+/).filter(Boolean);
  if (parts.length > 1 && /^[\d.,;|\s]+$/.test(label)) return true;
  if (parts.length > 1 && parts.every((part) => part !== label && labels.has(part))) return true;
  return /^[([{']|^\d+:|^\w+[([{]/.test(label) && parts[0] !== label && labels.has(parts[0]);
}
