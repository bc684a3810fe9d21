/** Evaluates const expressions. A shift and a cast drop bits, so each part has its integer type, where that can be told. */

import type { Operator } from "../../inspect/types/model.js";
import type { Segment, Syntax } from "../syntax/ast.js";
import { arithmetic, bitsOf, number, type Scope, type Term, unknown } from "./terms.js";
import type { Evaluation } from "./traits.js";

const OPERATORS = ["+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^"];
/** Stands for the type of literals with no suffix, which is that of what they meet, or else `i32`. */
const LITERAL = "{integer}";

/** The methods of integers that constants commonly use. */
const METHODS = new Map<string, (a: bigint, b: bigint) => bigint | false>([
  ["div_ceil", (a, b) => b > 0n && (a + b - 1n) / b],
  ["pow", (a, b) => b >= 0n && b < 128n && a ** b < 1n << 128n && a ** b],
  ["next_power_of_two", (a) => (a <= 1n ? 1n : 1n << BigInt((a - 1n).toString(2).length))],
  ["ilog2", (a) => a > 0n && BigInt(a.toString(2).length - 1)],
]);

type Of<Kind> = Syntax & { kind: Kind };

const isShift = (operator: string): boolean => operator === "<<" || operator === ">>";

/** Works out operations and calls. */
export class Constants {
  constructor(readonly evaluation: Evaluation) {}

  /** The integer type that some syntax names. */
  integerAt(type: Syntax, scope: Scope): string | undefined {
    const of = this.evaluation.evaluate(type, scope);
    return of.kind === "standard" && bitsOf(of.name) ? of.name : undefined;
  }

  /** The type that an expression has by itself. */
  #typeOf(syntax: Syntax, scope: Scope): string | undefined {
    if (syntax.kind === "number") return syntax.suffix ?? LITERAL;
    if (syntax.kind === "call") {
      const { segments } = syntax.callee;
      const [first, { name }] = [segments[0].name, segments.at(-1) as Segment];
      if (name === "size_of" || name === "ilog2") return name === "ilog2" ? "u32" : "usize";
      return first === "." ? this.#typeOf(syntax.args[0], scope) : bitsOf(first) ? first : undefined;
    }
    if (syntax.kind !== "operation") {
      const of = syntax.kind === "path" ? this.evaluation.evaluate(syntax, scope) : undefined;
      return of?.kind === "number" || of?.kind === "arithmetic" ? of.integer : undefined;
    }
    const { operator, operands } = syntax;
    if (operator === "as") return this.integerAt(operands[1], scope);
    const types = operands.slice(0, isShift(operator) ? 1 : 2).map((each) => this.#typeOf(each, scope));
    return types.find(bitsOf) ?? (types.includes(undefined) ? undefined : LITERAL);
  }

  /** The value of an expression whose place does not give it a type. */
  #alone(syntax: Syntax, scope: Scope): Term {
    const type = this.#typeOf(syntax, scope);
    return this.evaluation.evaluate(syntax, scope, type === LITERAL ? "i32" : type);
  }

  operation(syntax: Of<"operation">, scope: Scope, expected: string | undefined): Term {
    const { operator } = syntax;
    const [left, right] = syntax.operands;
    const target = operator === "as" && this.integerAt(right, scope);
    // A cast is a shift by nothing, in the new type.
    if (target) return arithmetic("<<", this.#alone(left, scope), number(0), target);
    if (!OPERATORS.includes(operator))
      return unknown(operator, `a constant with \`${operator}\` is not evaluated`);
    const integer = expected ?? [this.#typeOf(syntax, scope)].find(bitsOf);
    const a = this.evaluation.evaluate(left, scope, integer);
    const b = isShift(operator) ? this.#alone(right, scope) : this.evaluation.evaluate(right, scope, integer);
    return arithmetic(operator as Operator, a, b, integer);
  }

  call(syntax: Of<"call">, scope: Scope): Term {
    const { segments } = syntax.callee;
    const {
      name,
      args: [type],
    } = segments.at(-1) as Segment;
    const bits = name === "size_of" && type && bitsOf(this.integerAt(type, scope));
    if (bits) return number(bits / 8, "usize");
    const owner = segments.length === 2 ? segments[0].name : undefined;
    const method = (owner === "." || bitsOf(owner)) && syntax.args.length > 0 && METHODS.get(name);
    const failure = unknown(name, `a constant calls ${name}(), which is not evaluated`);
    if (!method) return failure;
    const integer = [owner, this.#typeOf(syntax.args[0], scope)].find(bitsOf);
    const args = syntax.args.map((arg, i) =>
      this.evaluation.evaluate(arg, scope, i > 0 && name === "pow" ? "u32" : integer),
    );
    const [a, b = 0n] = args.flatMap((arg) => (arg.kind === "number" ? arg.value : []));
    const value = args.every(({ kind }) => kind === "number") && method(a, b);
    return value === false ? failure : number(value, name === "ilog2" ? "u32" : integer);
  }
}
