import type { Fp2 } from "../algebra/fields/field.js";
import type { Point } from "../algebra/groups/group.js";
import { knownWeierstrass } from "../algebra/groups/weierstrass.js";
import { pairingCurve } from "../algebra/pairing/degree-12.js";
import { Fq, Fq2, Fr } from "./fields/bn254.js";

/** The parameter of the curve's family. */
const x = 0x44e992b44a6909f1n;

const G1 = knownWeierstrass({
  name: "bn254.G1",
  baseField: Fq,
  scalarField: Fr,
  a: Fq.zero,
  b: 3n,
  cofactor: 1n,
  generator: { x: 1n, y: 2n },
});

const G2 = knownWeierstrass({
  name: "bn254.G2",
  baseField: Fq2,
  scalarField: Fr,
  a: Fq2.zero,
  b: {
    c0: 0x2b149d40ceb8aaae81be18991be06ac3b5b4c5e559dbefa33267e6dc24a138e5n,
    c1: 0x9713b03af0fed4cd2cafadeed8fdf4a74fa084e52d1852e4a2bd0685c315d2n,
  },
  cofactor: 0x30644e72e131a029b85045b68181585e06ceecda572a2489345f2299c0f9fa8dn,
  generator: {
    x: {
      c0: 0x1800deef121f1e76426a00665e5c4479674322d4f75edadd46debd5cd992f6edn,
      c1: 0x198e9393920d483a7260bfb731fb5d25f1aa493335a9e71297e485b7aef312c2n,
    },
    y: {
      c0: 0x12c85ea5db8c6deb4aab71808dcb408fe3d1e7690c43d37b4ce6cc0166fa7daan,
      c1: 0x90689d0585ff075ec9e99ad690c3395bc4b313370b38ef355acdadcd122975bn,
    },
  },
  endomorphism: {
    x: {
      c0: 0x2fb347984f7911f74c0bec3cf559b143b78cc310c2c3330c99e39557176f553dn,
      c1: 0x16c9e55061ebae204ba4cc8bd75a079432ae2a1d0b7c9dce1665d51c640fcba2n,
    },
    y: {
      c0: 0x63cf305489af5dcdc5ec698b6e2f9b9dbaae0eda9c95998dc54014671a0135an,
      c1: 0x7c03cbcac41049a0704b5a7ec796f2b21807dc98fa25bd282d37f632623b0e3n,
    },
    eigenvalue: 6n * x ** 2n,
  },
});

/** BN254, as in ark-bn254. */
export const bn254 = pairingCurve({
  name: "bn254",
  Fq2,
  xi: { c0: 9n, c1: 1n },
  G1,
  G2,
  twist: "D",
  x,
  family: {
    name: "bn",
    loopCount: {
      "0.4": "++0+00-0++000-00++00-00000+00-00+++0000-0+00-0++00+00-+00-0+0+000",
      "0.5": "++0+000-0-000-0+0-00-00000+00-0+00-0000-0+000-0-00+000-00-0+0+000",
    },
  },
});

/** A point of `bn254.G1`. */
export type G1Point = Point<bigint>;

/** A point of `bn254.G2`. */
export type G2Point = Point<Fp2>;
