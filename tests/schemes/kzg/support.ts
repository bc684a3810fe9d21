import { Vec } from "arkwire/codecs";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { bw6_761 } from "arkwire/curves/bw6_761";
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
