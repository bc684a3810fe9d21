import { bytesToHex } from "@noble/hashes/utils.js";
import { isBytes, limit } from "../../../codecs/core/cursor.js";
import { describe, SerializationError } from "../../../codecs/core/errors.js";
import type { Operation } from "../../parallel/operation.js";
import { createSha256, type Digest } from "../../parallel/platform.js";
import type { StreamReadOptions } from "../options.js";
import type { Input } from "./source.js";

/** How much of a stream is read, after an error is certain, only to word it. A stream may never end. */
const MAX_SURVEY_BYTES = 2 ** 30;

/** The error for more bytes than the caller allows. */
export function tooManyBytes(maxBytes: number, found: number | "more"): SerializationError {
  const reason = `expected at most ${maxBytes} bytes, found ${found}; maxBytes raises the limit`;
  return new SerializationError("LimitExceeded", reason, { offset: maxBytes });
}

function pinnedHex(sha256: string | Uint8Array): string {
  const hex = isBytes(sha256) ? bytesToHex(sha256) : sha256;
  const digits = typeof hex === "string" && /^\s*(?:0x)?([\da-f]{64})\s*$/i.exec(hex);
  if (!digits) throw new TypeError(`sha256 must be 64 hex digits or 32 bytes, found ${describe(sha256)}`);
  return digits[1].toLowerCase();
}

/** A sliding window over an input. It hashes and counts what passes, and grows only as bytes arrive. */
export class Feed {
  /** The offset of the window in the input. */
  offset = 0;
  /** The input's length, once it is known. */
  total: number | undefined;
  readonly #input: Input;
  readonly #operation: Operation;
  readonly #maxBytes: number;
  readonly #pin: { readonly hex: string; readonly digest: Digest } | undefined;
  #buffer = new Uint8Array(0);
  #start = 0;
  #end = 0;
  /** The offset of the input's next chunk. */
  #received = 0;

  constructor(input: Input, operation: Operation, { maxBytes, sha256 }: StreamReadOptions) {
    this.#input = input;
    this.#operation = operation;
    this.#maxBytes = limit("maxBytes", maxBytes, Infinity);
    if (sha256 !== undefined) this.#pin = { hex: pinnedHex(sha256), digest: createSha256() };
    this.total = input.size;
    if (input.size !== undefined && input.size > this.#maxBytes)
      throw tooManyBytes(this.#maxBytes, input.size);
  }

  /** Valid until the next `fill` or `moveTo`. */
  get window(): Uint8Array {
    return this.#buffer.subarray(this.#start, this.#end);
  }

  /** How many bytes the input is known to have at least. */
  get proven(): number {
    return this.total ?? this.#received;
  }

  /** Extends the window to the offset `end`, or else to the end of the input. */
  async fill(end: number): Promise<void> {
    while (this.#received < end && this.#received !== this.total) this.#append(await this.#next());
  }

  /** Moves the window's start forward to `offset`, or else to the end of the input. */
  async moveTo(offset: number): Promise<void> {
    if (offset > this.#received) {
      this.#start = this.#end = 0;
      // What is pinned must all be hashed, and so be read.
      if (this.#input.seek && !this.#pin) {
        this.#received = Math.min(offset, this.total ?? offset);
        this.#input.seek(this.#received);
      }
      while (this.#received < offset && this.#received !== this.total) {
        const chunk = await this.#next();
        if (this.#received > offset) this.#append(chunk.subarray(offset - this.#received));
      }
    }
    this.offset = Math.min(offset, this.#received);
    this.#start = this.#end - (this.#received - this.offset);
  }

  /** Finds out, within reason, whether the input reaches `end`. The window is lost. */
  async survey(end: number): Promise<void> {
    const reach = Math.min(end, this.#received + MAX_SURVEY_BYTES);
    if (this.total === undefined && reach > this.#received) await this.moveTo(reach);
  }

  /** Reads to the end if a digest is pinned, and throws unless it matches. */
  async confirmDigest(): Promise<void> {
    if (!this.#pin) return;
    await this.survey(Infinity);
    if (this.total === undefined) return;
    await this.moveTo(this.total);
    const found = bytesToHex(this.#pin.digest.digest());
    if (found === this.#pin.hex) return;
    const reason = `expected the SHA-256 ${this.#pin.hex}, found ${found}. The input is damaged, or is another file`;
    throw new SerializationError("ChecksumMismatch", reason);
  }

  async #next(): Promise<Uint8Array> {
    try {
      await this.#operation.pause();
      const chunk = await this.#operation.wait(this.#input.read());
      if (!chunk) this.total = this.#received;
      else {
        this.#received += chunk.length;
        if (this.#received > this.#maxBytes) throw tooManyBytes(this.#maxBytes, "more");
        this.#pin?.digest.update(chunk);
      }
      return chunk ?? new Uint8Array(0);
    } catch (error) {
      // No more can be learned from this input, so nothing may replace this error.
      this.#operation.stop(error);
      throw error;
    }
  }

  #append(chunk: Uint8Array): void {
    if (this.#end + chunk.length > this.#buffer.length) {
      const held = this.window;
      const needed = held.length + chunk.length;
      if (1.5 * needed > this.#buffer.length) this.#buffer = new Uint8Array(2 * needed);
      this.#buffer.set(held);
      this.#start = 0;
      this.#end = held.length;
    }
    this.#buffer.set(chunk, this.#end);
    this.#end += chunk.length;
  }
}
