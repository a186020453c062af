/** Well below the number of arguments that a call can take. */
const STEP_BYTES = 8192;

/** One character for each byte. TextDecoder's "latin1" is Windows-1252. */
export function latin1Of(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += STEP_BYTES)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + STEP_BYTES));
  return text;
}

export function bytesOfLatin1(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
