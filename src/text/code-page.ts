import { codecs } from "#codecs";
import { bytesOfLatin1, latin1Of } from "./bytes.js";

const SAMPLE_BYTES = 65_536;
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe1-\xef][\x80-\xbf]{2}|\xf0[\x90-\xbf][\x80-\xbf]{2}/g;
const FOREIGN_WORD = /[A-Za-z]*[\u0080-\uffff][A-Za-z\u0080-\uffff]*/g;

/** What a word looks like when the code page is the right one. The earlier of two that fit is likelier. */
const WORDS: Readonly<Record<string, RegExp>> = {
  "windows-1252": /^(?!.*[^A-Za-z]{4})[A-Za-zÀ-ÖØ-öø-ÿŒœŠšŽžµ°–—‘’“”«»€\u00a0]+$/,
  "windows-1251": /^([А-ЯЁЄІЇ]+|[А-ЯЁЄІЇ]?[а-яёєії]+)$/,
  "EUC-KR": /^[A-Za-z가-힣]+$/,
  GB18030: /^[A-Za-zà-ǜ\u4e00-\u9fff、。，：]+$/,
  Shift_JIS: /^[A-Za-z\u3000-\u30ff\u4e00-\u9fff]+$/,
  "windows-1250": /^(?!.*[^A-Za-z]{4})\p{Script=Latin}+$/u,
  Big5: /^[A-Za-z\u4e00-\u9fff、。，：]+$/,
};

/** These two extend older sets into the bytes that Shift JIS uses, and would accept most Japanese text. */
const HIGH_BYTES_ONLY = ["EUC-KR", "GB18030"];

/** Reads bytes that are not UTF-8 by the likeliest code page, and says which that was. */
export function decodeByGuess(bytes: Uint8Array): { text: string; encoding: string } {
  const raw = latin1Of(bytes);
  const start = raw.lastIndexOf("\n", raw.search(/[\x80-\xff]/)) + 1;
  const sample = raw.slice(start, start + SAMPLE_BYTES);
  if (isMostlyUtf8(sample)) return { text: decodeMixed(raw), encoding: "UTF-8 with some windows-1252" };
  const encoding = likeliestCodePage(bytesOfLatin1(sample));
  return { text: codecs.decode(bytes, encoding), encoding };
}

function isMostlyUtf8(raw: string): boolean {
  const strays = raw.replace(UTF8_SEQUENCE, "").match(/[\x80-\xff]+/g) ?? [];
  const sequences = raw.match(UTF8_SEQUENCE) ?? [];
  return sequences.length >= strays.length && strays.every((run) => run.length === 1);
}

function decodeMixed(raw: string): string {
  return raw.replace(new RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, "g"), (run) =>
    codecs.decode(bytesOfLatin1(run), run.length === 1 ? "windows-1252" : "utf8"),
  );
}

/** Statistical detection alone needs paragraphs, and a file may hold one accented label; so it only breaks ties. */
function likeliestCodePage(sample: Uint8Array): string {
  const confidences = new Map(codecs.likelyEncodings(sample).map((m) => [m.name, m.confidence]));
  const hasLowLeads = sample.some((byte) => byte >= 0x80 && byte < 0xa1);
  const score = (encoding: string): number => {
    const words = codecs.decode(sample, encoding).match(FOREIGN_WORD) ?? [];
    const fit = words.filter((word) => WORDS[encoding].test(word)).length / (words.length || 1);
    const confidence = confidences.get(encoding) ?? 0;
    const doubt = hasLowLeads && HIGH_BYTES_ONLY.includes(encoding) ? 0.05 : 0;
    return fit - doubt + (confidence >= 60 ? confidence / 1000 : 0);
  };
  const scored = Object.keys(WORDS).map((encoding) => ({ encoding, score: score(encoding) }));
  return scored.reduce((best, next) => (next.score > best.score ? next : best)).encoding;
}
