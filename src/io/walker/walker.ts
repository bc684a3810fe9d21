/**
 * The one place, besides the codecs' own `read`, that knows how shapes lie on the wire. It opens a value one level
 * at a time, and each part can then be opened in turn, skipped, or handed to its codec.
 */

import { type Core, coreOf, type SequenceShape } from "../../../codecs/core/core.js";
import { type Path, SerializationError } from "../../../codecs/core/errors.js";
import { Compress, type ReadMode, Validate } from "../../../codecs/core/modes.js";
import type { Packing } from "../../../codecs/core/packing.js";
import { int32At, type Reader } from "../../../codecs/core/reader.js";
import { wrapSome } from "../../../codecs/core/some.js";
import { readVariant } from "../../../codecs/core/sum.js";
import { packingOf } from "../../../codecs/elements/runs.js";
import { readBit } from "../../../codecs/types/bool.js";
import { u8 } from "../../../codecs/types/integers.js";
import { fixedSize, layoutOf } from "../../../codecs/views/shapes.js";
import type { Operation } from "../../parallel/operation.js";
import { type StreamReadOptions, TUNING } from "../options.js";
import type { Input } from "../stream/source.js";
import { type Branch, childOf, laidOut, type Part } from "./parts.js";
import { Window } from "./window.js";
import { INTERRUPTED, WindowReader } from "./window-reader.js";

const TEXT_PIECE_BYTES = 1 << 20;

/** Points or field elements that follow one another in the window. */
export interface WireRun {
  readonly packing: Packing<unknown>;
  readonly mode: ReadMode;
  readonly offset: number;
  readonly wire: Uint8Array;
}

/** For lists in one input whose items vary in size, the furthest item that was reached, and its offset. */
export type Bookmarks = Map<string, { index: number; offset: number }>;

export class Walker {
  readonly reader: WindowReader;
  /** The whole value. */
  readonly root: Part;
  /** Whether the items of lists will be kept. If not, the limits on memory apply to each leaf by itself. */
  keepsItems = true;
  /** A longer string of bytes opens as a list, of which most can be skipped. */
  maxLeafBytes = Infinity;
  /** Shared by the walkers of one input, so that types with one layout do not each pass over the same list. */
  bookmarks: Bookmarks | undefined;
  readonly #windowBytes: number;

  constructor(core: Core<unknown>, input: Input, operation: Operation, options: StreamReadOptions) {
    const { compress = Compress.Yes, validate = Validate.Yes } = options;
    this.reader = new WindowReader(new Window(input, operation, options));
    this.reader.begin(compress, validate, options, core.defaultFormat);
    this.#windowBytes = options.tuning?.windowBytes ?? TUNING.windowBytes;
    const validates = validate === Validate.Yes;
    this.root = { core, key: undefined, depth: 0, compress, forced: undefined, validates, checksAll: false };
  }

  /** The reader, with the path and the mode of `part`, which must be the next part or hold it. */
  at({ key, depth, compress, validates, checksAll }: Part): WindowReader {
    const { reader } = this;
    if (key !== undefined) reader.path[depth - 1] = key;
    reader.depth = depth;
    reader.compress = compress;
    reader.validation = validates ? reader.batch : undefined;
    reader.checksAll = checksAll;
    if (!this.keepsItems) reader.heapBytes = 0;
    return reader;
  }

  pathOf(part: Part): Path {
    return this.at(part).place().path;
  }

  modeOf({ compress }: Part): ReadMode {
    return { compress, format: this.reader.format, strict: this.reader.strict };
  }

  /** The size of a part, if that does not depend on its value. */
  sizeOf(part: Part): number | undefined {
    return fixedSize(part.core, this.modeOf(part));
  }

  /** Reads a part with its own codec, if it is small and in the window. Else it consumes nothing. */
  tryRead(part: Part): unknown {
    return this.#attempt(part, part.core.read);
  }

  /** Reads a part with its own codec, which holds all its bytes at once. */
  async read(part: Part): Promise<unknown> {
    if (part.core.shape.kind === "string" && this.reader.window.total === undefined)
      await this.#awaitText(part);
    return this.at(part).complete(part.core.read);
  }

  /** Reads the count or the tag of a part that is no wrapper. For a leaf it consumes nothing. */
  open(part: Part): Promise<Branch | undefined> {
    return this.at(part).complete(() => this.#open(part));
  }

  /** Passes over a part, reading only the counts and tags in it, and the leaves that vary in size. */
  async skip(wrapped: Part): Promise<void> {
    const part = laidOut(wrapped);
    const size = this.sizeOf(part);
    if (size !== undefined) return this.at(part).skip(size, part.core.name);
    const branch = await this.open(part);
    await (branch ? this.skipChildren(branch, 0, branch.count) : this.read({ ...part, validates: false }));
  }

  /** Passes over the children from `start`, which is the next one, up to `end`. */
  async skipChildren(branch: Branch, start: number, end: number): Promise<void> {
    const { reader } = this;
    if (branch.itemSize !== undefined)
      return this.at(branch.part).skip((end - start) * branch.itemSize, `${end - start} more items`);
    const bookmark = this.#bookmarkOf(branch);
    let index = start;
    if (bookmark.index > start && bookmark.index <= end) {
      index = bookmark.index;
      await reader.buffer(0, 0, bookmark.offset);
    }
    const first = index < end && branch.kind === "list" ? laidOut(branch.child(index)) : undefined;
    const step = first?.core.shape.kind === "packed" && first.core.shape.packing.wireSize(this.modeOf(first));
    for (; index < end; index++) {
      if (step) index += this.#passVectors(step, end - 1 - index);
      if (index > bookmark.index) [bookmark.index, bookmark.offset] = [index, reader.offset];
      const child = branch.child(index);
      // Most items are small, and an `await` for each would take longer than passing over them.
      if (this.#attempt(child, () => this.#pass(child)) === INTERRUPTED) await this.skip(child);
    }
  }

  /** The runs in a list's items from `start` on, within `maxBytes` of the window, and where the search ended. */
  findRuns(list: Branch, start: number, maxBytes: number): { runs: WireRun[]; end: number } {
    const { reader } = this;
    const found = { runs: [] as WireRun[], end: 0 };
    const stop = (): never => reader.interrupt(async () => {});
    reader.attempt(() => {
      try {
        for (let index = start; index < list.count; index++) this.#pass(list.child(index), found.runs, stop);
      } catch (error) {
        // The read itself will meet this fault, in its turn.
        if (!(error instanceof SerializationError)) throw error;
      } finally {
        found.end = reader.offset;
      }
      stop();
    }, maxBytes);
    return found;
  }

  /** Refuses bytes after the whole value. */
  async requireEnd(): Promise<void> {
    const reader = this.at(this.root);
    if (reader.window.total === undefined) await reader.buffer(1);
    const found = reader.window.total === undefined ? `at least ${reader.buffered}` : reader.remaining;
    if (found !== 0) reader.failTrailing(this.root.core.name, found);
  }

  /** A large part is tried at every level above it, so deep levels get less room to waste. */
  #attempt(part: Part, read: (reader: Reader) => unknown): unknown {
    return this.at(part).attempt(read, this.#windowBytes >> Math.min(part.depth >> 4, 31));
  }

  /** Buffers a string from a stream, and refuses bytes that are no UTF-8 as they arrive. */
  async #awaitText(part: Part): Promise<void> {
    const reader = this.at(part);
    const end = 8 + (await reader.complete(() => reader.readCount(1)));
    reader.position -= 8;
    if (reader.buffered >= end || !globalThis.TextDecoder) return;
    const decoder = new TextDecoder("utf-8", { fatal: true });
    for (let seen = 8; seen < end && reader.window.total === undefined; seen = reader.buffered) {
      await reader.buffer(seen + 1, Math.min(seen + TEXT_PIECE_BYTES, end));
      try {
        decoder.decode(reader.input.subarray(seen, end), { stream: true });
      } catch {
        reader.fail("InvalidData", "expected a string in UTF-8, found other bytes");
      }
    }
  }

  #open(part: Part): Branch | undefined {
    const { shape, name } = part.core;
    const { reader } = this;
    switch (shape.kind) {
      case "struct": {
        reader.enter();
        const child = (i: number): Part => childOf(part, shape.members[i].core, shape.members[i].key);
        return { kind: "struct", part, count: shape.members.length, child, build: shape.build };
      }
      case "option": {
        const count = Number(readBit(reader, "an Option's tag"));
        const build = ([item]: readonly unknown[]): unknown => (count ? wrapSome(item) : null);
        const child = (): Part => childOf(part, shape.item, undefined);
        return { kind: "variant", part, count, child, build, variant: count ? "Some" : "None" };
      }
      case "enum": {
        const variant = readVariant(reader, name, shape);
        if (shape.payloadKey) reader.enter();
        const count = Number(variant.core.shape.kind !== "unit");
        const build = (parts: readonly unknown[]): unknown => shape.build(variant, count ? parts[0] : null);
        const child = (): Part => childOf(part, variant.core, shape.payloadKey);
        return { kind: "variant", part, count, child, build, variant: variant.name };
      }
      case "packed":
        return this.#list(part, shape.item, reader.readCount(shape.packing.wireSize(reader)));
      case "sequence": {
        const count = shape.readLength(reader, this.keepsItems);
        if (!packingOf(shape.item)) reader.enter();
        return this.#list(part, shape.item, count, shape);
      }
      case "bytes": {
        const { position } = reader;
        const count = shape.length ?? reader.readCount(1);
        if (count > this.maxLeafBytes) return this.#list(part, coreOf(u8), count);
        reader.position = position;
        return undefined;
      }
      default:
        return undefined;
    }
  }

  #list(part: Part, item: Core<unknown>, count: number, shape?: SequenceShape): Branch {
    const parent = shape?.checksAll && part.validates ? { ...part, checksAll: true } : part;
    return {
      kind: "list",
      part,
      count,
      child: (index) => childOf(parent, item, index),
      build: (items) => items,
      offset: this.reader.offset,
      itemSize: fixedSize(item, this.modeOf(part)),
      packing: packingOf(item),
    };
  }

  /** Passes over up to `most` vectors with items of `step` bytes, while they lie in the window. Returns how many. */
  #passVectors(step: number, most: number): number {
    const { reader } = this;
    const { input } = reader;
    let count = 0;
    for (; count < most && reader.buffered >= 8 && int32At(input, reader.position + 4) === 0; count++) {
      const size = 8 + (int32At(input, reader.position) >>> 0) * step;
      if (size > reader.buffered) break;
      reader.position += size;
    }
    return count;
  }

  /** `skip` within the window. With `runs` it collects those, and calls `stop` at a leaf that may hide some. */
  #pass(wrapped: Part, runs?: WireRun[], stop?: () => never): void {
    const part = laidOut(wrapped);
    const reader = this.at(part);
    const size = runs ? undefined : this.sizeOf(part);
    if (size !== undefined) return void reader.advance(size, part.core.name);
    const branch = this.#open(part);
    const { count = 1, packing = packingOf(part.core) } = branch ?? {};
    if (packing) {
      const [mode, { offset }] = [this.modeOf(part), reader];
      const wire = reader.take(count * packing.wireSize(mode), packing.name);
      runs?.push({ packing, mode, offset, wire });
    } else if (branch) for (let i = 0; i < count; i++) this.#pass(branch.child(i), runs, stop);
    else {
      if (part.core.shape.kind === "opaque") stop?.();
      reader.validation = undefined;
      part.core.read(reader);
    }
  }

  #bookmarkOf(branch: Branch): { index: number; offset: number } {
    const fresh = { index: 0, offset: 0 };
    if (!this.bookmarks || branch.kind !== "list") return fresh;
    const key = `${branch.offset} ${layoutOf(branch.part.core, this.modeOf(branch.part))}`;
    return this.bookmarks.get(key) ?? (this.bookmarks.set(key, fresh) && fresh);
  }
}
