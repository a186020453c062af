import { GraphBuilder } from "./builder.js";
import { CUT_SHORT, type Source } from "./source.js";

const BANNER = /^>>(graph|sparse)6<</;
const OFFSET = 63;

/** The lines that hold graphs, one each. */
export function graph6Lines({ lines }: Source): { code: string; line: number }[] {
  return lines
    .map((text, index) => ({ code: text.trim().replace(BANNER, ""), line: index + 1 }))
    .filter(({ code }) => code !== "");
}

export function looksLikeGraph6(source: Source): boolean {
  const first = /\S.*/.exec(source.text)?.[0].trim() ?? "";
  if (BANNER.test(first) || source.hasExtension("g6", "s6")) return true;
  if (!/^:?[?-~]+$/.test(first) || /[^\s:?-~]|\S[^\S\n]+\S/.test(source.text)) return false;
  const { vertices, start } = sizeOf(first);
  return first.startsWith(":") || first.length - start === denseLength(vertices);
}

export function readGraph6Line(source: Source, text: string, line: number): GraphBuilder {
  if (!/^:?[?-~]+$/.test(text))
    throw source.error(line, "The line is neither graph6 nor sparse6.", "Check the file and --format.");
  const sparse = text.startsWith(":");
  const code = sparse ? text.slice(1) : text;
  const { vertices, start } = sizeOf(code);
  if (code.length < start) throw source.error(line, "The line ends inside the vertex count.", CUT_SHORT);
  const graph = new GraphBuilder(source);
  graph.declare({ vertices, first: 0 }, line);
  const bits = new Bits(code, start);
  if (sparse) readSparse(graph, bits, vertices, line);
  else if (code.length - start === denseLength(vertices)) {
    for (let v = 1; v < vertices; v++) for (let u = 0; u < v; u++) if (bits.take(1)) graph.edge(u, v, line);
  } else {
    const problem = `${vertices} vertices take ${start + denseLength(vertices)} characters, not ${code.length}.`;
    throw source.error(line, problem, CUT_SHORT);
  }
  return graph;
}

const denseLength = (vertices: number): number => Math.ceil((vertices * (vertices - 1)) / 12);

function sizeOf(code: string): { vertices: number; start: number } {
  const [marks, digits] = code.startsWith("~~") ? [2, 6] : code.startsWith("~") ? [1, 3] : [0, 1];
  return { vertices: new Bits(code, marks).take(6 * digits), start: marks + digits };
}

function readSparse(graph: GraphBuilder, bits: Bits, vertices: number, line: number): void {
  const width = Math.max(1, Math.ceil(Math.log2(vertices)));
  for (let v = 0; bits.left > width; ) {
    v += bits.take(1);
    const u = bits.take(width);
    if (u >= vertices || v >= vertices) return;
    if (u > v) v = u;
    else graph.edge(u, v, line);
  }
}

/** Six bits a character, the highest first. */
class Bits {
  private position: number;

  constructor(
    private readonly code: string,
    start: number,
  ) {
    this.position = 6 * start;
  }

  get left(): number {
    return 6 * this.code.length - this.position;
  }

  take(count: number): number {
    let value = 0;
    for (const end = this.position + count; this.position < end; this.position++) {
      const sextet = this.code.charCodeAt(Math.floor(this.position / 6)) - OFFSET;
      value = 2 * value + ((sextet >> (5 - (this.position % 6))) & 1);
    }
    return value;
  }
}
