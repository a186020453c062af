/** Every file begins with it, so a clash with a user's own file can be seen before the figures are known. */
const PREFIX = "fig-";
const MAX_LENGTH = 100;

export const isFigureFileName = (name: string): boolean =>
  new RegExp(`^${PREFIX}.*\\.(svg|csv)$`, "i").test(name);

/** Names that differ, and that every file system and LaTeX take. A long one keeps its end, which says what is drawn. */
export function fileNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const words =
      name
        .normalize("NFKD")
        .replace(/\p{M}/gu, "")
        .toLowerCase()
        .match(/[a-z0-9]+/g) ?? [];
    const stem = PREFIX + words.join("-").slice(-MAX_LENGTH);
    let free = stem;
    for (let copy = 2; taken.has(free); copy++) free = `${stem}-${copy}`;
    taken.add(free);
    return free;
  });
}
