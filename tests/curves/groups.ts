import { babyjubjub } from "../../src/curves/babyjubjub.js";
import { bls12_377 } from "../../src/curves/bls12_377.js";
import { bls12_381 } from "../../src/curves/bls12_381.js";
import { bls12_381_generic } from "../../src/curves/bls12_381_generic.js";
import { bn254 } from "../../src/curves/bn254.js";
import { bw6_761 } from "../../src/curves/bw6_761.js";
import { curve25519 } from "../../src/curves/curve25519.js";
import { ed_on_bls12_377 } from "../../src/curves/ed_on_bls12_377.js";
import { ed_on_bls12_381 } from "../../src/curves/ed_on_bls12_381.js";
import { ed_on_bls12_381_bandersnatch } from "../../src/curves/ed_on_bls12_381_bandersnatch.js";
import { ed_on_bn254 } from "../../src/curves/ed_on_bn254.js";
import { ed25519 } from "../../src/curves/ed25519.js";
import { grumpkin } from "../../src/curves/grumpkin.js";
import { pallas } from "../../src/curves/pallas.js";
import { secp256k1 } from "../../src/curves/secp256k1.js";
import { secp256r1 } from "../../src/curves/secp256r1.js";
import { secq256k1 } from "../../src/curves/secq256k1.js";
import { starkcurve } from "../../src/curves/starkcurve.js";
import { vesta } from "../../src/curves/vesta.js";
import { zorro } from "../../src/curves/zorro.js";
import { vectorJson } from "../support/vectors.js";

export const curves = {
  babyjubjub,
  bls12_377,
  bls12_381,
  bls12_381_generic,
  bn254,
  bw6_761,
  curve25519,
  ed25519,
  ed_on_bls12_377,
  ed_on_bls12_381,
  ed_on_bls12_381_bandersnatch,
  ed_on_bn254,
  grumpkin,
  pallas,
  secp256k1,
  secp256r1,
  secq256k1,
  starkcurve,
  vesta,
  zorro,
};

/** The crates of tests/rust/ that have a curve, newest last. */
function cratesOf(curve) {
  if (curve === "zorro") return ["zorro"];
  return ["babyjubjub", "bw6_761", "starkcurve"].includes(curve) ? ["core-06"] : ["core-05", "core-06"];
}

/** Every group of every curve, with what Rust wrote about it. */
export const groups = Object.entries(curves).flatMap(([curveName, curve]) =>
  ["G1", "G2", "G", "SW"]
    .filter((key) => key in curve)
    .map((key) => {
      const name = `${curveName}.${key}`;
      const crates = cratesOf(curveName);
      return {
        name,
        curve,
        G: curve[key],
        crates,
        vectors: vectorJson(crates.at(-1), `groups/${name}.json`),
      };
    }),
);
