/** The four operations of STROBE-128 v1.0.2 that Merlin uses, as a duplex over Keccak-f[1600]. */

import { asciiToBytes } from "@noble/curves/utils.js";
import { keccakP } from "@noble/hashes/sha3.js";
import { swap32IfBE } from "@noble/hashes/utils.js";

/** The bytes of the state that data passes through. The two after them take the padding. */
const RATE = 166;

// An operation is named by its flags: inbound 1, application 2, cipher 4 and meta 16.
const AD = 2;
const META_AD = 18;
const KEY = 6;
const PRF = 7;

/** @internal */
export class Strobe {
  readonly #words = new Uint32Array(50);
  readonly #state = new Uint8Array(this.#words.buffer);
  #position = 0;
  /** One past where the current operation began, or 0 if that was in an earlier block. */
  #begin = 0;

  static create(protocol: string): Strobe {
    const strobe = new Strobe();
    strobe.#state.set([1, RATE + 2, 1, 0, 1, 96, ...asciiToBytes("STROBEv1.0.2")]);
    strobe.#permute();
    strobe.metaAd(asciiToBytes(protocol));
    return strobe;
  }

  clone(): Strobe {
    const copy = new Strobe();
    copy.#words.set(this.#words);
    copy.#position = this.#position;
    copy.#begin = this.#begin;
    return copy;
  }

  /** Absorbs framing, which may come in several parts. */
  metaAd(...parts: Uint8Array[]): void {
    this.#start(META_AD);
    for (const part of parts) for (const byte of part) this.#absorb(byte);
  }

  /** Absorbs a message. */
  ad(data: Uint8Array): void {
    this.#start(AD);
    for (const byte of data) this.#absorb(byte);
  }

  /** Overwrites the state with a secret. */
  key(data: Uint8Array): void {
    this.#startInNewBlock(KEY);
    for (const byte of data) this.#exchange(byte);
  }

  /** Fills `destination` with bytes that depend on all that came before. */
  prf(destination: Uint8Array): void {
    this.#startInNewBlock(PRF);
    for (let i = 0; i < destination.length; i++) destination[i] = this.#exchange(0);
  }

  #start(flags: number): void {
    const previous = this.#begin;
    this.#begin = this.#position + 1;
    this.#absorb(previous);
    this.#absorb(flags);
  }

  #startInNewBlock(flags: number): void {
    this.#start(flags);
    if (this.#position > 0) this.#endBlock();
  }

  #absorb(byte: number): void {
    this.#exchange(this.#state[this.#position] ^ byte);
  }

  /** Puts `byte` in the next place of the state, and returns what was there. */
  #exchange(byte: number): number {
    const old = this.#state[this.#position];
    this.#state[this.#position++] = byte;
    if (this.#position === RATE) this.#endBlock();
    return old;
  }

  #endBlock(): void {
    this.#state[this.#position] ^= this.#begin;
    this.#state[this.#position + 1] ^= 0x04;
    this.#state[RATE + 1] ^= 0x80;
    this.#permute();
    this.#position = this.#begin = 0;
  }

  #permute(): void {
    swap32IfBE(this.#words);
    keccakP(this.#words);
    swap32IfBE(this.#words);
  }
}
