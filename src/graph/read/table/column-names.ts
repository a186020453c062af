import type { Ends } from "./layout.js";

/** Two columns whose names differ as those of an edge's ends do, such as `gene_a` and `gene_b`. */
export interface Twins {
  readonly ends: Ends;
  /** What their names share. */
  readonly stem: string;
  /** Whether they differ in a word such as "from", and not just in a number or a letter. */
  readonly worded: boolean;
}

/** Names are looked for in no more columns than this. */
const MAX_COLUMNS = 100;
const MAX_NAME_LENGTH = 60;

const THING = "(?:node|vertex|id|name|label|index)*";
const END_NAMES = [
  ["source|src|from|origin|start|tail", "target|tgt|dst|dest|destination|to|end|head|sink"],
  ["u", "v"],
  ["parent", "child"],
  ["quelle|von|origen|origine", "ziel|nach|destino|cible|destination"],
].map((names) => names.map((name) => new RegExp(`^${THING}(?:${name})${THING}$`)));

const pairsIn = (text: string): string[][] => text.split(" ").map((pair) => pair.split("/"));
const WORDED_TWINS = pairsIn(
  "source/target src/dst src/tgt src/dest source/dest source/destination from/to origin/dest origin/destination " +
    "start/end tail/head parent/child subject/object sender/receiver sender/recipient sending/receiving " +
    "upstream/downstream home/away ego/alter winner/loser caller/callee user/friend follower/followee fbus/tbus",
);
const NUMBERED_TWINS = pairsIn("1/2 0/1 a/b i/j u/v left/right first/second");

const ATTRIBUTE =
  "weight|cost|score|length|distance|dist|capacity|value|count|type|kind|group|class|category|colou?r|size|degree|" +
  "date|time|timestamp|year|age|lat|latitude|lon|lng|longitude|pos|valid|interaction|relation|predicate";

export const plainName = (cell: string): string =>
  cell
    .slice(0, MAX_NAME_LENGTH)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** These take a plain name. */
export const NAMES = {
  /** Adds nothing to a word such as "source". */
  thing: new RegExp(`^${THING}$`),
  /** Describes an edge or a vertex, and names neither. */
  attribute: new RegExp(`^(edge|link)?(${ATTRIBUTE})s?$`),
  /** Names or numbers the rows, which are edges. */
  edgeId:
    /^(|unnamed0|index|idx|row(id|names?|number)?|(edge|link|line|branch|arc)(id|no|name|index|key)|edge|eid)$/,
  /** Names the rows, which may be edges or vertices. */
  rowId: /^(id|no|nr|key|name|label|suid|(node|vertex)(id|name)?)$/,
  /** Beside a row's id, these make it a table of vertices. */
  ofVertex: new RegExp(`^(node|vertex)?(label|name|title|x|${ATTRIBUTE})s?$`),
  neighbour: /neighbou?r|friend|adjacent|parent/,
  /** Words that head a column far more often than they name a vertex. */
  heading:
    /^(person|people|friend|user|item|node|vertex|name|id|gene|protein|city|author|actor|row|col|column|neighbou?r)s?$/,
} as const;

/** The first columns with names such as source and target. */
export function namedEnds(cells: readonly string[]): Ends | undefined {
  const names = cells.slice(0, MAX_COLUMNS).map(plainName);
  for (const patterns of END_NAMES) {
    const [from, to] = patterns.map((pattern) => names.findIndex((name) => pattern.test(name)));
    if (from !== -1 && to !== -1) return [from, to];
  }
  return undefined;
}

/** In the order of their first columns. Names that go on to a third, as in `q1,q2,q3`, are no twins. */
export function twinsIn(cells: readonly string[]): Twins[] {
  const names = cells.slice(0, MAX_COLUMNS).map(plainName);
  const twins: Twins[] = [];
  for (const [from, name] of names.entries()) {
    for (const pair of [...WORDED_TWINS, ...NUMBERED_TWINS]) {
      const [first, second] = pair;
      const worded = WORDED_TWINS.includes(pair);
      for (let at = name.indexOf(first); at !== -1; at = name.indexOf(first, at + 1)) {
        const [before, after] = [name.slice(0, at), name.slice(at + first.length)];
        const column = (word: string): number => names.indexOf(before + word + after);
        const goesOn = [first.charCodeAt(0) - 1, second.charCodeAt(0) + 1].some(
          (code) => first.length === 1 && first !== "u" && column(String.fromCharCode(code)) !== -1,
        );
        if (column(second) !== -1 && !goesOn)
          twins.push({ ends: [from, column(second)], stem: before + after, worded });
      }
    }
  }
  return twins;
}
