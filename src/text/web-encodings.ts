import { latin1Of } from "./bytes.js";

type Decoder = (bytes: Uint8Array) => string;

const REPLACEMENT = "\ufffd";

/** TextDecoder lacks these, or takes them for Windows-1252. By their letters and digits. */
const OWN: readonly (readonly [RegExp, Decoder])[] = [
  [/^utf32(le)?$/, (bytes) => decodeUtf32(bytes, true)],
  [/^utf32be$/, (bytes) => decodeUtf32(bytes, false)],
  [/^(latin1|l1|iso88591)$/, latin1Of],
  [/^(us)?ascii$/, (bytes) => latin1Of(bytes).replace(/[\x80-\xff]/g, REPLACEMENT)],
];

/** From a name's letters and digits to TextDecoder's spelling. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^utf/, "utf-"],
  [/^(?:windows|win|cp)?(125\d|874)$/, "windows-$1"],
  [/^euc/, "euc-"],
  [/^(shiftjis|cp932)$/, "shift_jis"],
  [/^cp936$/, "gbk"],
  [/^cp949$/, "euc-kr"],
  [/^cp950$/, "big5"],
];

/** Decodes as iconv-lite does, for the encodings that browsers have. Undefined for any other. */
export function decoderFor(encoding: string): Decoder | undefined {
  const plain = String(encoding)
    .toLowerCase()
    .replace(/[^a-z\d]/g, "");
  const own = OWN.find(([name]) => name.test(plain));
  if (own) return own[1];
  const label = SPELLINGS.reduce((name, [from, to]) => name.replace(from, to), plain);
  const decoder = textDecoder(label) ?? textDecoder(encoding);
  if (!decoder) return undefined;
  return (bytes) => {
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1.
    const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
    // Browsers turn the bytes that a code page leaves unused into control characters.
    return decoder.encoding.startsWith("windows") ? text.replace(/[\x80-\x9f]/g, REPLACEMENT) : text;
  };
}

function textDecoder(label: string): TextDecoder | undefined {
  try {
    return new TextDecoder(label);
  } catch {
    return undefined;
  }
}

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    const code = at + 4 > bytes.length ? Infinity : view.getUint32(at, isLittleEndian);
    text += code > 0x10ffff ? REPLACEMENT : String.fromCodePoint(code);
  }
  return text.replace(/^\ufeff/, "");
}
