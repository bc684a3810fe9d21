/** The options that streams and files share, and the sizes at which a read changes its method. */

import { SerializationError } from "../../codecs/core/errors.js";
import type { Compress, ReadOptions, Validate, WriteOptions } from "../../codecs/core/modes.js";
import { READ_OPTIONS, WRITE_OPTIONS } from "../../codecs/core/modes.js";
import type { ExecutorTuning, WorkerOptions } from "../parallel/options.js";

/** @internal The keys of {@link StreamWriteOptions}. */
export const STREAM_WRITE_OPTIONS: readonly string[] = [
  ...WRITE_OPTIONS,
  "compress",
  "maxBytes",
  "onProgress",
  "signal",
];

/** @internal The keys of {@link StreamReadOptions}. */
export const STREAM_READ_OPTIONS: readonly string[] = [
  ...STREAM_WRITE_OPTIONS,
  ...READ_OPTIONS,
  "validate",
  "sha256",
  "take",
  "workers",
  "workerUrl",
];

/** @internal The error for more bytes than the caller allows. */
export function tooManyBytes(maxBytes: number, found: number | "more"): SerializationError {
  const reason = `expected at most ${maxBytes} bytes, found ${found}; maxBytes raises the limit`;
  return new SerializationError("LimitExceeded", reason, { offset: maxBytes });
}

/** How far a read or a write has come. */
export interface Progress {
  /** Bytes done. It never falls, and a point that is decoded but not yet validated counts half. */
  readonly bytes: number;
  /** Bytes in all. Undefined while a stream's length is unknown. */
  readonly total: number | undefined;
  /** How many workers have delivered results. It stays 0 if all work is done on the calling thread. */
  readonly workers: number;
}

/** Options of every asynchronous read and write. */
export interface TransferOptions {
  /** The default is `Compress.Yes`. */
  compress?: Compress;
  /** More bytes than this are a `LimitExceeded` error. There is no limit by default. */
  maxBytes?: number;
  /** Called as the work goes on, and last with `bytes` equal to `total`: in a read, once all is validated. */
  onProgress?(progress: Progress): void;
  /** Stops the work. The promise is rejected with the signal's reason. */
  signal?: AbortSignal;
}

/** Options of asynchronous reads. */
export interface StreamReadOptions extends ReadOptions, TransferOptions, WorkerOptions {
  /** The default is `Validate.Yes`. */
  validate?: Validate;
  /** The digest that the whole input must have, as hex or bytes. No value is returned before it is confirmed. */
  sha256?: string | Uint8Array | ArrayBuffer;
  /**
   * For the path of a vector, map or set, such as `"powersOfG"`, how many of its first items to read, or which
   * range. The others are skipped, and invariants are tested on the shortened value.
   */
  take?: Readonly<Record<string, number | { readonly start: number; readonly end: number }>>;
  /** @internal Smaller sizes, so that tests reach every path with small values. */
  tuning?: Partial<Tuning & ExecutorTuning>;
}

/** Options of asynchronous writes. */
export interface StreamWriteOptions extends WriteOptions, TransferOptions {}

/** @internal The sizes at which a read changes its method. None of them changes its result. */
export interface Tuning {
  /** A value of up to this many bytes is read in one synchronous call. */
  readonly windowBytes: number;
  /** How far ahead the points inside a sequence's items are decompressed. */
  readonly aheadBytes: number;
  /** Fewer points than this are decoded where they are met, and not in chunks of their own. */
  readonly workerPoints: number;
  /** A long vector is decoded in chunks of at most this many bytes. */
  readonly chunkBytes: number;
  /** Bytes of records in one worker's subgroup test. More make a point cheaper and the worker larger. */
  readonly batchBytes: number;
  /** An observed read lets go of a vector that has more bytes than this. */
  readonly keepBytes: number;
}

/** @internal */
export const TUNING: Tuning = {
  windowBytes: 1 << 13,
  aheadBytes: 1 << 19,
  workerPoints: 1024,
  chunkBytes: 3 << 17,
  batchBytes: 12 << 20,
  keepBytes: 1 << 20,
};
