/**
 * Finds the compressed points inside a sequence's next items, such as the values of a map, and has workers
 * decode them before the reader gets there. It only fills the reader's cache, so it needs no checks of its own:
 * on bytes that make no sense it stops, or finds something that the reader never asks for.
 */
import type { Core } from "../../../codecs/core/core.js";
import type { ReadMode } from "../../../codecs/core/modes.js";
import { type Packing, viewOf } from "../../../codecs/core/packing.js";
import { packingOf } from "../../../codecs/elements/runs.js";
import { containing } from "../../../codecs/views/shapes.js";
import { isCostly } from "../../parallel/executor.js";
import { groupOf } from "../../parallel/protocol.js";
import type { Session } from "./session.js";
import type { Stretch } from "./window-reader.js";

const MAX_DEPTH = 32;

const holdsPoints = /* @__PURE__ */ containing(
  ({ shape }) => "packing" in shape && Boolean(groupOf(shape.packing)),
);

/** Passes over encodings without making values. Each method returns false if it cannot get past. */
class Scanner {
  readonly found = new Map<Packing<unknown>, Stretch[]>();
  position = 0;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #base: number;
  /** A vector of this many points goes to the workers by itself. */
  readonly #longRun: number;

  constructor(bytes: Uint8Array, base: number, longRun: number) {
    this.#longRun = longRun;
    this.#bytes = bytes;
    this.#view = viewOf(bytes);
    this.#base = base;
  }

  items(item: Core<unknown>, count: number, mode: ReadMode, depth: number): boolean {
    const packing = packingOf(item);
    if (packing) return this.#run(packing, count, mode);
    for (let i = 0; i < count; i++) {
      const before = this.position;
      if (!this.#value(item, mode, depth) || this.position === before) return false;
    }
    return true;
  }

  #value(core: Core<unknown>, mode: ReadMode, depth: number): boolean {
    const { shape } = core;
    const part = (inner: Core<unknown>): boolean => this.#value(inner, mode, depth + 1);
    if (depth > MAX_DEPTH) return false;
    switch (shape.kind) {
      case "opaque":
        return false;
      case "element":
        return this.#run(shape.packing, 1, mode);
      case "packed":
        return this.#run(shape.packing, this.#count(), mode);
      case "sequence":
        return this.items(shape.item, shape.length ?? this.#count(), mode, depth + 1);
      case "struct":
        return shape.members.every((member) => part(member.core));
      case "option":
        return this.#skip(1) && (this.#bytes[this.position - 1] === 0 || part(shape.item));
      case "enum": {
        const lowByte = this.#bytes[this.position];
        const variant = shape.variants.find(({ tag }) => Number(tag) === lowByte);
        return variant !== undefined && part(shape.tag) && part(variant.core);
      }
      case "mode":
        return this.#value(shape.inner, { ...mode, compress: shape.compress }, depth + 1);
      case "lazy":
      case "mapped":
      case "collection":
        return part(shape.inner);
      case "bytes":
        return this.#skip(shape.length ?? this.#count());
      case "string":
      case "biguint":
        return this.#skip(this.#count());
      default:
        return this.#skip(core.minSize(mode));
    }
  }

  #skip(length: number): boolean {
    if (length > this.#bytes.length - this.position) return false;
    this.position += length;
    return true;
  }

  #count(): number {
    return this.#skip(8) ? Number(this.#view.getBigUint64(this.position - 8, true)) : Infinity;
  }

  #run(packing: Packing<unknown>, count: number, mode: ReadMode): boolean {
    const start = this.position;
    if (!this.#skip(count * packing.wireSize(mode))) return false;
    if (count > 0 && count < this.#longRun && isCostly(packing, mode.compress)) {
      const stretches = this.found.get(packing) ?? [];
      this.found.set(packing, stretches);
      stretches.push({
        packing,
        mode,
        offset: this.#base + start,
        wire: this.#bytes.subarray(start, this.position),
      });
    }
    return true;
  }
}

/** Decodes ahead in the next `count` items, and returns the offset at which it is worth doing again. */
export async function lookAhead(session: Session, item: Core<unknown>, count: number): Promise<number> {
  const { reader, tuning } = session;
  if (!holdsPoints(item)) return reader.offset;
  if (reader.buffered < tuning.aheadBytes && !reader.seesEnd) await reader.slide(tuning.aheadBytes);
  const ahead = reader.input.subarray(reader.position, reader.position + tuning.aheadBytes);
  const scanner = new Scanner(ahead, reader.offset, tuning.workerPoints);
  scanner.items(item, count, session.mode, 0);
  await Promise.all([...scanner.found.values()].map((stretches) => session.decodeAhead(stretches)));
  return reader.offset + scanner.position;
}
