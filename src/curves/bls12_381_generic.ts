import type { Fp2 } from "../algebra/fields/field.js";
import type { Group, Point, WeierstrassParameters } from "../algebra/groups/group.js";
import { weierstrass } from "../algebra/groups/weierstrass.js";
import { pairingCurve } from "../algebra/pairing/degree-12.js";
import { bls12_381 } from "./bls12_381.js";

function inGenericLayout<F>(group: Group<F>, name: string): Group<F> {
  return weierstrass({ ...(group.parameters as WeierstrassParameters<F>), name, layout: "generic" });
}

const G1 = inGenericLayout(bls12_381.G1, "bls12_381_generic.G1");
const G2 = inGenericLayout(bls12_381.G2, "bls12_381_generic.G2");

/** BLS12-381 in arkworks' generic little-endian layout, as ark-test-curves writes it. */
export const bls12_381_generic = pairingCurve({ ...bls12_381.parameters, name: "bls12_381_generic", G1, G2 });

/** A point of `bls12_381_generic.G1`. */
export type G1Point = Point<bigint>;

/** A point of `bls12_381_generic.G2`. */
export type G2Point = Point<Fp2>;
