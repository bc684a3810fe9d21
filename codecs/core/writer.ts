/** The cursor of a write. With a sink it hands on its bytes as it goes, and a dry run is `check`. */
import { asBytes, type Bytes, type BytesLike } from "./arguments.js";
import { type CodecLike, opaqueCoreOf } from "./codec-like.js";
import { Cursor } from "./cursor.js";
import { describe } from "./errors.js";
import { Compress, type Format, WRITE_OPTIONS, type WriteOptions } from "./modes.js";
import { warnOfTypos } from "./options.js";
import { type Packing, viewOf } from "./packing.js";
import type { Place } from "./validation.js";

/** The part of a core that a writer needs. */
interface Writable<T> {
  readonly defaultFormat?: Format | undefined;

  write(writer: Writer, value: T): void;
}

/** Collects the bytes of one or more values. */
export class Writer extends Cursor {
  /** @internal Replaced as it fills, like `view`: read it after `reserve`, not before. */
  buffer: Bytes = new Uint8Array(256);
  /** @internal */
  view: DataView = viewOf(this.buffer);
  /** @internal Index into `buffer`. */
  position = 0;
  /** @internal Bytes already handed to the sink. */
  base = 0;
  /** @internal If set, it takes each full buffer, which is then reused, instead of the buffer growing. */
  sink: ((chunk: Uint8Array) => void) | undefined;
  /** @internal Asked once, when the buffer first overflows, so that a large value takes one allocation. */
  expectedSize: (() => number) | undefined;
  /** @internal Whether bytes are dropped, so that no point needs encoding. */
  isDry = false;

  /** Bytes written so far. */
  get offset(): number {
    return this.base + this.position;
  }

  /**
   * Appends one value, or nothing if that fails. Inside a custom codec the mode defaults to that of the write
   * in progress, and elsewhere to compressed.
   */
  write<T>(codec: CodecLike<T>, value: NoInfer<T>, compress?: Compress, options?: WriteOptions): void {
    const core = opaqueCoreOf(codec) as Writable<T>;
    this.run(core, value, compress ?? (this.isActive ? this.compress : Compress.Yes), options);
  }

  /** Appends bytes as they are, with no count. */
  writeBytes(input: BytesLike): void {
    const bytes = asBytes(input);
    if (!bytes) this.fail("InvalidValue", `expected a Uint8Array, found ${describe(input)}`);
    if (this.sink && bytes.length > this.buffer.length) {
      this.flush();
      this.sink(bytes);
      this.base += bytes.length;
      return;
    }
    const at = this.reserve(bytes.length);
    this.buffer.set(bytes, at);
  }

  /** A copy of everything written so far. */
  toBytes(): Bytes {
    return this.buffer.slice(0, this.position);
  }

  /** @internal A public write, or a part of one in a mode of its own. */
  run<T>(core: Writable<T>, value: T, compress: Compress, options?: WriteOptions): void {
    const { offset, depth, isActive, compress: outerCompress, format } = this;
    const mark = this.validation?.mark() ?? 0;
    warnOfTypos(options, WRITE_OPTIONS);
    try {
      if (isActive) this.setMode(compress, options?.format ?? format);
      else this.configure(compress, options, core.defaultFormat);
      this.isActive = true;
      core.write(this, value);
      if (isActive && this.validation) this.afterPart?.(this.validation, mark);
    } catch (cause) {
      const error = this.escaping(cause);
      this.position = Math.max(0, offset - this.base);
      this.depth = depth;
      this.validation?.rollBack(mark);
      throw error;
    } finally {
      this.isActive = isActive;
      this.compress = outerCompress;
      this.format = format;
    }
  }

  /** @internal Under `check` there are no bytes, and so no offsets. */
  override place(offset?: number): Place {
    const place = super.place(offset);
    return this.isDry ? Object.assign(place, { offset: undefined }) : place;
  }

  /** @internal Refuses a value that is not `expected`. */
  refuse(expected: string, value: unknown): never {
    const hint = value === undefined ? ". Is a field missing?" : "";
    this.fail("InvalidValue", `expected ${expected}, found ${describe(value)}${hint}`);
  }

  /** @internal Makes room for `length` bytes, all of which the caller fills, and returns their index. */
  reserve(length: number): number {
    if (this.position + length > this.buffer.length) this.#makeRoom(length);
    const start = this.position;
    this.position = start + length;
    return start;
  }

  /** @internal */
  writeByte(byte: number): void {
    const at = this.reserve(1);
    this.buffer[at] = byte;
  }

  /** @internal Writes any safe integer in 8 bytes. */
  writeCount(count: number): void {
    const at = this.reserve(8);
    this.view.setUint32(at, count >>> 0, true);
    this.view.setInt32(at + 4, Math.floor(count / 2 ** 32), true);
  }

  /** @internal Appends the bytes of a run. A stream puts that off until they are asked for. */
  encode<T>(packing: Packing<T>, records: Uint8Array): void {
    const at = this.reserve((records.length / packing.stride) * packing.wireSize(this));
    packing.encode(records, this.buffer.subarray(at, this.position), this);
  }

  /** @internal Hands what is buffered to the sink. */
  flush(): void {
    this.sink?.(this.buffer.subarray(0, this.position));
    this.base += this.position;
    this.position = 0;
  }

  /** @internal */
  use(buffer: Bytes): void {
    this.buffer = buffer;
    this.view = viewOf(buffer);
  }

  #makeRoom(length: number): void {
    if (this.sink) this.flush();
    const needed = this.position + length;
    if (needed <= this.buffer.length) return;
    const expected = this.expectedSize?.() ?? 0;
    this.expectedSize = undefined;
    const grown = new Uint8Array(expected >= needed ? expected : Math.max(needed, 2 * this.buffer.length));
    grown.set(this.buffer.subarray(0, this.position));
    this.use(grown);
  }
}
