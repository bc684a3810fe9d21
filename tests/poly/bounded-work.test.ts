import { afterEach, expect, test, vi } from "vitest";
import { primeField } from "../../src/algebra/index.js";
import { groupBySorting } from "../../src/poly/grouping.js";
import {
  DenseMultilinearExtension,
  DensePolynomial,
  MultivariatePolynomial,
  Radix2EvaluationDomain,
  SparseMultilinearExtension,
  SparsePolynomial,
} from "../../src/poly/index.js";

afterEach(() => vi.restoreAllMocks());

const F = primeField({ modulus: 2n ** 127n - 1n, generator: 43n });
const range = (length) => Array.from({ length }, (_, i) => i);

test("grouping takes n·log n comparisons, and keeps equal items in their order", () => {
  const key = (i) => (i * 7919) % 512;
  const compare = vi.fn((a, b) => key(a) - key(b));
  const groups = groupBySorting(range(1024), compare);
  expect(groups.map(([first, second]) => [key(first), second - first])).toEqual(
    range(512).map((i) => [i, 512]),
  );
  expect(compare.mock.calls.length).toBeLessThan(1024 * 11);
});

const KEYS = range(200);
const monomial = KEYS.map((i) => [i, 1]);

test.each([
  [
    "points",
    () =>
      DensePolynomial.of(F).interpolate(
        KEYS.map((i) => BigInt(i) << 64n),
        KEYS.map(BigInt),
      ),
  ],
  [
    "degrees",
    () =>
      SparsePolynomial.of(F)
        .fromCoefficientsVec(KEYS.map((i) => [i, 1n]))
        .toDense(),
  ],
  [
    "variables",
    () =>
      MultivariatePolynomial.of(F)
        .fromCoefficientsVec(200, [[1n, monomial]])
        .check(),
  ],
  [
    "monomials",
    () =>
      MultivariatePolynomial.of(F).fromCoefficientsVec(
        200,
        monomial.map((factor) => [1n, [factor]]),
      ),
  ],
])("%s, which can be chosen to collide, go into no hash table", (_, call) => {
  const [{ set }, { add }] = [Map.prototype, Set.prototype];
  let keys = 0;
  const counting = (method) =>
    function (key, value) {
      if (["bigint", "number", "string"].includes(typeof key)) keys++;
      return method.call(this, key, value);
    };
  // The first call fills the caches of classes and machines.
  call();
  [Map.prototype.set, Set.prototype.add] = [counting(set), counting(add)];
  try {
    call();
  } finally {
    [Map.prototype.set, Set.prototype.add] = [set, add];
  }
  expect(keys).toBeLessThan(KEYS.length / 4);
});

test("a sparse extension's work is not its values times its variables", () => {
  const [count, numVars] = [100, 2000];
  const entries = [...range(count - 1), 2 ** 53 - 1].map((index) => [index, 3n]);
  const extension = SparseMultilinearExtension.of(F).fromEvaluations(numVars, entries);
  const mul = vi.spyOn(F, "mul");
  // At (2, 2, …), a variable gives the factor 2 where the index has a one, and -1 elsewhere.
  const value = extension.evaluate(range(numVars).map(() => 2n));
  expect(mul.mock.calls.length).toBeLessThan(54 * count + numVars);
  const ones = entries.map(([index]) => BigInt(index.toString(2).replaceAll("0", "").length));
  expect(value).toBe(F.from(ones.reduce((sum, k) => sum + 3n * (-2n) ** k, 0n)));
});

test("a huge number of variables is judged without being counted out", () => {
  const numVars = 2 ** 53 - 1;
  const sparse = SparseMultilinearExtension.of(F).fromEvaluations(numVars, [[5, 1n]]);
  expect(() => sparse.evaluate([1n])).toThrow(/coordinates, found 1/);
  expect(() => DenseMultilinearExtension.of(F).fromEvaluationsVec(numVars, [1n])).toThrow(/values, found 1/);
});

test("an unchecked domain of size 0 has no coset", () => {
  const Domain = Radix2EvaluationDomain.of(F);
  const bytes = Domain.create(2).serializeCompressed().fill(0, 0, 8);
  expect(() => Domain.deserializeCompressedUnchecked(bytes).getCoset(3n)).toThrow(/no domain of size 0/);
});
