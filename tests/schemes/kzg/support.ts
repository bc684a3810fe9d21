import { testRng } from "arkwire/algebra";
import { Vec } from "arkwire/codecs";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { bw6_761 } from "arkwire/curves/bw6_761";
import { kzg10 } from "arkwire/kzg";
import { read } from "../../poly/support.js";
import { vectorJson } from "../../support/vectors.js";

export { draw, hex, hexOf, read, refusal } from "../../poly/support.js";

const withVectors = (curve) => ({
  name: curve.name,
  curve,
  vectors: vectorJson("kzg", `${curve.name}.json`),
});

/** The curves that tests/rust/crates/kzg covers, each with its vectors. */
export const CURVES = [bls12_381, bn254].map(withVectors);

/** It covers one more for kzg10. */
export const KZG10_CURVES = [...CURVES, withVectors(bw6_761)];

export const readAll = (item, text) => read(Vec(item), text);

/** (0, 2) has the order 3 on BLS12-381's G1 curve. Adding it to a point changes no pairing. */
export const smallOrder = bls12_381.G1.fromAffineUnchecked(0n, 2n);

/** Three openings for kzg10's batch check, of which the second does not hide. */
export function kzg10Batch(curve) {
  const rng = testRng();
  const { powers, verifierKey } = kzg10.UniversalParams.of(curve).setupForTesting(3, false, rng).trim(3, 1);
  const lists = { commitments: [], points: [5n, 6n, 7n], values: [], proofs: [] };
  for (const [i, point] of lists.points.entries()) {
    const f = [1n, point, 3n, 4n];
    const { commitment, randomness } = powers.commit(f, { hidingBound: i === 1 ? undefined : 1, rng });
    const { evaluation, proof } = powers.open(f, point, randomness);
    lists.commitments.push(commitment);
    lists.values.push(evaluation);
    lists.proofs.push(proof);
  }
  return { verifierKey, lists };
}

/** Three wrong values, whose errors cancel under the weights that a batch check draws from `rng`. */
export function cancellingValues(Fr, [first, second, third], rng) {
  const [rho1, rho2] = [1, 2].map(() => rng.nextU64() | (rng.nextU64() << 64n));
  return [first - rho1 - rho2, second + 1n, third + 1n].map(Fr.from);
}
