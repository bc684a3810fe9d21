/** Groups a chain of binary operators as Rust does. */

import type { Syntax } from "./ast.js";

/** From the loosest to the tightest. Comparisons and logic are looser still. */
const LEVELS = [["|"], ["^"], ["&"], ["<<", ">>"], ["+", "-"], ["*", "/", "%"], ["as"]];
const levelOf = (operator: string): number => LEVELS.findIndex((level) => level.includes(operator));

/** Each operator stands between two operands. That to the right of `as` is a type. */
export function grouped(operands: readonly Syntax[], operators: readonly string[]): Syntax {
  if (operators.length === 0) return operands[0];
  const levels = operators.map(levelOf);
  const at = levels.lastIndexOf(Math.min(...levels));
  return {
    kind: "operation",
    operator: operators[at],
    operands: [
      grouped(operands.slice(0, at + 1), operators.slice(0, at)),
      grouped(operands.slice(at + 1), operators.slice(at + 1)),
    ],
  };
}
