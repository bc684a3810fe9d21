import { bn254 } from "arkwire/curves/bn254";
import { expect, test } from "vitest";

test("a point's toString has its group and its coordinates", () => {
  const { G1, G2 } = bn254;
  expect(`${G1.generator}`).toBe("bn254.G1(1, 2)");
  expect(`${G1.identity}`).toBe("bn254.G1(identity)");
  expect(`${G2.fromAffineUnchecked({ c0: 1n, c1: 2n }, { c0: 3n, c1: 4n })}`).toBe(
    "bn254.G2([1, 2], [3, 4])",
  );
});
