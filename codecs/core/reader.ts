/** The cursor over bytes in memory, with the limits of one read. */
import { asBytes, type Bytes, type BytesLike } from "./arguments.js";
import { type CodecLike, opaqueCoreOf } from "./codec-like.js";
import { Cursor, limit } from "./cursor.js";
import { describe, type Failure, SerializationError } from "./errors.js";
import { heapShare, TYPED_ARRAY_BYTES } from "./heap.js";
import { Compress, type Format, READ_OPTIONS, type ReadMode, type ReadOptions, Validate } from "./modes.js";
import { warnOfTypos } from "./options.js";
import type { Packing } from "./packing.js";
import { Validation } from "./validation.js";

const MAX_ZERO_SIZED_ITEMS = 65_536;
const MAX_WORK_PER_BYTE = 16;
/** Any heap has room for this, so the engine is not asked for its size before. */
const SMALL_HEAP_BYTES = 1 << 23;
const CUT_SHORT = "The input is cut short, or has another type or compression mode";

/** The part of a core that a reader needs. */
interface Readable<T> {
  readonly defaultFormat?: Format | undefined;

  readonly name: string;
  read(reader: Reader): T;
}

/** @internal */
export function wantsValidation(validate: Validate): boolean {
  if (validate === Validate.Yes || validate === Validate.No) return validate === Validate.Yes;
  throw new TypeError(`expected Validate.Yes or Validate.No, found ${describe(validate)}`);
}

/** @internal The little-endian 32 bits at `at`, as a signed number. A DataView costs more than a small read. */
export function int32At(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

/**
 * A position in bytes. Each read from it consumes exactly one value and leaves the rest, and a read that
 * fails consumes nothing.
 */
export class Reader extends Cursor {
  /** Whether the read in progress accepts only bytes that serialize back to themselves. */
  strict = false;
  /** @internal */
  readonly input: Uint8Array;
  /** @internal Index into `input`. */
  position = 0;
  /** @internal The offset of `input` in a longer stream. */
  base = 0;
  /** @internal */
  zeroSizedItemsLeft = MAX_ZERO_SIZED_ITEMS;
  /** @internal An estimate of the heap that the read has taken. Whoever repeats a part restores it, and `work`. */
  heapBytes = 0;
  /** @internal Undefined until the default is needed. */
  maxHeapBytes: number | undefined;
  /** @internal See `spendWork`. */
  work = 0;
  /** @internal */
  maxWorkPerByte = MAX_WORK_PER_BYTE;
  /** @internal The offset at which the read began. */
  start = 0;
  /** @internal What to settle when the read ends. Parts of an unchecked read can ask for validation too. */
  batch: Validation = new Validation();
  /** @internal Inside a validated `Vec` or set, where Rust checks even what a wrapper calls unchecked. */
  checksAll = false;

  constructor(input: BytesLike) {
    super();
    const bytes = asBytes(input);
    if (!bytes) {
      const advice =
        typeof input === "string" ? "Text goes to fromHex or fromBase64" : "Bytes go in new Uint8Array(...)";
      throw new TypeError(`expected a Uint8Array or a Reader, found ${describe(input)}. ${advice}`);
    }
    this.input = bytes;
  }

  /** Bytes consumed so far. */
  get offset(): number {
    return this.base + this.position;
  }

  /** Bytes not yet consumed. */
  get remaining(): number {
    return this.input.length - this.position;
  }

  /** Whether the read in progress validates. */
  get validate(): Validate {
    return this.isActive && !this.validation ? Validate.No : Validate.Yes;
  }

  /** Reads one value: inside a custom codec in the mode of the read in progress, else compressed and checked. */
  read<T>(codec: CodecLike<T>): T {
    const core = opaqueCoreOf(codec) as Readable<T>;
    return this.run(core, this.isActive ? this.compress : Compress.Yes, this.validate, undefined, false);
  }

  /** Consumes `length` bytes and returns a copy of them. */
  readBytes(length: number): Bytes {
    if (!Number.isInteger(length) || length < 0) {
      this.fail("InvalidData", `expected a byte count, found ${describe(length)}`);
    }
    this.spendHeap(TYPED_ARRAY_BYTES + Math.min(length, 64));
    return new Uint8Array(this.take(length, "the value"));
  }

  /** @internal Starts a read. */
  begin(
    compress: Compress,
    validate: Validate,
    options: ReadOptions | undefined,
    defaultFormat?: Format,
  ): void {
    warnOfTypos(options, READ_OPTIONS);
    this.configure(compress, options, defaultFormat);
    this.strict = Boolean(options?.strict);
    this.zeroSizedItemsLeft = limit("maxZeroSizedItems", options?.maxZeroSizedItems, MAX_ZERO_SIZED_ITEMS);
    this.maxHeapBytes = limit("maxHeapBytes", options?.maxHeapBytes, undefined);
    this.maxWorkPerByte = limit("maxWorkPerByte", options?.maxWorkPerByte, MAX_WORK_PER_BYTE);
    this.heapBytes = this.work = 0;
    this.start = this.offset;
    this.validation = wantsValidation(validate) ? this.batch : undefined;
    this.isActive = true;
  }

  /** @internal A public read. With `isWhole`, the value must end where the input does. */
  run<T>(
    core: Readable<T>,
    compress: Compress,
    validate: Validate,
    options: ReadOptions | undefined,
    isWhole: boolean,
  ): T {
    if (this.isActive) {
      const batch = this.validation ?? this.batch;
      const mark = batch.mark();
      const part = this.inMode(core, compress, validate, options);
      this.afterPart?.(batch, mark);
      return part;
    }
    const start = this.position;
    this.begin(compress, validate, options, core.defaultFormat);
    try {
      const value = this.#parse(core);
      if (isWhole && this.remaining > 0) this.failTrailing(core.name);
      this.batch.settle();
      return value;
    } catch (cause) {
      const error = this.escaping(cause);
      this.position = start;
      throw error;
    } finally {
      this.isActive = this.checksAll = false;
      this.depth = 0;
      this.validation = undefined;
      if (!isWhole) this.batch = new Validation();
    }
  }

  /** @internal Reads a part in a mode of its own. It keeps the path, the limits and the batch of the whole. */
  inMode<T>(core: Readable<T>, compress: Compress, validate: Validate, options?: ReadOptions): T {
    const { position, depth, compress: outerCompress, format, strict, validation, checksAll } = this;
    const batch = validation ?? this.batch;
    const mark = batch.mark();
    warnOfTypos(options, READ_OPTIONS);
    try {
      this.setMode(compress, options?.format ?? format);
      this.strict ||= Boolean(options?.strict);
      this.validation = wantsValidation(validate) ? batch : undefined;
      this.checksAll &&= validate === Validate.Yes;
      return core.read(this);
    } catch (cause) {
      const error = this.escaping(cause);
      this.position = position;
      this.depth = depth;
      batch.rollBack(mark);
      throw error;
    } finally {
      this.compress = outerCompress;
      this.format = format;
      this.strict = strict;
      this.validation = validation;
      this.checksAll = checksAll;
    }
  }

  /** @internal Whether `length` more bytes follow. A stream can tell that sooner than it knows `remaining`. */
  has(length: number): boolean {
    return length <= this.input.length - this.position;
  }

  /** @internal Decodes a run that was just taken. A stream has that done in its workers. */
  decode<T>(packing: Packing<T>, wire: Uint8Array, records: Uint8Array, mode: ReadMode): Failure | undefined {
    return packing.decode(wire, records, mode);
  }

  /** @internal Consumes `length` bytes of `what` and returns their index in `input`. */
  advance(length: number, what: string): number {
    const start = this.position;
    if (length > this.input.length - start) this.failShort(length, what);
    this.position = start + length;
    return start;
  }

  /** @internal Consumes `length` bytes of `what` and returns them without copying. */
  take(length: number, what: string): Uint8Array {
    return this.input.subarray(this.advance(length, what), this.position);
  }

  /** @internal The bytes from `offset` up to here, without copying. */
  consumedSince(offset: number): Uint8Array {
    return this.input.subarray(offset - this.base, this.position);
  }

  /** @internal Reads a u64 count, and refuses it unless that many items of `itemSize` bytes can follow. */
  readCount(itemSize: number): number {
    const at = this.advance(8, "a count");
    const low = int32At(this.input, at) >>> 0;
    const high = int32At(this.input, at + 4) >>> 0;
    // Inexact above 2^53, where it is refused in any case.
    const count = high === 0 ? low : low + high * 2 ** 32;
    this.spendHeap(48);
    if (itemSize === 0) this.spendZeroSized(count, this.base + at);
    else if (!this.has(count * itemSize)) {
      const found = `found a count of ${(BigInt(high) << 32n) + BigInt(low)} items of at least ${itemSize} bytes`;
      this.fail(
        "UnexpectedEnd",
        `${found}, but only ${this.remaining} bytes follow. ${CUT_SHORT}`,
        this.base + at,
      );
    }
    return count;
  }

  /** @internal Counts items that take no bytes, which the input's length cannot limit. */
  spendZeroSized(count: number, offset: number): void {
    // Rust counts the items of a sequence in an i32.
    if (count > this.zeroSizedItemsLeft || count >= 2 ** 31) {
      const reason = `found ${count} items that take no bytes; maxZeroSizedItems raises the limit`;
      this.fail("LimitExceeded", reason, offset);
    }
    this.zeroSizedItemsLeft -= count;
  }

  /** @internal */
  override spendHeap(bytes: number): void {
    this.heapBytes += bytes;
    if (this.heapBytes <= (this.maxHeapBytes ?? SMALL_HEAP_BYTES)) return;
    this.maxHeapBytes ??= heapShare();
    if (this.heapBytes <= this.maxHeapBytes) return;
    const reason = `the value needs more than ${this.maxHeapBytes} bytes of heap; maxHeapBytes raises the limit`;
    this.fail("LimitExceeded", reason);
  }

  #parse<T>(core: Readable<T>): T {
    try {
      return core.read(this);
    } catch (error) {
      // A user's function may have choked on a part that still awaits validation, which is the better answer.
      if (error instanceof SerializationError && "cause" in error) this.batch.settle();
      throw error;
    }
  }

  /** @internal Reports that `length` bytes of `what` do not follow. */
  protected failShort(length: number, what: string): never {
    const reason = `expected ${length} bytes of ${what}, but the input ends after ${this.remaining}`;
    this.fail("UnexpectedEnd", `${reason}. ${CUT_SHORT}`);
  }

  /** @internal Reports that `found` more bytes follow the value of type `name`. */
  failTrailing(name: string, found: number | string = this.remaining): never {
    const mode = this.compress === Compress.Yes ? "be uncompressed or " : "";
    const reason = `expected the input to end after ${name}, found ${found} more bytes`;
    this.fail(
      "TrailingBytes",
      `${reason}. It may ${mode}have another type; to read only its start, pass a Reader`,
    );
  }
}
