/**
 * Builds a value of any size from a walker. A small part goes to its own codec; the loader opens only what is large,
 * what holds a path of `take`, and everything if someone observes it.
 */
import type { CollectionShape, MappedShape, StructShape } from "../../../codecs/core/core.js";
import { type Path, SerializationError } from "../../../codecs/core/errors.js";
import type { Packing } from "../../../codecs/core/packing.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { containing } from "../../../codecs/views/shapes.js";
import type { Executor } from "../../parallel/executor.js";
import { type StreamReadOptions, TUNING, type Tuning } from "../options.js";
import { type Branch, innerOf, type Part } from "../walker/parts.js";
import type { Walker } from "../walker/walker.js";
import { INTERRUPTED } from "../walker/window-reader.js";
import { HEAD_ITEMS, type Placeholders } from "./placeholders.js";
import { RunDecoder } from "./run-decoder.js";
import { type Range, Selection } from "./selection.js";
import { Validator } from "./validator.js";
import { readChunks, VectorBuilder } from "./vectors.js";

/** The contents of an input, in the order of its bytes. They are not validated yet. */
export type WalkEvent = { readonly part: Part; readonly path: Path } & (
  | /** A count or a tag, which is the same in every mode. The bytes are valid only during the call. */
  { readonly kind: "head"; readonly bytes: Uint8Array }
  /** What has no parts, or none that can be seen: a number, a string, a point, a custom codec's value. */
  | { readonly kind: "value"; readonly value: unknown }
  /** The next points or field elements of a vector. */
  | { readonly kind: "items"; readonly items: PackedVector<unknown> }
);

/** Who sees the contents as they pass. With one, placeholders stand for long vectors. */
export interface Observer {
  readonly placeholders: Placeholders;
  /** The read waits for what it returns. */
  see(event: WalkEvent): Promise<void> | void;
}

const holdsVector = /* @__PURE__ */ containing(
  ({ shape }) => shape.kind === "sequence" || shape.kind === "packed",
);

export class Loader {
  readonly tuning: Tuning;
  readonly selection: Selection;
  readonly #validator: Validator;
  readonly #decoder: RunDecoder;
  readonly #observer: Observer | undefined;
  readonly #onProgress: StreamReadOptions["onProgress"];
  #reported = 0;
  /** The offsets of the next checkpoint, and of the next search for points ahead. */
  #nextCheckpoint = 0;
  #nextSearch = 0;

  constructor(
    readonly walker: Walker,
    readonly executor: Executor,
    options: StreamReadOptions,
    observer: Observer | undefined,
  ) {
    this.tuning = { ...TUNING, ...options.tuning };
    this.selection = new Selection(options.take);
    this.#validator = new Validator(walker.reader, executor, this.tuning);
    this.#decoder = new RunDecoder(walker, executor, this.tuning);
    this.#observer = observer;
    this.#onProgress = options.onProgress?.bind(options);
    walker.keepsItems = !observer || this.tuning.keepBytes === Infinity;
    if (observer) walker.reader.batch = observer.placeholders;
  }

  /** The whole value, once everything holds that must before it is handed out. */
  async load(): Promise<unknown> {
    const { walker, executor } = this;
    const { reader, root } = walker;
    let value: unknown;
    try {
      value = await this.#read(root);
      this.selection.requireAllMet(root.core.name);
      await walker.requireEnd();
    } catch (error) {
      if (error instanceof SerializationError) {
        await reader.window.confirmDigest();
        // A user's function may have choked on an invalid part, which is the better answer.
        if ("cause" in error) await this.#validator.settle(true);
      }
      throw error;
    }
    await reader.window.confirmDigest();
    await this.#validator.settle(true, () => this.#report(reader.offset));
    executor.throwIfStopped();
    this.#onProgress?.({ bytes: reader.offset, total: reader.offset, workers: executor.workers });
    return value;
  }

  /** Between two pieces of work: keeps validation going, reports the progress, and lets the event loop run. */
  async checkpoint(decoded: number): Promise<void> {
    await this.#validator.keepUp();
    this.#report(decoded);
    await this.executor.pause();
  }

  /** A vector of more bytes gets a placeholder. */
  get #keepBytes(): number {
    return this.walker.keepsItems ? Infinity : this.tuning.keepBytes;
  }

  #report(decoded: number): void {
    const { window } = this.walker.reader;
    const bytes = Math.floor(decoded - this.#validator.untestedBytes(decoded) / 2);
    const total = window.expectedSize;
    // The last report must wait for the verdict.
    if (bytes <= this.#reported || bytes === total) return;
    this.#reported = bytes;
    this.#onProgress?.({ bytes, total, workers: this.executor.workers });
  }

  #tryRead(part: Part): unknown {
    const { walker } = this;
    return this.#observer || this.selection.liesWithin(walker.at(part)) ? INTERRUPTED : walker.tryRead(part);
  }

  async #read(part: Part): Promise<unknown> {
    const { walker, tuning } = this;
    const { reader } = walker;
    if (reader.offset >= this.#nextCheckpoint) {
      this.#nextCheckpoint = reader.offset + tuning.windowBytes;
      await this.checkpoint(reader.offset);
      await reader.buffer(0, 2 * tuning.windowBytes);
    }
    const small = this.#tryRead(part);
    if (small !== INTERRUPTED) return small;

    const { shape } = part.core;
    const inner = innerOf(part);
    if (inner && shape.kind === "collection") return this.#collection(part, shape, inner);
    if (inner && shape.kind === "mapped") {
      // `strict` compares the whole value with its bytes.
      return reader.strict || !holdsVector(part.core) ? this.#leaf(part) : this.#mapped(part, shape, inner);
    }
    if (inner) return this.#read(inner);

    const { offset } = reader;
    const branch = await walker.open(part);
    if (!branch) return this.#leaf(part);
    if (this.#observer && reader.offset > offset)
      await this.#observer.see({
        kind: "head",
        part,
        path: walker.pathOf(part),
        bytes: reader.consumedSince(offset),
      });
    if (branch.kind === "list") return this.#list(branch);
    // The least that the codec's own `read` counts for an object.
    reader.spendHeap(16 * branch.count);
    const children: unknown[] = [];
    for (let i = 0; i < branch.count; i++) children.push(await this.#read(branch.child(i)));
    const value = branch.build(children);
    if (branch.kind === "struct") (shape as StructShape).submit(walker.at(part), value, offset);
    return value;
  }

  async #leaf(part: Part): Promise<unknown> {
    const value = await this.walker.read(part);
    await this.#observer?.see({ kind: "value", part, path: this.walker.pathOf(part), value });
    return value;
  }

  async #collection(part: Part, shape: CollectionShape, inner: Part): Promise<unknown> {
    const { offset, strict } = this.walker.reader;
    const { keepsItems } = this.walker;
    // Only all the keys together show that they are distinct and in order.
    this.walker.keepsItems ||= strict;
    const entries = (await this.#read(inner)) as unknown[];
    this.walker.keepsItems = keepsItems;
    const placeholders = this.#observer?.placeholders;
    if (placeholders?.includes(entries))
      return placeholders.make(shape.value ? new Map() : new Set(), { size: entries.length });
    return this.walker.at(part).complete((reader) => shape.build(entries, reader, offset));
  }

  async #mapped(part: Part, shape: MappedShape, inner: Part): Promise<unknown> {
    const { offset, batch } = this.walker.reader;
    const mark = batch.mark();
    const raw = await this.#read(inner);
    // `decode` may change the inner value, so its checks run first, and they need the verdict on its points.
    if (mark < batch.pending.takenAt) await this.#validator.settle(false);
    const decode = (): unknown => shape.finish(this.walker.at(part), raw, offset, mark);
    return this.#observer ? this.#observer.placeholders.tryOn(part.core.name, decode) : decode();
  }

  async #list(list: Branch): Promise<unknown> {
    const { shape } = list.part.core;
    const isFixed = shape.kind === "sequence" && shape.length !== undefined;
    const range = isFixed
      ? { start: 0, end: list.count }
      : this.selection.rangeAt(this.walker.at(list.part), list.count);
    await this.#leaveOut(list, 0, range.start);
    const items = await (list.packing ? this.#elements(list, list.packing, range) : this.#items(list, range));
    await this.#leaveOut(list, range.end, list.count);
    return items;
  }

  /** Passes over what `take` leaves out. Items that vary in size must be parsed, and so are validated too. */
  async #leaveOut(list: Branch, start: number, end: number): Promise<void> {
    if (start < end && list.itemSize !== undefined) return this.walker.skipChildren(list, start, end);
    for (let i = start; i < end; i++) await this.#read(list.child(i));
  }

  /** Points or field elements, packed or plain. */
  async #elements(list: Branch, packing: Packing<unknown>, range: Range): Promise<unknown> {
    const { part } = list;
    const observer = this.#observer;
    const count = range.end - range.start;
    const isKept = count * (list.itemSize as number) <= this.#keepBytes;
    const isPacked = part.core.shape.kind === "packed";
    const path = this.walker.pathOf(part);
    const builder = new VectorBuilder(this.walker, packing, isKept ? count : Math.min(count, HEAD_ITEMS));
    const plain: unknown[] = [];
    let seen = 0;
    await readChunks(this, list, range, async (items) => {
      if (items.length > 0) await observer?.see({ kind: "items", part, path, items });
      const kept = isKept ? items : items.slice(0, Math.max(HEAD_ITEMS - seen, 0));
      seen += items.length;
      if (!isPacked) for (const item of kept) plain.push(item);
      const copy = isPacked ? builder.add(kept) : undefined;
      return observer ? undefined : copy;
    });
    if (isKept || !observer) return isPacked ? builder.vector : plain;
    return isPacked
      ? observer.placeholders.packed(builder.vector, count)
      : observer.placeholders.array(plain, count);
  }

  async #items(list: Branch, { start, end }: Range): Promise<unknown[]> {
    const { reader } = this.walker;
    const keepsUntil = reader.offset + this.#keepBytes;
    const items: unknown[] = [];
    for (let i = start; i < end; i++) {
      if (reader.offset >= this.#nextSearch) this.#nextSearch = await this.#decoder.decodeAhead(list, i);
      const isKept = reader.offset <= keepsUntil;
      const child = list.child(i);
      // Most items are small, and an `await` for each would take longer than reading them.
      let value = reader.offset < this.#nextCheckpoint ? this.#tryRead(child) : INTERRUPTED;
      if (value === INTERRUPTED) value = await this.#read(child);
      if (isKept) items.push(value);
    }
    if (!this.#observer || items.length === end - start) return items;
    return this.#observer.placeholders.array(items.slice(0, HEAD_ITEMS), end - start);
  }
}
