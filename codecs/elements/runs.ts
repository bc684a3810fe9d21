/** Reads and writes runs of field elements or points, and submits the points for validation. */
import type { Core } from "../core/core.js";
import { describe, type Failure, SerializationError } from "../core/errors.js";
import { TYPED_ARRAY_BYTES } from "../core/heap.js";
import type { ReadMode } from "../core/modes.js";
import { type Packing, viewOf } from "../core/packing.js";
import type { Reader } from "../core/reader.js";
import { addRun, errorInRuns, type Place, type Run } from "../core/validation.js";
import type { Writer } from "../core/writer.js";
import { PackedVector, pack } from "./packed-vector.js";

/** How much a write encodes at a time, so that hashing and streaming never hold a whole encoding. */
const CHUNK_BYTES = 1 << 16;

/** After this many good items, the mode and the curve were right, and a suggestion to change them would mislead. */
const isLate = (firstIndex: number | undefined, index: number): boolean => (firstIndex ?? 0) + index >= 32;

/**
 * Reads `count` items that follow one another. `firstIndex` is the index of the first in its container,
 * or undefined for a lone item.
 */
export function readRun<T>(
  reader: Reader,
  packing: Packing<T>,
  count: number,
  firstIndex: number | undefined,
): PackedVector<T> {
  reader.spendHeap(2 * TYPED_ARRAY_BYTES);
  return new PackedVector(packing, readRecords(reader, packing, count, firstIndex));
}

function readRecords<T>(
  reader: Reader,
  packing: Packing<T>,
  count: number,
  firstIndex: number | undefined,
): Uint8Array {
  const mode: ReadMode = { compress: reader.compress, format: reader.format, strict: reader.strict };
  const step = packing.wireSize(mode);
  if (count === 1 && !reader.has(step) && reader.remaining > 0) {
    const hint = packing.suggest?.(reader.input.subarray(reader.position), mode);
    const reason = `expected ${step} bytes of ${packing.name}, but the input ends after ${reader.remaining}`;
    reader.fail("UnexpectedEnd", hint ? `${reason}. ${hint}` : reason);
  }
  const place = reader.place();
  const wire = reader.take(count * step, packing.name);
  const records = allocateRecords(packing, count, place);
  const run = (): Run => runOf(packing, records, mode, place, firstIndex);

  const failure = reader.decode(packing, wire, records, mode);
  if (failure) throw decodeError(packing, run(), wire, mode, failure);
  if (packing.findInvalid && count > 0 && reader.validation) addRun(reader.validation, packing, run());
  return records;
}

/** Zeroed memory for `count` records. */
export function allocateRecords<T>(packing: Packing<T>, count: number, place: Place): Uint8Array {
  try {
    return new Uint8Array(count * packing.stride);
  } catch (cause) {
    const reason = `${count} items of ${packing.name} do not fit in one typed array of this JavaScript engine`;
    throw new SerializationError("LimitExceeded", reason, { ...place, cause });
  }
}

/** Decoded records, as validation wants them. The run does not keep the input alive. */
export function runOf<T>(
  packing: Packing<T>,
  records: Uint8Array,
  mode: ReadMode,
  place: Place,
  firstIndex: number | undefined,
): Run {
  const step = packing.wireSize(mode);
  const suggest = (index: number): string | undefined => {
    if (isLate(firstIndex, index)) return undefined;
    const wire = new Uint8Array(step);
    packing.encode(records.subarray(index * packing.stride, (index + 1) * packing.stride), wire, mode);
    return packing.suggest?.(wire, mode);
  };
  return {
    // A deep place spells its path out only when asked.
    get path() {
      return place.path;
    },
    offset: place.offset,
    records,
    step,
    firstIndex,
    suggest,
  };
}

/** The error for an item of `wire` that `Packing.decode` refused. */
export function decodeError<T>(
  packing: Packing<T>,
  run: Run,
  wire: Uint8Array,
  mode: ReadMode,
  failure: Failure,
): SerializationError {
  const item = wire.subarray(failure.index * run.step, (failure.index + 1) * run.step);
  const suggest = () =>
    failure.code === "NonCanonical" || isLate(run.firstIndex, failure.index)
      ? undefined
      : packing.suggest?.(item, mode);
  return errorInRuns([{ ...run, suggest }], packing.stride, failure);
}

/** Writes records one after another, or under `check` submits them for validation. */
export function writeRun<T>(
  writer: Writer,
  packing: Packing<T>,
  records: Uint8Array,
  firstIndex: number | undefined,
): void {
  const { stride } = packing;
  if (writer.isDry) {
    if (!packing.findInvalid || records.length === 0) return;
    addRun(writer.validation, packing, Object.assign(writer.place(), { records, step: 0, firstIndex }));
    return;
  }
  const chunk = Math.ceil(CHUNK_BYTES / stride) * stride;
  for (let start = 0; start < records.length; start += chunk) {
    writer.encode(packing, records.subarray(start, start + chunk));
  }
}

/** Packs and writes the items of a container. */
function writeItems<T>(writer: Writer, packing: Packing<T>, items: readonly T[]): void {
  const chunk = Math.ceil(CHUNK_BYTES / packing.stride);
  for (let start = 0; start < items.length; start += chunk) {
    const count = Math.min(chunk, items.length - start);
    const records = new Uint8Array(count * packing.stride);
    const view = viewOf(records);
    for (let i = 0; i < count; i++) {
      const reason = packing.reject(items[start + i]);
      if (reason !== undefined) {
        writer.path[writer.enter()] = start + i;
        writer.fail("InvalidValue", reason, writer.offset + i * packing.wireSize(writer));
      }
      packing.set(view, i, items[start + i]);
    }
    writeRun(writer, packing, records, start);
  }
}

/** The core of one field element or point: a run of one. */
export function elementCore<T>(packing: Packing<T>): Core<T> {
  const heapBytes = 8 + 2 * packing.stride;
  const core: Core<T> = {
    name: packing.name,
    shape: {
      kind: "element",
      packing,
      heapBytes,
      readItems(reader, count) {
        const view = viewOf(readRecords(reader, packing, count, 0));
        return Array.from({ length: count }, (_, i) => packing.get(view, i));
      },
      writeItems: (writer, items: readonly T[]) => writeItems(writer, packing, items),
      packed: () => packedCore(core, packing),
    },
    read(reader) {
      reader.spendHeap(heapBytes);
      return packing.get(viewOf(readRecords(reader, packing, 1, undefined)), 0);
    },
    write(writer, value) {
      const reason = packing.reject(value);
      if (reason !== undefined) writer.fail("InvalidValue", reason);
      const records = new Uint8Array(packing.stride);
      packing.set(viewOf(records), 0, value);
      writeRun(writer, packing, records, undefined);
    },
    size: (_value, mode) => packing.wireSize(mode),
    minSize: (mode) => packing.wireSize(mode),
  };
  return core;
}

/** The core of a count and a run. */
function packedCore<T>(item: Core<T>, packing: Packing<T>): Core<PackedVector<T>> {
  return {
    name: `Vec<${item.name}>`,
    shape: { kind: "packed", packing, item, from: (values: Iterable<T>) => pack(packing, values) },
    read: (reader) => readRun(reader, packing, reader.readCount(packing.wireSize(reader)), 0),
    write(writer, value) {
      if (!(value instanceof PackedVector) || value.packing !== packing) {
        const found =
          value instanceof PackedVector
            ? `one of ${value.packing.name}`
            : `${describe(value)}. Packed(item).from(values) or fromJSON makes one`;
        writer.fail("InvalidValue", `expected a packed vector of ${packing.name}, found ${found}`);
      }
      writer.writeCount(value.length);
      writeRun(writer, packing, value.records, 0);
    },
    size: (value, mode) => 8 + value.length * packing.wireSize(mode),
    minSize: () => 8,
  };
}

/** The packing of a field or group, or undefined for any other type. */
export function packingOf<T>(core: Core<T>): Packing<T> | undefined {
  return core.shape.kind === "element" ? (core.shape.packing as Packing<T>) : undefined;
}
