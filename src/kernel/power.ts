/** Raises to a fixed exponent by sliding windows. */

import type { Address, Arithmetic } from "./machine.js";

/** From left to right, for each window: the squarings before it and its odd value (0 for none). */
function slidingWindows(exponent: bigint, width: number): { squarings: number; value: number }[] {
  const windows = exponent.toString(2).match(new RegExp(`0*1(?:[01]{0,${width - 2}}1)?|0+`, "g")) ?? [];
  return windows.map((bits) => ({ squarings: bits.length, value: Number.parseInt(bits, 2) }));
}

const oddPowers = (windows: { value: number }[]): number =>
  (Math.max(...windows.map(({ value }) => value)) + 1) / 2;

/** What raises to a positive `exponent`, with the cheapest window width. */
export function fixedPower(exponent: bigint): (F: Arithmetic, a: Address) => Address {
  const [windows] = [2, 3, 4, 5, 6]
    .map((width) => slidingWindows(exponent, width))
    .sort((a, b) => a.length + oddPowers(a) - (b.length + oddPowers(b)));
  const tableLength = oddPowers(windows);
  const [first, ...rest] = windows;
  return (F, a) => {
    const result = F.square(a);
    const table = [a];
    while (table.length < tableLength) table.push(F.mul(table[table.length - 1], result));
    F.copy(table[first.value >> 1], result);
    for (const { squarings, value } of rest) {
      for (let i = 0; i < squarings; i++) F.square(result, result);
      if (value > 0) F.mul(result, table[value >> 1], result);
    }
    return result;
  };
}
