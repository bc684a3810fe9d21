/**
 * The random streams that generators are drawn from: ChaCha20, keyed by SHA3-512 of a label. That is what the
 * crate's code does, although its documentation says SHAKE256.
 */

import { asciiToBytes } from "@noble/curves/utils.js";
import { sha3_512 } from "@noble/hashes/sha3.js";
import { concatBytes } from "@noble/hashes/utils.js";
import { u32 } from "../../../codecs/types/integers.js";
import { ChaCha20Rng } from "../../algebra/random/seeded.js";
import type { Rng } from "../../algebra/rng.js";

/** The stream that ark-bulletproofs draws points from, so that nobody knows a relation among them. */
export function rngFromLabel(label: Uint8Array): Rng {
  return ChaCha20Rng.fromSeed(sha3_512(label).subarray(0, 32));
}

/** The stream of one party's G or H generators. */
export function chainRng(chain: "G" | "H", party: number): Rng {
  return rngFromLabel(concatBytes(asciiToBytes(`GeneratorsChain${chain}`), u32.serializeCompressed(party)));
}
