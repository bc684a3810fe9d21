import { ed_on_bls12_381_bandersnatch } from "../../src/curves/ed_on_bls12_381_bandersnatch.js";
import { ed_on_bn254 } from "../../src/curves/ed_on_bn254.js";
import { smallCurves } from "./small-curves.js";

/** The curves that programs run on, by the names that Rust and the fixtures know them by. */
export const CURVES = {
  ed_on_bn254: ed_on_bn254.G,
  bandersnatch: ed_on_bls12_381_bandersnatch.G,
  toy: smallCurves[4],
};
