import { edwards } from "../algebra/groups/edwards.js";
import type { Point } from "../algebra/groups/group.js";
import { Fr, HOW_TO_CONVERT } from "./fields/baby-jubjub.js";
import { Fr as Fq } from "./fields/bn254.js";

const G = edwards({
  name: "ed_on_bn254.G",
  baseField: Fq,
  scalarField: Fr,
  a: 1n,
  d: 0x1575bd81821016c07a5fd2dee78446612498beee8e01a829736c2b06fb281473n,
  cofactor: 8n,
  generator: {
    x: 0x2b8cfd91b905cae31d41e7dedf4a927ee3bc429aad7e344d59d2810d82876c32n,
    y: 0x2aaa6c24a758209e90aced1f10277b762a7c1115dbc0e16ac276fc2c671a861fn,
  },
  sibling: { name: "babyjubjub.G", a: 168700n, advice: HOW_TO_CONVERT },
});

/** Baby Jubjub, as in ark-ed-on-bn254. It is scaled so that a = 1, so its x is not that of `babyjubjub`. */
export const ed_on_bn254 = Object.freeze({ name: "ed_on_bn254", Fq, Fr, G });

/** A point of `ed_on_bn254.G`. */
export type GPoint = Point<bigint>;
