/**
 * `arkwire/algebra`: fields, groups, pairings and randomness, for any parameters. Single elements are bigints
 * and plain objects; work on many of them runs in a machine, which is generated WebAssembly or its bigint
 * twin.
 */

export { type CubicParameters, cubicField } from "./fields/cubic.js";
export type { ExtensionParameters } from "./fields/extension.js";
export type {
  Cubic,
  CubicField,
  Field,
  Fp2,
  Fp6,
  Fp12,
  PrimeField,
  Quadratic,
  QuadraticField,
} from "./fields/field.js";
export { type PrimeFieldParameters, primeField } from "./fields/prime.js";
export { quadraticField } from "./fields/quadratic.js";
export { type SmallFieldParameters, smallField } from "./fields/small.js";
export { edwards } from "./groups/edwards.js";
export type { EdwardsParameters, Group, Point, WeierstrassParameters } from "./groups/group.js";
export { weierstrass } from "./groups/weierstrass.js";
export type {
  Pairing,
  PairingCurve,
  PreparedG2,
  PrepareOptions,
  TargetGroup,
} from "./pairing/pairing-curve.js";
export { randomBool } from "./random/bool.js";
export { secureRng } from "./random/secure.js";
export { ChaCha20Rng, type SeedableRng, StdRng, testRng } from "./random/seeded.js";
export type { Rng } from "./rng.js";
