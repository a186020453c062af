import { quoted } from "../../src/text/lines.js";
import { fail } from "./errors.js";
import type { Token } from "./lexer.js";
import type { WireKind } from "./syntax.js";
import type { Value, ValueType } from "./values.js";

export interface Wires {
  readonly kind: WireKind;
  readonly indices: readonly number[];
  /** One wire, as opposed to a register, which may also hold one. */
  readonly single: boolean;
}

export interface Slot {
  readonly kind: "value";
  readonly type: ValueType;
  readonly constant: boolean;
  value?: Value;
}

/** The names of a block. Gates have names of their own, so a variable may be called `t` or `i`. */
export class Scope {
  private readonly bindings = new Map<string, Wires | Slot>();

  constructor(
    private readonly parent?: Scope,
    private readonly isGateBody = false,
  ) {}

  get isGlobal(): boolean {
    return this.parent === undefined;
  }

  declare(name: Token, binding: Wires | Slot): void {
    if (this.bindings.has(name.text)) fail(name, `${quoted(name.text)} is already declared.`, "Rename one.");
    this.bindings.set(name.text, binding);
  }

  find(name: Token): Wires | Slot | undefined {
    const own = this.bindings.get(name.text);
    const found = own ?? this.parent?.find(name);
    if (found && !own && this.isGateBody && !(found.kind === "value" && found.constant)) {
      fail(name, `A gate's body cannot use ${quoted(name.text)}.`, "Pass it as an argument of the gate.");
    }
    return found;
  }

  get(name: Token): Wires | Slot {
    return (
      this.find(name) ?? fail(name, `${quoted(name.text)} is not declared.`, "Declare it before this line.")
    );
  }
}
