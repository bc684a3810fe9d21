/** Rust's seeded generators, which are ChaCha keystreams. */

import { chacha12, chacha20 } from "@noble/ciphers/chacha.js";
import { type BytesLike, requireBytes } from "../../../codecs/core/arguments.js";
import { describe } from "../../../codecs/core/errors.js";
import type { Rng } from "../rng.js";
import { BUFFER_BYTES, BufferedRng } from "./buffered.js";

const SEED_BYTES = 32;
const BLOCK_BYTES = 64;

/** Rust's `SeedableRng`: makes generators whose whole output follows from a seed. */
export interface SeedableRng {
  /** From 32 bytes. */
  fromSeed(seed: BytesLike): Rng;
  /** From a 64-bit number, which is too little to keep a secret. */
  seedFromU64(seed: bigint | number): Rng;
}

/** Stretches a number as rand_core 0.6 does, with O'Neill's PCG32 (XSH RR). */
function expandSeed(seed: bigint | number): Uint8Array {
  const isInteger = typeof seed === "bigint" || Number.isSafeInteger(seed);
  if (!isInteger || seed < 0 || seed >= 2n ** 64n) {
    throw new RangeError(`expected a seed from 0 to 2^64 - 1, found ${describe(seed)}`);
  }
  const words = new DataView(new ArrayBuffer(SEED_BYTES));
  let state = BigInt(seed);
  for (let at = 0; at < SEED_BYTES; at += 4) {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 11634580027462260723n);
    const word = Number(BigInt.asUintN(32, ((state >> 18n) ^ state) >> 27n));
    const rotation = Number(state >> 59n);
    words.setUint32(at, (word >>> rotation) | (word << (32 - rotation)), true);
  }
  return new Uint8Array(words.buffer);
}

function keystream(cipher: typeof chacha20): SeedableRng {
  function fromSeed(seed: BytesLike): Rng {
    const key = Uint8Array.from(requireBytes("the seed", seed));
    if (key.length !== SEED_BYTES) {
      throw new RangeError(`expected a seed of ${SEED_BYTES} bytes, found ${key.length}`);
    }
    const nonce = new Uint8Array(12);
    let block = 0;
    return new BufferedRng((buffer) => {
      cipher(key, nonce, buffer.fill(0), buffer, block);
      block += BUFFER_BYTES / BLOCK_BYTES;
    });
  }
  return { fromSeed, seedFromU64: (seed) => fromSeed(expandSeed(seed)) };
}

/** rand 0.8's `StdRng`, which is ChaCha with 12 rounds. */
export const StdRng: SeedableRng = /* @__PURE__ */ keystream(chacha12);

/** rand_chacha's `ChaCha20Rng`, also known there as `ChaChaRng`. */
export const ChaCha20Rng: SeedableRng = /* @__PURE__ */ keystream(chacha20);

/** A new generator at the start of ark-std's `test_rng` stream. Everyone knows its output. */
export function testRng(): Rng {
  const seed = new Uint8Array(SEED_BYTES);
  seed.set([1, 0, 0, 0, 23, 0, 0, 0, 200, 1, 0, 0, 210, 30, 0, 0]);
  return StdRng.fromSeed(seed);
}
