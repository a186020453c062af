/** Control characters, and the marks that reorder text or break lines. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** A user's text on one line, unable to move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escaped);
}

/** As `printable`, but line feeds and tabs keep their meaning. */
export function printableLines(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    "\n\t".includes(character) ? character : escaped(character),
  );
}

export function jsonText(value: unknown): string {
  return printableLines(JSON.stringify(value, null, 2));
}

/** "1 vertex", "1,200 vertices". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? singular : plural}`;
}

export function duration(seconds: number): string {
  if (seconds < 90) return `${seconds < 10 ? Number(seconds.toPrecision(2)) : Math.round(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
