/** Checks of arguments that polynomials and the schemes on top of them share. */

import { describe } from "../../codecs/core/errors.js";
import { groupBySorting } from "./grouping.js";

/** Throws unless the lists, each under its name, are of one length and not empty. */
export function requireMatchingLists(lists: Record<string, { readonly length: number }>): void {
  const [[firstName, first], ...others] = Object.entries(lists);
  for (const [name, list] of Object.entries(lists)) {
    if (typeof list?.length !== "number")
      throw new TypeError(`${name} must be a list, found ${describe(list)}`);
  }
  for (const [name, { length }] of others) {
    if (length !== first.length) {
      throw new RangeError(`expected as many ${name} as ${firstName}, found ${length} and ${first.length}`);
    }
  }
  if (first.length === 0) throw new RangeError(`the list of ${firstName} is empty`);
}

/** Throws if a point comes twice. */
export function requireDistinct(points: Iterable<bigint>): void {
  const groups = groupBySorting([...points].entries(), ([, a], [, b]) => (a < b ? -1 : Number(a > b)));
  const repeated = groups.find((group) => group.length > 1);
  if (!repeated) return;
  const [[earlier], [later]] = repeated;
  throw new RangeError(`the points must differ, but point ${later} repeats point ${earlier}`);
}

/** Throws unless `operand` is over this field or curve. */
export function requireOver(
  argument: { readonly name: string },
  operand: { readonly typeArgument: unknown },
): void {
  if (operand?.typeArgument === argument) return;
  throw new TypeError(`expected a value over ${argument.name}, found ${describe(operand)}`);
}
