import type { Fp2 } from "../algebra/fields/field.js";
import type { Point } from "../algebra/groups/group.js";
import { knownWeierstrass } from "../algebra/groups/weierstrass.js";
import { pairingCurve } from "../algebra/pairing/degree-12.js";
import { Fq, Fq2, Fr } from "./fields/bls12_377.js";

/** The parameter of the curve's family. */
const x = 0x8508c00000000001n;

const G1 = knownWeierstrass({
  name: "bls12_377.G1",
  baseField: Fq,
  scalarField: Fr,
  a: Fq.zero,
  b: 1n,
  cofactor: 0x170b5d44300000000000000000000000n,
  generator: {
    x: 0x8848defe740a67c8fc6225bf87ff5485951e2caa9d41bb188282c8bd37cb5cd5481512ffcd394eeab9b16eb21be9efn,
    y: 0x1914a69c5102eff1f674f5d30afeec4bd7fb348ca3e52d96d182ad44fb82305c2fe3d3634a9591afd82de55559c8ea6n,
  },
  endomorphism: {
    x: 0x1ae3a4617c510eabc8756ba8f8c524eb8882a75cc9bc8e359064ee822fb5bffd1e945779fffffffffffffffffffffffn,
    y: 1n,
    eigenvalue: -(x ** 2n),
  },
});

const G2 = knownWeierstrass({
  name: "bls12_377.G2",
  baseField: Fq2,
  scalarField: Fr,
  a: Fq2.zero,
  b: {
    c0: 0n,
    c1: 0x10222f6db0fd6f343bd03737460c589dc7b4f91cd5fd889129207b63c6bf8000dd39e5c1ccccccd1c9ed9999999999an,
  },
  cofactor:
    0x26ba558ae9562addd88d99a6f6a829fbb36b00e1dcc40c8c505634fae2e189d693e8c36676bd09a0f3622fba094800452217cc900000000000000000000001n,
  generator: {
    x: {
      c0: 0x18480be71c785fec89630a2a3841d01c565f071203e50317ea501f557db6b9b71889f52bb53540274e3e48f7c005196n,
      c1: 0xea6040e700403170dc5a51b1b140d5532777ee6651cecbe7223ece0799c9de5cf89984bff76fe6b26bfefa6ea16afen,
    },
    y: {
      c0: 0x690d665d446f7bd960736bcbb2efb4de03ed7274b49a58e458c282f832d204f2cf88886d8c7c2ef094094409fd4ddfn,
      c1: 0xf8169fd28355189e549da3151a70aa61ef11ac3d591bf12463b01acee304c24279b83f5e52270bd9a1cdd185eb8f93n,
    },
  },
  endomorphism: {
    x: { c0: 0x9b3af05dd14f6ec619aaf7d34594aabc5ed1347970dec00452217cc900000008508c00000000002n, c1: 0n },
    y: {
      c0: 0x1680a40796537cac0c534db1a79beb1400398f50ad1dec1bce649cf436b0f6299588459bff27d8e6e76d5ecf1391c63n,
      c1: 0n,
    },
    eigenvalue: x,
  },
});

/** BLS12-377, as in ark-bls12-377. */
export const bls12_377 = pairingCurve({
  name: "bls12_377",
  Fq2,
  xi: { c0: 0n, c1: 1n },
  G1,
  G2,
  twist: "D",
  x,
  family: { name: "bls12" },
});

/** A point of `bls12_377.G1`. */
export type G1Point = Point<bigint>;

/** A point of `bls12_377.G2`. */
export type G2Point = Point<Fp2>;
