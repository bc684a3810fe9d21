/** Merlin 3.0: labelled messages in, challenges out, each framed by its label and its length. */

import { asBytes, type Bytes, type BytesLike, requireInteger } from "../../codecs/core/arguments.js";
import { codecOf } from "../../codecs/core/codec.js";
import type { CodecLike } from "../../codecs/core/codec-like.js";
import { describe } from "../../codecs/core/errors.js";
import { Compress } from "../../codecs/core/modes.js";
import { u64 } from "../../codecs/types/integers.js";
import { string } from "../../codecs/types/string.js";
import type { PrimeField } from "../algebra/fields/field.js";
import { secureRng } from "../algebra/random/secure.js";
import { ChaCha20Rng } from "../algebra/random/seeded.js";
import type { Rng } from "../algebra/rng.js";
import { Strobe } from "./strobe.js";

const MAX_LENGTH = 2 ** 32 - 1;
const SEED_BYTES = 32;

/** Text stands for its UTF-8, as in Rust's `b"label"`. */
function bytesOf(name: string, value: string | BytesLike): Uint8Array {
  const bytes = typeof value === "string" ? string.serializeCompressed(value).subarray(8) : asBytes(value);
  if (bytes) return bytes;
  throw new TypeError(`expected ${name} as a string or a Uint8Array, found ${describe(value)}`);
}

/** A length as a little-endian u32. */
function lengthBytes(length: number): Uint8Array {
  requireInteger("the length", length, 0, MAX_LENGTH);
  return Uint8Array.of(length, length >>> 8, length >>> 16, length >>> 24);
}

/** Makes a prover's private randomness from a transcript, its secrets and fresh random bytes. */
export interface TranscriptRngBuilder {
  /** Mixes in a secret. */
  rekeyWithWitnessBytes(label: string | BytesLike, witness: BytesLike): TranscriptRngBuilder;
  /** Mixes in 32 bytes of `rng`. As in Rust, the stream depends on the sizes of the draws. */
  finalize(rng?: Rng): Rng;
}

function rngFrom(strobe: Strobe): Rng {
  const word = new Uint8Array(8);
  const half = word.subarray(0, 4);
  const view = new DataView(word.buffer);
  function fillBytes(destination: Uint8Array): void {
    strobe.metaAd(lengthBytes(destination.length));
    strobe.prf(destination);
  }
  return {
    fillBytes,
    nextU32() {
      fillBytes(half);
      return view.getUint32(0, true);
    },
    nextU64() {
      fillBytes(word);
      return view.getBigUint64(0, true);
    },
  };
}

function rngBuilder(strobe: Strobe): TranscriptRngBuilder {
  const builder: TranscriptRngBuilder = {
    rekeyWithWitnessBytes(label, witness) {
      const bytes = asBytes(witness);
      // It is a secret, so the message does not show it.
      if (!bytes) throw new TypeError("expected the witness as a Uint8Array");
      strobe.metaAd(bytesOf("the label", label), lengthBytes(bytes.length));
      strobe.key(bytes);
      return builder;
    },
    finalize(rng = secureRng) {
      const seed = new Uint8Array(SEED_BYTES);
      rng.fillBytes(seed);
      const keyed = strobe.clone();
      keyed.metaAd(bytesOf("the label", "rng"));
      keyed.key(seed);
      return rngFrom(keyed);
    },
  };
  return builder;
}

/** A Merlin transcript. Each challenge depends on every label, message and challenge before it. */
export class Transcript {
  readonly #strobe: Strobe;

  private constructor(strobe: unknown) {
    if (!(strobe instanceof Strobe)) throw new TypeError("make a transcript with Transcript.create(label)");
    this.#strobe = strobe;
  }

  /** Starts a transcript. The label names your protocol, and keeps its proofs from passing in any other. */
  static create(label: string | BytesLike): Transcript {
    const transcript = new Transcript(Strobe.create("Merlin v1.0"));
    transcript.appendMessage("dom-sep", bytesOf("the label", label));
    return transcript;
  }

  /** Appends a value's canonical bytes as one message. Points are compressed by default. */
  append<T>(
    label: string | BytesLike,
    codec: CodecLike<T>,
    value: T,
    compress: Compress = Compress.Yes,
  ): void {
    this.appendMessage(label, codecOf(codec).serializeWithMode(value, compress));
  }

  /** Appends bytes, or the UTF-8 of a text. */
  appendMessage(label: string | BytesLike, message: string | BytesLike): void {
    const bytes = bytesOf("the message", message);
    this.#strobe.metaAd(bytesOf("the label", label), lengthBytes(bytes.length));
    this.#strobe.ad(bytes);
  }

  /** Appends a number as 8 little-endian bytes. */
  appendU64(label: string | BytesLike, value: bigint | number): void {
    this.append(label, u64, Number.isSafeInteger(value) ? BigInt(value) : (value as bigint));
  }

  /** A challenge of `length` bytes. */
  challengeBytes(label: string | BytesLike, length: number): Bytes {
    const frame = [bytesOf("the label", label), lengthBytes(length)];
    const challenge = new Uint8Array(length);
    this.#strobe.metaAd(...frame);
    this.#strobe.prf(challenge);
    return challenge;
  }

  /** A uniform challenge in `field`, as ark-bulletproofs draws it: 32 bytes seed ChaCha20 for one `rand`. */
  challengeScalar(label: string | BytesLike, field: PrimeField): bigint {
    if (typeof field?.rand !== "function") throw new TypeError(`expected a field, found ${describe(field)}`);
    return field.rand(ChaCha20Rng.fromSeed(this.challengeBytes(label, SEED_BYTES)));
  }

  /** A transcript in the same state, which goes its own way from here. */
  clone(): Transcript {
    return new Transcript(this.#strobe.clone());
  }

  /** Forks the transcript into a source of blinding factors. The transcript itself does not change. */
  buildRng(): TranscriptRngBuilder {
    return rngBuilder(this.#strobe.clone());
  }
}

/** @internal Throws unless `value` is a transcript. */
export function requireTranscript(value: Transcript): void {
  if (typeof value?.challengeBytes === "function") return;
  throw new TypeError(`expected a transcript from Transcript.create(label), found ${describe(value)}`);
}
