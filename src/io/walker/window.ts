/** A sliding window over an input. It hashes and counts what passes, and grows only as bytes arrive. */

import { bytesToHex } from "@noble/hashes/utils.js";
import { asBytes } from "../../../codecs/core/arguments.js";
import { limit } from "../../../codecs/core/cursor.js";
import { describe, SerializationError } from "../../../codecs/core/errors.js";
import { inBackground, type Operation } from "../../parallel/operation.js";
import { type StreamReadOptions, tooManyBytes } from "../options.js";
import { createSha256, type Digest } from "../sha256.js";
import type { Input } from "../stream/source.js";

/** How long a stream gets to deliver more than is needed, before what it has delivered is looked at. */
const TIMEOUT_MILLISECONDS = 50;
const TIMED_OUT = Symbol();

/** Reads at an offset start small, since the next seek may skip what they bring, and then grow. */
const [FIRST_READ_BYTES, MAX_READ_BYTES] = [1 << 12, 1 << 20];

function pinnedHex(sha256: unknown): string {
  const bytes = asBytes(sha256);
  const hex = bytes ? bytesToHex(bytes) : sha256;
  const digits = typeof hex === "string" && /^\s*(?:0x)?([\da-f]{64})\s*$/i.exec(hex);
  if (!digits) throw new TypeError(`sha256 must be 64 hex digits or 32 bytes, found ${describe(sha256)}`);
  return digits[1].toLowerCase();
}

export class Window {
  /** The offset of the window in the input. */
  offset = 0;
  /** The offset of the input's next chunk. */
  received = 0;
  /** The input's length, once it is known. */
  total: number | undefined;
  /** Awaited before each long wait for a stream, so that work which was put off does not wait with it. */
  onStall: (() => Promise<void>) | undefined;
  readonly #input: Input;
  readonly #operation: Operation;
  readonly #maxBytes: number;
  readonly #pin: { readonly hex: string; readonly digest: Digest } | undefined;
  #buffer = new Uint8Array(0);
  /** The index in the buffer of the offset `received`. */
  #end = 0;
  #pendingRead: Promise<Uint8Array | undefined> | undefined;
  #readBytes = FIRST_READ_BYTES;
  #filledAt = performance.now();

  constructor(input: Input, operation: Operation, { maxBytes, sha256 }: StreamReadOptions) {
    this.#input = input;
    this.#operation = operation;
    this.#maxBytes = limit("maxBytes", maxBytes, Infinity);
    if (sha256 !== undefined) this.#pin = { hex: pinnedHex(sha256), digest: createSha256() };
    this.total = input.size;
    if (input.size !== undefined && input.size > this.#maxBytes)
      throw tooManyBytes(this.#maxBytes, input.size);
  }

  /** The length, or what a server announced as long as that can be true. It is good only for a progress bar. */
  get expectedSize(): number | undefined {
    const size = this.total ?? this.#input.announcedSize ?? -1;
    return size >= this.received ? size : undefined;
  }

  /** Valid until the next `fill` or `moveTo`. */
  get bytes(): Uint8Array {
    return this.#buffer.subarray(this.#end - (this.received - this.offset), this.#end);
  }

  /** Extends the window to the offset `needed`, and on to `wanted` unless a stream is slow. The input may end first. */
  async fill(needed: number, wanted: number): Promise<void> {
    // A caller that repeats its work for each fill then spends no more than half its time on that.
    const delay = Math.max(TIMEOUT_MILLISECONDS, performance.now() - this.#filledAt);
    let timer: ReturnType<typeof setTimeout> | undefined;
    let timeout = this.#canSeek
      ? undefined
      : new Promise<typeof TIMED_OUT>((resolve) => (timer = setTimeout(resolve, delay, TIMED_OUT)));
    try {
      for (let end = Math.max(needed, wanted); this.received < end && this.received !== this.total; ) {
        if (!timeout || (await this.#operation.wait(Promise.race([timeout, this.#read()]))) !== TIMED_OUT) {
          this.#append(await this.#next());
          continue;
        }
        [end, timeout] = [needed, undefined];
        if (this.received < needed) await this.onStall?.();
      }
    } finally {
      clearTimeout(timer);
      this.#filledAt = performance.now();
    }
  }

  /** Moves the window's start to `offset`, or else to the end of the input. Only an input that seeks can go back. */
  async moveTo(offset: number): Promise<void> {
    // What is pinned must all be hashed, and so be read.
    if ((offset < this.offset || offset > this.received) && this.#canSeek && !this.#pin) {
      this.received = Math.min(offset, this.total ?? offset);
      this.#readBytes = FIRST_READ_BYTES;
    }
    while (this.received < offset && this.received !== this.total) {
      this.offset = this.received;
      await this.fill(this.received + 1, 0);
    }
    this.offset = Math.min(offset, this.received);
  }

  /** If a digest is pinned and the input's length is known, reads to the end and throws unless it matches. */
  async confirmDigest(): Promise<void> {
    if (!this.#pin || this.total === undefined) return;
    await this.moveTo(this.total);
    const found = bytesToHex(this.#pin.digest.digest());
    if (found === this.#pin.hex) return;
    const reason = `expected the SHA-256 ${this.#pin.hex}, found ${found}. The input is damaged, or is another file`;
    throw new SerializationError("ChecksumMismatch", reason);
  }

  get #canSeek(): boolean {
    return this.#input.size !== undefined;
  }

  #read(): Promise<Uint8Array | undefined> {
    const read = async () =>
      this.#input.read(this.received, Math.min(this.#readBytes, (this.total ?? 0) - this.received));
    this.#pendingRead ??= inBackground(read());
    return this.#pendingRead;
  }

  async #next(): Promise<Uint8Array> {
    await this.#operation.pause();
    const chunk = await this.#operation.wait(this.#read());
    this.#pendingRead = undefined;
    this.#readBytes = Math.min(4 * this.#readBytes, MAX_READ_BYTES);
    if (this.#canSeek && !chunk?.length)
      throw new Error(`the input shrank below its ${this.total} bytes while it was read`);
    if (!chunk) this.total = this.received;
    else if (this.received + chunk.length > this.#maxBytes) throw tooManyBytes(this.#maxBytes, "more");
    else this.#pin?.digest.update(chunk);
    return chunk ?? new Uint8Array(0);
  }

  #append(chunk: Uint8Array): void {
    if (this.#end + chunk.length > this.#buffer.length) {
      const held = this.bytes;
      const needed = held.length + chunk.length;
      if (1.5 * needed > this.#buffer.length) this.#buffer = new Uint8Array(2 * needed);
      this.#buffer.set(held);
      this.#end = held.length;
    }
    this.#buffer.set(chunk, this.#end);
    this.#end += chunk.length;
    this.received += chunk.length;
  }
}
