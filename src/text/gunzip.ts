import { Gunzip, gzipSync } from "fflate";
import { hexOf } from "./bytes.js";

/** Deflate expands at most 1032 times, so one step passes the limit by no more than 17 MB. */
const STEP_BYTES = 2 ** 14;
/** Each member of a gzip file ends in the checksum and the length of its content. */
const TRAILER_BYTES = 8;

const trailerOf = (member: Uint8Array): string => hexOf(member.subarray(-TRAILER_BYTES));

/** Undefined if it unpacks to more than `maxBytes`. Throws if the data is damaged. */
export function gunzip(packed: Uint8Array, maxBytes: number): Uint8Array | undefined {
  const chunks: Uint8Array[] = [];
  const ends: { packed: number; content: number }[] = [];
  let size = 0;
  const stream = new Gunzip((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  stream.onmember = (offset) => ends.push({ packed: offset, content: size });
  for (let at = 0; at < packed.length; at += STEP_BYTES) {
    stream.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
    if (size > maxBytes) return undefined;
  }
  ends.push({ packed: packed.length, content: size });
  const content = new Uint8Array(size);
  let filled = 0;
  for (const chunk of chunks) {
    content.set(chunk, filled);
    filled += chunk.length;
  }
  // fflate writes trailers, but checks none.
  for (const [i, end] of ends.entries()) {
    const repacked = gzipSync(content.subarray(ends[i - 1]?.content ?? 0, end.content), { level: 0 });
    if (trailerOf(repacked) !== trailerOf(packed.subarray(0, end.packed))) throw new Error("Wrong checksum.");
  }
  return content;
}
