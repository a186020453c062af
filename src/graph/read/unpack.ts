import { codecs } from "#codecs";
import { InputError } from "../../errors.js";
import { hexOf } from "../../text/bytes.js";
import { checkLimit, GRAPH_LIMITS, pastLimit } from "../limits.js";
import { CUT_SHORT } from "./source.js";

const MIB = 2 ** 20;

/** By the first bytes, in hexadecimal. */
const CONTAINERS: readonly (readonly [RegExp, kind: string, hint: string])[] = [
  [/^d0cf11e0/, "an old or encrypted Excel workbook", "Save it as .xlsx with no password, or as CSV."],
  [/^50415231(00|15)|^4152524f57310000/, "a Parquet or Feather table", "Save it as CSV."],
  [/^800[2-5]/, "a Python pickle", "Write the graph as GraphML or an edge list."],
  [/^934e554d5059/, "a NumPy array", "Write it with numpy.savetxt."],
  [/^(524458..0a)?580a0000000[23]/, "an R data file", "Write it with write.csv or write_graph."],
  [/^425a683.314159/, "compressed with bzip2", "Pipe it in: bzcat FILE | qiro solve -"],
  [/^fd377a58/, "compressed with xz", "Pipe it in: xzcat FILE | qiro solve -"],
  [/^28b52ffd/, "compressed with Zstandard", "Pipe it in: zstdcat FILE | qiro solve -"],
  [/^.{514}7573746172(00|20)/, "a tar archive", "Unpack it, and give one of its files."],
];

/** The bytes of the graph itself: gzip is undone, within the size limit, and other containers are named. */
export function unpack(packed: Uint8Array, file: string | undefined): Uint8Array {
  checkLimit("MiB", packed.length / MIB, { file });
  const bytes = packed[0] === 0x1f && packed[1] === 0x8b ? gunzip(packed, file) : packed;
  const start = hexOf(bytes.subarray(0, 264));
  const container = CONTAINERS.find(([signature]) => signature.test(start));
  if (container) throw new InputError(`The file is ${container[1]}.`, { file, hint: container[2] });
  return bytes;
}

function gunzip(packed: Uint8Array, file: string | undefined): Uint8Array {
  let bytes: Uint8Array | undefined;
  try {
    bytes = codecs.gunzip(packed, GRAPH_LIMITS.MiB * MIB);
  } catch (cause) {
    throw new InputError("The gzip data is damaged or incomplete.", { file, hint: CUT_SHORT, cause });
  }
  if (bytes) return bytes;
  throw pastLimit("MiB", { file });
}
