import { expect, test } from "vitest";
import { powers } from "../../../src/algebra/bulk/scalars.js";
import { bls12_377 } from "../../../src/curves/bls12_377.js";
import { bls12_381 } from "../../../src/curves/bls12_381.js";
import { bn254 } from "../../../src/curves/bn254.js";
import { runSync } from "../../../src/parallel/work.js";
import { CommitterKey, kzg10, UnivariateUniversalParams } from "../../../src/schemes/kzg/index.js";
import { PowersCheck } from "../../../src/schemes/kzg/powers-check.js";
import { hasSmallOrderRatio } from "../../../src/schemes/kzg/small-order.js";
import { GenericSRS } from "../../../src/schemes/snarkpack/index.js";

const { Fr, G1, G2 } = bn254;

/** An element of this order. The exponent 101 keeps it from being the first that a search meets. */
const rootOfOrder = (order, F = Fr) => F.pow(F.generator, (101n * (F.modulus - 1n)) / BigInt(order));

const srsOf = (secret, count = 2) => ({
  powersOfG: G1.batchMul(G1.generator.double(), powers(Fr, secret, count)),
  powersOfG2: G2.batchMul(G2.generator, [1n, secret]),
});

test.each(
  [
    [bn254, 3, true],
    [bn254, 2 ** 16, true],
    [bn254, 983 * 58, true],
    [bn254, 11003 * 3, true],
    [bn254, 237073, false],
    [bls12_381, 10177 * 6, true],
    [bls12_377, 499 * 105, true],
  ].map(([curve, ...rest]) => [curve.name, ...rest, curve]),
)("on %s, whether the order %i is found is %s", (_, order, expected, { G1, Fr }) => {
  const base = G1.generator.double();
  expect(runSync(hasSmallOrderRatio(G1, base, base.mulUnsafe(rootOfOrder(order, Fr))))).toBe(expected);
});

test.each([bn254, bls12_381, bls12_377])(
  "on $name, every order up to 2^16 is within the steps",
  ({ G1, Fr }) => {
    // Points stand for their logarithms here, and y for a logarithm's sixth power, which is as blind to the sixth roots.
    const logs = {
      scalarField: Fr,
      baseField: { neg: (y) => y },
      batchMul: (base, scalars) => {
        steps.set(base.name, steps.get(base.name) ?? scalars.map((scalar) => Fr.pow(scalar, 6n)));
        const factor = Fr.pow(base.log, 6n);
        return steps.get(base.name).map((step) => ({ y: Fr.mul(step, factor) }));
      },
    };
    const steps = new Map();
    const isFound = (log) =>
      runSync(hasSmallOrderRatio(logs, { name: "base", log: 1n }, { name: "multiple", log }));
    const orders = Array.from({ length: 2 ** 15 }, (_, i) => 2 ** 16 - i).filter(
      (d) => (Fr.modulus - 1n) % BigInt(d) === 0n,
    );
    expect(orders.length).toBeGreaterThan(5);
    expect(orders.filter((order) => !isFound(rootOfOrder(order, Fr)))).toEqual([]);
    expect(isFound(5n)).toBe(false);
    expect(G1.equation.a).toBe(0n);
  },
);

test("the bound grows with the number of powers", () => {
  expect(
    runSync(hasSmallOrderRatio(G1, G1.generator, G1.generator.mulUnsafe(rootOfOrder(237073)), 237073)),
  ).toBe(true);
});

test.each([CommitterKey, UnivariateUniversalParams, kzg10.UniversalParams])(
  "family %# refuses the secret -1",
  (Key) => {
    expect(
      Key.of(bn254)
        .fromSrs(srsOf(Fr.from(-1), 8))
        .verifyPowers(),
    ).toBe(false);
  },
);

test("a power of two among the exponents widens the search, however the chunks fall", () => {
  const { powersOfG, powersOfG2 } = srsOf(rootOfOrder(2 ** 22), 70);
  const fault = (...cuts) => {
    const check = new PowersCheck(bn254).addG2(powersOfG2);
    for (const [i, end] of cuts.entries()) check.addG1(powersOfG.slice(cuts[i - 1] ?? 0, end));
    return runSync(check.findFault());
  };
  expect(fault(2)).toBeUndefined();
  expect(fault(0, 1, 64, 64, 65, 70)).toMatch(/the secret is a root of unity/);
  expect(fault(3, 70)).toMatch(/the secret is a root of unity/);
});

test("kzg10's γ must not be of small order", () => {
  const Params = kzg10.UniversalParams.of(bn254);
  const params = Params.fromSrs(srsOf(5n));
  const gammas = params.powersOfG.toArray().map((point) => point.mulUnsafe(rootOfOrder(4)));
  expect(Params.from({ ...params, powersOfGammaG: new Map(gammas.entries()) }).verifyPowers()).toBe(false);
});

test("with γ = -1, a blinding value cannot make up for a wrong value", () => {
  const { powers, verifierKey } = kzg10.UniversalParams.of(bn254).fromSrs(srsOf(5n)).trim(1);
  verifierKey.gammaG = verifierKey.g.neg();
  const { commitment } = powers.commit([1n, 2n]);
  const { evaluation, proof } = powers.open([1n, 2n], 3n);
  expect(verifierKey.verify(commitment, 3n, evaluation, proof)).toBe(true);
  proof.randomV = 1n;
  expect(verifierKey.verify(commitment, 3n, evaluation + 1n, proof)).toBe(false);
});

test.each([
  ["in the alpha string, the secret is a root of unity", Fr.from(-1), 7n],
  ["in the beta string, the secret is a root of unity", 5n, rootOfOrder(1024)],
  ["the ratio of the two secrets is a root of unity", 5n, Fr.mul(5n, rootOfOrder(2 ** 17))],
])("SnarkPack refuses: %s", (reason, alpha, beta) => {
  expect(() => GenericSRS.of(bn254).fromPowersOfTau(srsOf(alpha, 4), srsOf(beta, 6))).toThrow(reason);
});
