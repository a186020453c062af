import { createRequire } from "node:module";
import type { Codecs } from "../../src/text/codec-types.js";

// Each is loaded on first use: nearly every file is plain UTF-8.
const require = createRequire(import.meta.url);
const iconv = (): typeof import("iconv-lite") => require("iconv-lite");
const chardet = (): typeof import("chardet") => require("chardet");
const zlib = (): typeof import("node:zlib") => require("node:zlib");
const fflate = (): typeof import("fflate") => require("fflate");
const saxes = (): typeof import("saxes") => require("saxes");
const csv = (): typeof import("csv-parse/sync") => require("csv-parse/sync");

export const codecs: Codecs = {
  knowsEncoding: (encoding) => iconv().encodingExists(encoding),
  decode: (bytes, encoding) =>
    iconv().decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength), encoding),
  likelyEncodings: (bytes) => chardet().analyse(bytes),
  gunzip(packed, maxBytes) {
    try {
      return zlib().gunzipSync(packed, { maxOutputLength: maxBytes });
    } catch (error) {
      if ((error as { code?: string }).code === "ERR_BUFFER_TOO_LARGE") return undefined;
      throw error;
    }
  },
  unzip: (bytes, options) => fflate().unzipSync(bytes, options),
  xmlParser: () => new (saxes().SaxesParser)(),
  parseCsv: (text, options) => csv().parse(text, options),
};
