import type { Token } from "./lexer.js";
import type { Complex } from "./matrix.js";

/** In every node, `at` is the token that errors point to; where the node has a name or an operator, it is that. */
type Node<Kind, Fields = unknown> = { readonly kind: Kind; readonly at: Token } & Readonly<Fields>;

export const SCALAR_TYPES = ["bool", "int", "uint", "float", "angle", "bit"] as const;

export interface ScalarType {
  readonly name: (typeof SCALAR_TYPES)[number];
  readonly width?: Expression;
}

/** Operators applied from left to right. A long sum is one node, so that it does not nest. */
export type Chain = Node<"chain", { first: Expression; rest: readonly Link[] }>;

export interface Link {
  readonly at: Token;
  readonly operator: string;
  readonly operand: Expression;
}

export type Expression =
  | Chain
  | Node<"literal", { value: bigint | number | boolean; width?: number }>
  | Node<"name">
  | Node<"unary", { operand: Expression }>
  | Node<"function", { operands: readonly Expression[] }>
  | Node<"cast", { type: ScalarType; operand: Expression }>
  | Node<"bitOf", { index: Expression }>;

/** Both ends are included. */
export type Range = Node<"range", { start?: Expression; step?: Expression; end?: Expression }>;

export type Selector =
  Range | Node<"index", { index: Expression }> | Node<"set", { items: readonly Expression[] }>;

/** Qubits or bits: a name or a physical qubit, narrowed by any number of selectors. */
export interface Operand {
  readonly at: Token;
  readonly selectors: readonly Selector[];
}

export interface Modifier {
  readonly at: Token;
  readonly argument?: Expression;
}

export type WireKind = "qubit" | "bit";

export type GateCall = Node<
  "call",
  { modifiers: readonly Modifier[]; angles: readonly Expression[]; operands: readonly Operand[] }
>;
export type GateDefinition = Node<
  "gate",
  { angles: readonly Token[]; qubits: readonly Token[]; body: Block }
>;
export type Measure = Node<"measure", { source: Operand; target?: Operand }>;
export type Register = Node<
  "register",
  { wire: WireKind; size?: Expression; initial?: Expression | Measure }
>;
export type Variable = Node<"variable", { type: ScalarType; constant: boolean; initial?: Expression }>;
export type Input = Node<"input", { type: ScalarType }>;
export type Unitary = Node<
  "unitary",
  { rows: readonly (readonly Complex[])[]; operands: readonly Operand[] }
>;
export type ForLoop = Node<"for", { type?: ScalarType; variable: Token; values: Selector; body: Block }>;

export type Statement =
  | GateCall
  | GateDefinition
  | Measure
  | Register
  | Variable
  | Input
  | Unitary
  | ForLoop
  | Node<"alias", { parts: readonly Operand[] }>
  | Node<"assign", { value: Expression }>
  | Node<"reset" | "barrier", { operands: readonly Operand[] }>
  | Node<"while", { condition: Expression; body: Block }>
  | Node<"if", { condition: Expression; body: Block; otherwise: Block }>
  | Node<"block", { body: Block }>
  | Node<"break" | "continue" | "nothing">
  | Node<"ignored", { what: string }>;

export type Block = readonly Statement[];
