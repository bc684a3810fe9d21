import { BTreeSet, HashSet } from "arkwire";
import { ed_on_bls12_377 } from "arkwire/curves/ed_on_bls12_377";
import { PedersenCompressedCRH, PedersenCRH, PedersenCRHParameters } from "arkwire/pedersen";
import { expect, test } from "vitest";

test.each([PedersenCRH, PedersenCompressedCRH, PedersenCRHParameters])(
  "class %# has no order, as its points have none in snarkVM, and is a key of a hash set",
  (Class) => {
    const type = Class.of(ed_on_bls12_377.G);
    const value = type.setup({ numWindows: 1, windowSize: 2 });
    expect(() => BTreeSet(type).serializeCompressed(new Set([value]))).toThrow(/has no order/);
    const [read] = HashSet(type).deserializeCompressed(HashSet(type).serializeCompressed(new Set([value])));
    expect(read.equals(value)).toBe(true);
  },
);
