import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decodeText } from "../../../src/text/decode.js";

function decode(bytes: Uint8Array, encoding?: string) {
  const warnings: string[] = [];
  return { text: decodeText(bytes, { file: "f", encoding, onWarning: (w) => warnings.push(w) }), warnings };
}

const TEXT = "gate,café\ncafé,東京\n";

test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])("%s with a mark", (encoding) => {
  expect(decode(iconv.encode(TEXT, encoding, { addBOM: true }))).toEqual({ text: TEXT, warnings: [] });
});

test.each(["utf-8", "utf-16le", "utf-16be"])("%s without a mark", (encoding) => {
  expect(decode(iconv.encode(TEXT, encoding))).toEqual({ text: TEXT, warnings: [] });
});

test("every kind of line end becomes a line feed", () => {
  expect(decodeText("a\r\nb\rc\nd\r\r\n\ufeffe")).toBe("a\nb\nc\nd\ne");
});

test.each([
  ["windows-1252", "café,Zürich"],
  ["windows-1252", "São João,Œuvre"],
  ["windows-1250", "Łódź,Gdańsk"],
  ["windows-1251", "Москва,Тверь"],
  ["Shift_JIS", "東京,さいたま"],
  ["GB18030", "北京,上海"],
  ["EUC-KR", "서울,부산"],
])("%s is guessed from %s, with a warning", (encoding, line) => {
  const text = `source,target\n${line}\n`;
  const warning = `read as ${encoding}: line 2 is "${line}"`;
  expect(decode(iconv.encode(text, encoding))).toEqual({
    text,
    warnings: [expect.stringContaining(warning)],
  });
});

test("a stray byte in UTF-8 names the same vertex as its UTF-8 twin", () => {
  const bytes = Buffer.concat([Buffer.from("café,a\n"), Buffer.from("café,b\n", "latin1")]);
  expect(decode(bytes).text).toBe("café,a\ncafé,b\n");
});

test("a stated encoding is used without a warning, unless a mark says otherwise", () => {
  const greek = "Αθήνα,Πάτρα";
  expect(decode(iconv.encode(greek, "cp1253"), "cp1253")).toEqual({ text: greek, warnings: [] });
  expect(decode(Buffer.from(`\ufeff${greek}`), "cp1253").text).toBe(greek);
  const xml = `<?xml version="1.0" encoding="windows-1253"?><a>${greek}</a>`;
  expect(decode(iconv.encode(xml, "cp1253"))).toEqual({ text: xml, warnings: [] });
});

test("bytes that do not fit are refused with their line", () => {
  expect(() => decode(Buffer.from("a\ncafé", "latin1"), "utf-8")).toThrow(/f:2: The text is not valid utf-8/);
  expect(() => decode(Buffer.from("\ufeffa\nb", "utf16le").subarray(0, -1))).toThrow(/f:2: .*UTF-16LE/);
  expect(() => decode(Buffer.from("89504e470d0a1a0a0000000d4948445200000001", "hex"))).toThrow(
    /not a text file/,
  );
  expect(() => decode(Buffer.from("a"), "klingon")).toThrow(/"klingon" is not known/);
});
