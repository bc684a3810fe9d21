import type { Fp2 } from "../algebra/fields/field.js";
import type { Point } from "../algebra/groups/group.js";
import { knownWeierstrass } from "../algebra/groups/weierstrass.js";
import { pairingCurve } from "../algebra/pairing/degree-12.js";
import { Fq, Fq2, Fr } from "./fields/bls12_381.js";

/** The parameter of the curve's family. */
const x = -0xd201000000010000n;

const G1 = knownWeierstrass({
  name: "bls12_381.G1",
  baseField: Fq,
  scalarField: Fr,
  a: Fq.zero,
  b: 4n,
  cofactor: 0x396c8c005555e1568c00aaab0000aaabn,
  generator: {
    x: 0x17f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bbn,
    y: 0x8b3f481e3aaa0f1a09e30ed741d8ae4fcf5e095d5d00af600db18cb2c04b3edd03cc744a2888ae40caa232946c5e7e1n,
  },
  layout: "zcash",
  endomorphism: {
    x: 0x5f19672fdf76ce51ba69c6076a0f77eaddb3a93be6f89688de17d813620a00022e01fffffffefffen,
    y: 1n,
    eigenvalue: -(x ** 2n),
  },
});

const G2 = knownWeierstrass({
  name: "bls12_381.G2",
  baseField: Fq2,
  scalarField: Fr,
  a: Fq2.zero,
  b: { c0: 4n, c1: 4n },
  cofactor:
    0x5d543a95414e7f1091d50792876a202cd91de4547085abaa68a205b2e5a7ddfa628f1cb4d9e82ef21537e293a6691ae1616ec6e786f0c70cf1c38e31c7238e5n,
  generator: {
    x: {
      c0: 0x24aa2b2f08f0a91260805272dc51051c6e47ad4fa403b02b4510b647ae3d1770bac0326a805bbefd48056c8c121bdb8n,
      c1: 0x13e02b6052719f607dacd3a088274f65596bd0d09920b61ab5da61bbdc7f5049334cf11213945d57e5ac7d055d042b7en,
    },
    y: {
      c0: 0xce5d527727d6e118cc9cdc6da2e351aadfd9baa8cbdd3a76d429a695160d12c923ac9cc3baca289e193548608b82801n,
      c1: 0x606c4a02ea734cc32acd2b02bc28b99cb3e287e85a763af267492ab572e99ab3f370d275cec1da1aaa9075ff05f79ben,
    },
  },
  layout: "zcash",
  endomorphism: {
    x: {
      c0: 0n,
      c1: 0x1a0111ea397fe699ec02408663d4de85aa0d857d89759ad4897d29650fb85f9b409427eb4f49fffd8bfd00000000aaadn,
    },
    y: {
      c0: 0x135203e60180a68ee2e9c448d77a2cd91c3dedd930b1cf60ef396489f61eb45e304466cf3e67fa0af1ee7b04121bdea2n,
      c1: 0x6af0e0437ff400b6831e36d6bd17ffe48395dabc2d3435e77f76e17009241c5ee67992f72ec05f4c81084fbede3cc09n,
    },
    eigenvalue: x,
  },
});

/** BLS12-381, as in ark-bls12-381. */
export const bls12_381 = pairingCurve({
  name: "bls12_381",
  Fq2,
  xi: { c0: 1n, c1: 1n },
  G1,
  G2,
  twist: "M",
  x,
  family: { name: "bls12" },
});

/** A point of `bls12_381.G1`. */
export type G1Point = Point<bigint>;

/** A point of `bls12_381.G2`. */
export type G2Point = Point<Fp2>;
