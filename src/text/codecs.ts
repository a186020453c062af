// `#codecs` wherever Node's modules are missing.
import { analyse } from "chardet";
import { parse } from "csv-parse/browser/esm/sync";
import { unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import type { Codecs } from "./codec-types.js";
import { gunzip } from "./gunzip.js";
import { decoderFor } from "./web-encodings.js";

export const codecs: Codecs = {
  knowsEncoding: (encoding) => decoderFor(encoding) !== undefined,
  decode(bytes, encoding) {
    const decode = decoderFor(encoding);
    if (!decode) throw new RangeError(`The encoding ${encoding} is not known.`);
    return decode(bytes);
  },
  likelyEncodings: analyse,
  gunzip,
  unzip: unzipSync,
  xmlParser: () => new SaxesParser(),
  parseCsv: parse,
};
