/** ark-ff 0.6's `SmallFp`: a prime field in one machine word, whose bytes are its Montgomery form. */

import { invert } from "@noble/curves/abstract/modular.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import { secureRng } from "../random/secure.js";
import type { Rng } from "../rng.js";
import type { PrimeField } from "./field.js";
import { factorOut, jacobi } from "./integers.js";
import { checkModulusAndGenerator, knownPrimeField, type PrimeFieldParameters, sampling } from "./prime.js";

/** What `#[derive(SmallFpConfig)]` takes. */
export interface SmallFieldParameters {
  /** The field's name in messages. */
  name?: string;
  /** An odd prime below 2^64. */
  modulus: bigint;
  /** A generator of the multiplicative group. It fixes the roots of unity. */
  generator: bigint;
}

/** The derive declares the subgroup of the first of 3, 5 and 7 that has one. */
function smallSubgroupOf(p: bigint): PrimeFieldParameters["smallSubgroup"] {
  return [3, 5, 7]
    .map((base) => ({ base, adicity: factorOut(p - 1n, BigInt(base)).adicity }))
    .find(({ adicity }) => adicity > 0);
}

/**
 * The field of `define_field!` or `#[derive(SmallFpConfig)]`. Its values are plain, as those of `primeField` are, but
 * it writes x·2^k mod p, where p has k bits. Bad parameters are a RangeError.
 */
export function smallField(parameters: SmallFieldParameters): PrimeField {
  warnOfTypos(parameters, ["name", "modulus", "generator"]);
  checkModulusAndGenerator(parameters);
  const { modulus: p, generator, name = `SmallFp_${p}` } = parameters;
  const bits = p.toString(2).length;
  const width = [8, 16, 32, 64].find((each) => bits <= each);
  if (!width) throw new RangeError(`a small field's modulus must be below 2^64, found ${p}. Use primeField`);
  const radix = (1n << BigInt(bits)) % p;
  let nonSquare = 2n;
  while (jacobi(nonSquare, p) !== -1) nonSquare++;

  /** Rust draws a plain value, and never zero. */
  function rand(rng: Rng = secureRng): bigint {
    for (;;) {
      const drawn = BigInt.asUintN(bits, width === 64 ? rng.nextU64() : BigInt(rng.nextU32()));
      if (drawn > 0n && drawn < p) return drawn;
    }
  }
  // From random bytes, Rust clears as many of 64 bits as its own integer has to spare.
  const { fromRandomBytesWithFlags } = sampling(p, bits, 64 - (width - bits));
  const montgomery = { radix, inverse: invert(radix, p) };
  return knownPrimeField(
    { name, modulus: p, generator, smallSubgroup: smallSubgroupOf(p), montgomery },
    { nonSquare, sampling: { rand, fromRandomBytesWithFlags } },
  );
}
