import type {
  CollectionShape,
  Core,
  EnumShape,
  MappedShape,
  SequenceShape,
  Shape,
  StructShape,
} from "../../../codecs/core/core.js";
import { type Compress, Validate } from "../../../codecs/core/modes.js";
import type { Packing } from "../../../codecs/core/packing.js";
import { wrapSome } from "../../../codecs/core/some.js";
import { packingOf } from "../../../codecs/elements/runs.js";
import { readBit } from "../../../codecs/types/bool.js";
import { containing, fixedSize } from "../../../codecs/views/shapes.js";
import { readChunks, VectorBuilder } from "./chunks.js";
import type { Head, Part, WalkEvent } from "./events.js";
import { lookAhead } from "./look-ahead.js";
import type { Range, Selection } from "./selection.js";
import type { Session } from "./session.js";
import type { StandIns } from "./stand-ins.js";
import { INTERRUPTED, type WindowReader } from "./window-reader.js";

/** Who sees the parts of a value as they pass. With one, long vectors are not kept. */
export interface Observer {
  readonly standIns: StandIns;
  /** The read waits for what it returns. */
  see(event: WalkEvent): Promise<void> | undefined;
}

/** How many items a stand-in keeps. */
const HEAD_ITEMS = 16;

const holdsVector = /* @__PURE__ */ containing(
  ({ shape }) => shape.kind === "sequence" || shape.kind === "packed",
);

/**
 * Reads a value of any size. What fits in the window is left to the type's own synchronous reader; only for
 * what does not, or for an observer, does it step through the type's shape.
 */
export class Descent {
  readonly #session: Session;
  readonly #reader: WindowReader;
  readonly #selection: Selection;
  #observer: Observer | undefined;
  #forced: Compress | undefined;
  #keepsAll: boolean;
  /** Offsets at which it is time to breathe, and to decode ahead. */
  #nextBreath = 0;
  #nextLook = 0;

  constructor(session: Session, selection: Selection, observer?: Observer) {
    this.#session = session;
    this.#reader = session.reader;
    this.#selection = selection;
    this.#observer = observer;
    this.#keepsAll = !observer;
  }

  /** `name` is that of the outermost wrapper. */
  async read(core: Core<unknown>, name?: string): Promise<unknown> {
    const [session, reader] = [this.#session, this.#reader];
    const { windowBytes } = session.tuning;
    if (reader.offset >= this.#nextBreath) {
      this.#nextBreath = reader.offset + windowBytes;
      await session.breathe();
      if (reader.buffered < windowBytes && !reader.seesEnd) await reader.slide(2 * windowBytes);
    }
    const value = this.#readIfSmall(core);
    if (value !== INTERRUPTED) return value;
    return this.#descend(core, core.shape.kind === "lazy" ? name : (name ?? core.name));
  }

  #readIfSmall(core: Core<unknown>): unknown {
    const reader = this.#reader;
    if (this.#observer || this.#selection.liesWithin(reader)) return INTERRUPTED;
    return reader.attempt(core.read, this.#session.tuning.windowBytes);
  }

  #descend(core: Core<unknown>, name: string | undefined): Promise<unknown> {
    const { shape } = core;
    const reader = this.#reader;
    const { path } = reader.place();
    const part = { path, offset: reader.offset, name: name ?? core.name, core, forced: this.#forced };
    switch (shape.kind) {
      case "lazy":
        return this.read(shape.inner, name);
      case "mode":
        return this.#inMode(shape, name);
      case "collection":
        return this.#collection(shape, part);
      case "mapped":
        // `strict` compares the whole value with its bytes.
        return reader.strict || !holdsVector(core) ? this.#leaf(part) : this.#mapped(shape, part);
      case "struct":
        return this.#enclose(part, {}, () => this.#struct(shape));
      case "option":
        return this.#option(shape.item, part);
      case "enum":
        return this.#enum(shape, part);
      case "packed":
        return this.#elements(shape.packing, undefined, part);
      case "sequence": {
        const packing = packingOf(shape.item);
        return packing ? this.#elements(packing, shape.length, part) : this.#sequence(shape, part);
      }
      default:
        return this.#leaf(part);
    }
  }

  async #leaf(part: Part): Promise<unknown> {
    const value = await this.#session.whole(part.core.read);
    await this.#observer?.see({ kind: "value", size: this.#reader.offset - part.offset, value, ...part });
    return value;
  }

  async #enclose(part: Part, head: Head, readContents: () => Promise<unknown>): Promise<unknown> {
    await this.#observer?.see({ kind: "open", ...part, ...head });
    const value = await readContents();
    await this.#observer?.see({ kind: "close", size: this.#reader.offset - part.offset, ...part });
    return value;
  }

  async #inMode({ inner, compress, validate }: Shape & { kind: "mode" }, name?: string): Promise<unknown> {
    const reader = this.#reader;
    const outer = { compress: reader.compress, validates: Boolean(reader.validation), forced: this.#forced };
    reader.compress = this.#forced = compress;
    reader.validation = reader.checksAll || validate === Validate.Yes ? reader.batch : undefined;
    const value = await this.#session.checks.withdrawnOnFailure(() => this.read(inner, name));
    reader.compress = outer.compress;
    reader.validation = outer.validates ? reader.batch : undefined;
    this.#forced = outer.forced;
    return value;
  }

  async #collection(shape: CollectionShape, { name, offset }: Part): Promise<unknown> {
    const keptAll = this.#keepsAll;
    // Only all the keys together show that they are distinct and in order.
    this.#keepsAll ||= this.#reader.strict;
    const entries = (await this.read(shape.inner, name)) as unknown[];
    this.#keepsAll = keptAll;
    const standIns = this.#observer?.standIns;
    if (!standIns?.isStandIn(entries))
      return this.#session.whole((reader) => shape.build(entries, reader, offset));
    return standIns.make(shape.value ? new Map() : new Set(), { size: entries.length });
  }

  async #mapped(shape: MappedShape, { core, name, offset }: Part): Promise<unknown> {
    const mark = this.#reader.batch.mark();
    const raw = await this.read(shape.inner, name);
    await this.#session.checks.catchUp();
    const standIns = this.#observer?.standIns;
    const finish = (): unknown => shape.finish(this.#reader, raw, offset, mark);
    const result = standIns ? standIns.tryOn(finish) : { value: finish() };
    if (result) return result.value;
    standIns?.untested.add(core.name);
    return standIns?.make({}, {});
  }

  async #struct(shape: StructShape): Promise<unknown> {
    const reader = this.#reader;
    const { offset } = reader;
    const level = reader.enter();
    const parts: unknown[] = [];
    for (const { key, core } of shape.members) {
      reader.path[level] = key;
      parts.push(await this.read(core));
    }
    reader.depth = level;
    const value = shape.build(parts);
    shape.submit(reader, value, offset);
    return value;
  }

  async #option(item: Core<unknown>, part: Part): Promise<unknown> {
    const isSome = await this.#session.whole((reader) => readBit(reader, "an Option's tag"));
    return this.#enclose(part, { isSome }, async () => (isSome ? wrapSome(await this.read(item)) : null));
  }

  async #enum(shape: EnumShape, part: Part): Promise<unknown> {
    const variant = await this.#session.whole((reader) => {
      const { position } = reader;
      const tag = shape.tag.read(reader);
      const found = shape.variants.find((each) => each.tag === tag);
      if (!found) reader.position = position;
      return found;
    });
    // The enum's own reader has the words for an unknown tag.
    if (!variant) return this.#leaf(part);
    return this.#enclose(part, { variant }, async () => {
      const reader = this.#reader;
      const { depth } = reader;
      if (shape.payloadKey) reader.path[reader.enter()] = shape.payloadKey;
      const payload = await this.read(variant.core);
      reader.depth = depth;
      return shape.build(variant, payload);
    });
  }

  /** Opens a vector of `count` items. One of fixed length cannot be shortened. */
  #vector(
    part: Part,
    count: number,
    isFixed: boolean,
    read: (range: Range) => Promise<unknown>,
  ): Promise<unknown> {
    const range = isFixed ? { start: 0, end: count } : this.#selection.rangeAt(this.#reader, count);
    return this.#enclose(part, { count: range.end - range.start }, () => read(range));
  }

  /** A vector of points or field elements, packed or plain. */
  async #elements(packing: Packing<unknown>, length: number | undefined, part: Part): Promise<unknown> {
    const session = this.#session;
    const step = packing.wireSize(this.#reader);
    // For one point that is cut short, the synchronous reader has a message of its own.
    const fixed = length === undefined ? undefined : { length, name: packing.name };
    const count = length === 1 ? 1 : await session.readCount(step, fixed);
    return this.#vector(part, count, fixed !== undefined, async (range) => {
      await session.demand(0, range.start * step);
      const wanted = range.end - range.start;
      const isKept = this.#keepsAll || wanted * step <= session.tuning.keepBytes;
      const isPacked = part.core.shape.kind === "packed";
      const builder = new VectorBuilder(session, packing, wanted);
      const plain: unknown[] = [];
      let head = builder.vector;
      await readChunks(session, packing, range, async ({ items, start, offset }) => {
        await this.#observer?.see({
          ...part,
          kind: "items",
          offset,
          size: items.length * step,
          start,
          items,
        });
        if (!isKept && head.length < HEAD_ITEMS) head = head.concat(items.slice(0, HEAD_ITEMS - head.length));
        if (isKept && !isPacked) for (const item of items) plain.push(item);
        return isKept && isPacked ? builder.add(items) : undefined;
      });
      await session.demand(0, (count - range.end) * step);
      const standIns = this.#observer?.standIns;
      if (isKept || !standIns) return isPacked ? builder.vector : plain;
      return isPacked ? standIns.packed(head, wanted) : standIns.array(head.toArray(), wanted);
    });
  }

  async #sequence({ item, length, checksAll }: SequenceShape, part: Part): Promise<unknown> {
    const [session, reader] = [this.#session, this.#reader];
    const itemSize = item.minSize(reader);
    if (length !== undefined && itemSize === 0) reader.spendZeroSized(length, reader.offset);
    const count = length ?? (await session.readCount(itemSize));
    return this.#vector(part, count, length !== undefined, async ({ start, end }) => {
      const outer = reader.checksAll;
      if (checksAll && reader.validation) reader.checksAll = true;
      const level = reader.enter();
      await this.#passOver(item, level, { start: 0, end: start });
      const items = await this.#items(item, level, { start, end });
      await this.#passOver(item, level, { start: end, end: count });
      reader.depth = level;
      reader.checksAll = outer;
      return items;
    });
  }

  async #items(item: Core<unknown>, level: number, { start, end }: Range): Promise<unknown[]> {
    const [session, reader] = [this.#session, this.#reader];
    const keepsUntil = this.#keepsAll ? Infinity : reader.offset + session.tuning.keepBytes;
    const items: unknown[] = [];
    for (let i = start; i < end; i++) {
      reader.path[level] = i;
      if (reader.offset >= this.#nextLook) {
        const reached = await lookAhead(session, item, end - i);
        this.#nextLook = reached > reader.offset ? reached : reached + session.tuning.windowBytes;
      }
      const isKept = reader.offset <= keepsUntil;
      // Most items are small, and an `await` for each would take longer than reading them.
      let value = reader.offset < this.#nextBreath ? this.#readIfSmall(item) : INTERRUPTED;
      if (value === INTERRUPTED) value = await this.read(item);
      if (isKept) items.push(value);
    }
    if (items.length === end - start) return items;
    return (this.#observer as Observer).standIns.array(items.slice(0, HEAD_ITEMS), end - start);
  }

  /** Skips items that `take` leaves out. If their sizes vary they must be read, to find their end. */
  async #passOver(item: Core<unknown>, level: number, { start, end }: Range): Promise<void> {
    if (start === end) return;
    const size = fixedSize(item, this.#reader);
    if (size !== undefined) return this.#session.demand(0, (end - start) * size);
    const observer = this.#observer;
    this.#observer &&= { standIns: this.#observer.standIns, see: () => undefined };
    for (let i = start; i < end; i++) {
      this.#reader.path[level] = i;
      await this.read(item);
    }
    this.#observer = observer;
  }
}
