/**
 * Turns a source of random bytes into an `Rng`. It consumes words as Rust does, so equal seeds give equal
 * values.
 */

import type { Rng } from "../rng.js";

/** Bytes drawn at a time: enough that the cost of a call to the source disappears. */
export const BUFFER_BYTES = 1024;

/** Hands out a stream of bytes as 32-bit little-endian words, in the way of rand_core's `BlockRng`. */
export class BufferedRng implements Rng {
  readonly #buffer = new Uint8Array(BUFFER_BYTES);
  readonly #view = new DataView(this.#buffer.buffer);
  readonly #source: (buffer: Uint8Array<ArrayBuffer>) => void;
  #position = BUFFER_BYTES;

  /** `source` overwrites its argument with the next bytes of the stream. */
  constructor(source: (buffer: Uint8Array<ArrayBuffer>) => void) {
    this.#source = source;
  }

  nextU32(): number {
    if (this.#position === BUFFER_BYTES) this.#refill();
    const word = this.#view.getUint32(this.#position, true);
    // What was handed out may be a secret by now, so no copy stays behind.
    this.#view.setUint32(this.#position, 0);
    this.#position += 4;
    return word;
  }

  nextU64(): bigint {
    const at = this.#position;
    if (at + 8 > BUFFER_BYTES) return BigInt(this.nextU32()) | (BigInt(this.nextU32()) << 32n);
    const value = this.#view.getBigUint64(at, true);
    this.#view.setFloat64(at, 0);
    this.#position = at + 8;
    return value;
  }

  /** Like Rust, drops the rest of a partly used word. */
  fillBytes(destination: Uint8Array): void {
    for (let filled = 0; filled < destination.length; ) {
      if (this.#position === BUFFER_BYTES) this.#refill();
      const start = this.#position;
      const length = Math.min(destination.length - filled, BUFFER_BYTES - start);
      destination.set(this.#buffer.subarray(start, start + length), filled);
      this.#position = start + 4 * Math.ceil(length / 4);
      this.#buffer.fill(0, start, this.#position);
      filled += length;
    }
  }

  #refill(): void {
    this.#source(this.#buffer);
    this.#position = 0;
  }
}
