import fc from "fast-check";
import { expect, it } from "vitest";
import { getNumbers, numberRecords } from "../../../codecs/elements/records.js";

it.each([8, 32, 48])("converts runs of %i-byte numbers, wherever in a buffer they start", (size) => {
  const numbers = fc.array(fc.bigInt(0n, 256n ** BigInt(size) - 1n));
  fc.assert(
    fc.property(numbers, fc.nat(8), (values, offset) => {
      const parts = values.map((n) => Buffer.from(n.toString(16).padStart(2 * size, "0"), "hex").reverse());
      const records = new Uint8Array(Buffer.concat([Buffer.alloc(offset), ...parts])).subarray(offset);
      expect(getNumbers(records, size)).toEqual(values);
      expect(Buffer.compare(numberRecords(values, size), records)).toBe(0);
    }),
  );
});
