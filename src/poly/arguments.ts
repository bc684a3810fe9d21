import { describe } from "../../codecs/core/errors.js";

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
  const seen = new Map<bigint, number>();
  for (const point of points) {
    const earlier = seen.get(point);
    if (earlier !== undefined) {
      throw new RangeError(`the points must differ, but point ${seen.size} repeats point ${earlier}`);
    }
    seen.set(point, seen.size);
  }
}

/** Throws unless `operand` is over this field or curve. */
export function requireOver(
  argument: { readonly name: string },
  operand: { readonly typeArgument: unknown },
): void {
  if (operand?.typeArgument === argument) return;
  throw new TypeError(`expected a value over ${argument.name}, found ${describe(operand)}`);
}
