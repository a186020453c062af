import type { unzipSync } from "fflate";
import type { SaxesParser } from "saxes";

export interface CsvOptions {
  readonly delimiter: string;
  readonly record_delimiter: string;
  readonly relax_column_count: boolean;
  readonly relax_quotes: boolean;
  readonly trim: boolean;
  on_record(cells: string[], context: { lines: number }): null;
}

/** What `#codecs` gives: Node loads each library on first use, and elsewhere they are bundled. */
export interface Codecs {
  knowsEncoding(encoding: string): boolean;
  /** Bytes that do not fit the encoding become U+FFFD. */
  decode(bytes: Uint8Array, encoding: string): string;
  /** Confidences are out of 100. */
  likelyEncodings(bytes: Uint8Array): readonly { name: string; confidence: number }[];
  /** Undefined if it unpacks to more than `maxBytes`. Throws if the data is damaged. */
  gunzip(packed: Uint8Array, maxBytes: number): Uint8Array | undefined;
  unzip: typeof unzipSync;
  xmlParser(): SaxesParser;
  parseCsv(text: string, options: CsvOptions): void;
}
