/** Opens a value one level at a time, and skips what nobody asks for. Leaves are read by their own codecs. */

import { type Core, coreOf, type EnumShape, type SequenceShape } from "../../codecs/core/core.js";
import { Compress, type Mode, Validate } from "../../codecs/core/modes.js";
import { Reader } from "../../codecs/core/reader.js";
import { Validation } from "../../codecs/core/validation.js";
import { elementCore } from "../../codecs/elements/runs.js";
import { readBit } from "../../codecs/types/bool.js";
import { u8 } from "../../codecs/types/integers.js";
import { fixedSize } from "../../codecs/views/shapes.js";
import type { Bytes } from "../formats/bytes.js";

const WINDOW = 2 ** 14;
/** Small reads may look at `input` before they call `advance`, so their bytes must be there already. */
const LOOKAHEAD = 16;
/** A longer string of bytes is a list, of which most can be skipped. */
const MAX_LEAF_BYTES = 1024;

/** A value in the file, not yet read. */
export interface Part {
  /** What a tree calls it. */
  readonly name: string;
  /** What a path calls it. The payload of an `Option` has no key. */
  readonly key?: string | number | undefined;
  readonly core: Core<unknown>;
  readonly compress: Compress;
  readonly validates: boolean;
}

/** A value with parts, whose count or tag has been read. */
export interface Branch {
  readonly kind: "list" | "struct" | "variant";
  readonly count: number;
  /** The name of the variant. */
  readonly variant?: string;
  /** The size of each item of a list, if all have the same. */
  readonly itemSize?: number | undefined;
  child(index: number): Part;
}

/** The part with its wrappers taken off, since they have no bytes of their own. */
export function unwrapped(part: Part): Part {
  const { shape } = part.core;
  if (!("inner" in shape)) return part;
  const mode =
    shape.kind === "mode"
      ? { compress: shape.compress, validates: part.validates && shape.validate === Validate.Yes }
      : {};
  return unwrapped({ ...part, ...mode, core: shape.inner });
}

/** A reader that holds only a window of its bytes. */
export class SeekingReader extends Reader {
  declare input: Uint8Array;
  /** Whether to believe a count that promises more than is left, so as to see the start of a cut file. */
  isHopeful = false;

  constructor(
    readonly bytes: Bytes,
    mode: Mode,
  ) {
    super(bytes.read(0, Math.min(WINDOW, bytes.size)) as Uint8Array);
    this.begin(mode.compress, Validate.No, { format: mode.format, maxHeapBytes: Infinity });
  }

  override get remaining(): number {
    return this.bytes.size - this.offset;
  }

  override has(length: number): boolean {
    return length <= this.remaining;
  }

  /** Inside a leaf the window only grows, since a codec may return to an earlier position. */
  override advance(length: number, what: string): number {
    if (!this.has(length)) this.failShort(length, what);
    const needed = this.position + length + LOOKAHEAD;
    if (needed > this.input.length) this.#load(Math.max(needed, 2 * this.input.length));
    return super.advance(length, what);
  }

  override take(length: number, what: string): Uint8Array {
    const start = this.advance(length, what);
    return this.input.subarray(start, this.position);
  }

  /** Goes to an offset within the file. */
  seek(offset: number): void {
    this.position = offset - this.base;
    if (this.position >= 0 && this.position <= WINDOW / 2) return;
    [this.base, this.position] = [offset, 0];
    this.#load(WINDOW);
  }

  /** Passes over bytes without reading them. */
  skipBytes(length: number, what: string): void {
    if (!this.has(length)) this.failShort(length, what);
    this.seek(this.offset + length);
  }

  /** Runs `visit` with the part's key on the path. */
  within<T>({ key }: Part, visit: () => T): T {
    const { depth } = this;
    if (key !== undefined) this.path[this.enter()] = key;
    const result = visit();
    this.depth = depth;
    return result;
  }

  /** Reads the count or the tag of an unwrapped part. For a leaf it reads nothing, and returns undefined. */
  open(part: Part): Branch | undefined {
    this.seek(this.offset);
    const { shape } = part.core;
    switch (shape.kind) {
      case "struct":
        return {
          kind: "struct",
          count: shape.members.length,
          child: (i) => ({ ...part, ...shape.members[i], name: String(shape.members[i].key) }),
        };
      case "packed":
        return this.#list(part, { item: elementCore(shape.packing), length: undefined });
      case "sequence":
        return this.#list(part, shape);
      case "bytes": {
        const { offset } = this;
        const list = this.#list(part, { item: coreOf(u8), length: shape.length });
        if (list.count > MAX_LEAF_BYTES) return list;
        this.seek(offset);
        return undefined;
      }
      case "option": {
        const isSome = readBit(this, "an Option's tag");
        const child = () => ({ ...part, name: "value", key: undefined, core: shape.item });
        return { kind: "variant", variant: isSome ? "Some" : "None", count: Number(isSome), child };
      }
      case "enum":
        return this.#variant(part, shape);
      default:
        return undefined;
    }
  }

  /** Reads a leaf, and validates it if the part says so. */
  leaf({ core, compress, validates }: Part): unknown {
    this.compress = compress;
    this.batch = new Validation();
    this.validation = validates ? this.batch : undefined;
    const value = core.read(this);
    this.batch.settle();
    return value;
  }

  /** Passes over a part, reading only the counts and tags in it. */
  skip(wrapped: Part): void {
    const part = unwrapped(wrapped);
    const size = this.fixedSize(part);
    const branch = size === undefined ? this.open(part) : undefined;
    if (size !== undefined) this.skipBytes(size, part.core.name);
    else if (branch) this.skipChildren(branch, 0, branch.count);
    else this.leaf({ ...part, validates: false });
  }

  /** Passes over the children from `start`, which is the next one, up to `end`. */
  skipChildren({ itemSize, child }: Branch, start: number, end: number): void {
    if (itemSize !== undefined) this.skipBytes((end - start) * itemSize, `${end - start} more items`);
    else for (let i = start; i < end; i++) this.within(child(i), () => this.skip(child(i)));
  }

  /** Refuses bytes after the outermost value. */
  requireEnd({ core, compress }: Part): void {
    if (this.remaining === 0) return;
    const reason = `expected the input to end after ${core.name}, found ${this.remaining} more bytes`;
    this.fail(
      "TrailingBytes",
      `${reason}. It may ${compress === Compress.Yes ? "be uncompressed or " : ""}have another type`,
    );
  }

  /** The size of a part, if that does not depend on its value. */
  fixedSize({ core, compress }: Pick<Part, "core" | "compress">): number | undefined {
    return fixedSize(core, { compress, format: this.format });
  }

  #list(part: Part, { item, length }: Pick<SequenceShape, "item" | "length">): Branch {
    const minSize = item.minSize({ compress: part.compress, format: this.format });
    if (length !== undefined && minSize === 0) this.spendZeroSized(length, this.offset);
    const count = length ?? this.readCount(this.isHopeful && minSize > 0 ? Number.MIN_VALUE : minSize);
    const child = (i: number): Part => ({ ...part, name: `[${i}]`, key: i, core: item });
    return { kind: "list", count, itemSize: this.fixedSize({ ...part, core: item }), child };
  }

  #variant(part: Part, { tag, variants, payloadKey }: EnumShape): Branch {
    const { offset } = this;
    const found = tag.read(this);
    const variant = variants.find((each) => each.tag === found);
    if (!variant) {
      // The codec has the words for an unknown tag.
      this.seek(offset);
      return this.leaf(part) as never;
    }
    const child = (): Part => ({ ...part, name: "value", key: payloadKey, core: variant.core });
    return {
      kind: "variant",
      variant: variant.name,
      count: variant.core.shape.kind === "unit" ? 0 : 1,
      child,
    };
  }

  #load(length: number): void {
    const available = Math.min(length, this.bytes.size - this.base);
    if (this.position === 0 || available > this.input.length)
      this.input = this.bytes.read(this.base, available) as Uint8Array;
  }
}
