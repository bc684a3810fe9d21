import type { With } from "../../decorators/substitute.js";
import { knownPrimeField } from "../algebra/fields/prime.js";
import type { Point } from "../algebra/groups/group.js";
import { knownWeierstrass } from "../algebra/groups/weierstrass.js";
import { type BW6Curve, bw6Curve } from "../algebra/pairing/bw6.js";
import { Fq as Fr } from "./fields/bls12_377.js";

export type { BW6Curve, BW6PreparedG2, Fp3, Fp6Over3 } from "../algebra/pairing/bw6.js";

const Fq = knownPrimeField({
  name: "bw6_761.Fq",
  modulus:
    0x122e824fb83ce0ad187c94004faff3eb926186a81d14688528275ef8087be41707ba638e584e91903cebaff25b423048689c8ed12f9fd9071dcd3dc73ebff2e98a116c25667a8f8160cf8aeeaf0a437e6913e6870000082f49d00000000008bn,
  generator: 2n,
});

const G1 = knownWeierstrass({
  name: "bw6_761.G1",
  baseField: Fq,
  scalarField: Fr,
  a: 0n,
  b: Fq.from(-1),
  cofactor:
    0xad1972339049ce762c77d5ac34cb12efc856a0853c9db94cc61c554757551c0c832ba4061000003b3de580000000007cn,
  generator: {
    x: 0x1075b020ea190c8b277ce98a477beaee6a0cfb7551b27f0ee05c54b85f56fc779017ffac15520ac11dbfcd294c2e746a17a54ce47729b905bd71fa0c9ea097103758f9a280ca27f6750dd0356133e82055928aca6af603f4088f3af66e5b43dn,
    y: 0x58b84e0a6fc574e6fd637b45cc2a420f952589884c9ec61a7348d2a2e573a3265909f1af7e0dbac5b8fa1771b5b806cc685d31717a4c55be3fb90b6fc2cdd49f9df141b3053253b2b08119cad0fb93ad1cb2be0b20d2a1bafc8f2db4e95363n,
  },
});

const G2 = knownWeierstrass({
  name: "bw6_761.G2",
  baseField: Fq,
  scalarField: Fr,
  a: 0n,
  b: 4n,
  cofactor:
    0xad1972339049ce762c77d5ac34cb12efc856a0853c9db94cc61c554757551c0c832ba4061000003b3de5800000000075n,
  generator: {
    x: 0x110133241d9b816c852a82e69d660f9d61053aac5a7115f4c06201013890f6d26b41c5dab3da268734ec3f1f09feb58c5bbcae9ac70e7c7963317a300e1b6bace6948cb3cd208d700e96efbc2ad54b06410cf4fe1bf995ba830c194cd025f1cn,
    y: 0x17c3357761369f8179eb10e4b6d2dc26b7cf9acec2181c81a78e2753ffe3160a1d86c80b95a59c94c97eb733293fef64f293dbd2c712b88906c170ffa823003ea96fcd504affc758aa2d3a3c5a02a591ec0594f9eac689eb70a16728c73b61n,
  },
});

/** BW6-761, as in ark-bw6-761. Its scalars are the coordinates of BLS12-377. */
export const bw6_761 = bw6Curve({
  name: "bw6_761",
  xi: -4n,
  G1,
  G2,
  x: 0x8508c00000000001n,
  loopCount: {
    "0.4":
      "+00+00000-0-0+000+0+0-0+00+000-0+0-00-000+00-0000-0-0000000000+000+0+00+000+000+0-0000-0+0-00+00+00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000-",
    "0.5":
      "+000+0+00+000+000+0-0000-0+0-00+00+0000000000000000000000000000+0000+0+0000+00+0-000000000000000000000000000000000000000000000-",
  },
  hardPart: [
    [-220, -263, -73, -314, -197, 269, 70, -103],
    [229, 34, -181, 452, -65, -445, 492, 77, -276, 103],
  ],
});

/** A point of `bw6_761.G1`. */
export type G1Point = Point<bigint>;

/** A point of `bw6_761.G2`, whose coordinates are in Fq too. */
export type G2Point = Point<bigint>;

/** A type that is declared for a `PairingCurve`, as it is on BW6-761: `OnBW6<Proof>`. */
export type OnBW6<T> = With<T, BW6Curve>;
