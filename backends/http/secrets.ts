const MASK = "[redacted]";

/** No service issues a shorter secret, and masking "1" or "id" wherever it occurs would wreck every reply. */
const SHORTEST = 4;
const DISTINCTIVE = 8;

/** Matches a character however JSON, a URL or HTML may have escaped it, once or several times. */
function anySpelling(character: string): string {
  if (/[a-z0-9]/i.test(character)) return character;
  const code = character.charCodeAt(0);
  const hex = code.toString(16).padStart(2, "0");
  const itself = `\\u${hex.padStart(4, "0")}`;
  return `(?:\\\\{0,8}${itself}|\\\\{1,8}u0*${hex}|%(?:25)*${hex}|&#x0*${hex};|&#0*${code};|&[a-z]{2,6};)`;
}

function patternOf(secret: string): RegExp {
  const body = secret.split("").map(anySpelling).join("");
  return new RegExp(secret.length < DISTINCTIVE ? `(?<![\\w-])${body}(?![\\w-])` : body, "gi");
}

/** The keys and tokens that were sent, so that they can be struck from whatever comes back. */
export class Secrets {
  readonly #patterns = new Map<string, RegExp>();

  add(secret: string | undefined): void {
    if (secret === undefined || secret.length < SHORTEST || this.#patterns.has(secret)) return;
    const base64 = Buffer.from(secret).toString("base64").replace(/=+$/, "");
    for (const form of [secret, base64]) this.#patterns.set(form, patternOf(form));
  }

  redact(text: string): string {
    // Longest first, in case one secret holds another.
    const patterns = [...this.#patterns].sort(([a], [b]) => b.length - a.length);
    return patterns.reduce((rest, [, pattern]) => rest.replace(pattern, MASK), text);
  }
}
