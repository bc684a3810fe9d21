import { type CodecLike, type Core, coreOf, type Variant } from "../../../codecs/core/core.js";
import { limit } from "../../../codecs/core/cursor.js";
import { Compress } from "../../../codecs/core/modes.js";
import { sizeOf } from "../../../codecs/core/operations.js";
import { unwrapSome } from "../../../codecs/core/some.js";
import { Writer } from "../../../codecs/core/writer.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { packingOf, writeItems, writeRun } from "../../../codecs/elements/runs.js";
import type { Operation } from "../../parallel/operation.js";
import type { StreamWriteOptions } from "../options.js";
import { CHUNK_BYTES, Encoder } from "./encoder.js";
import { tooManyBytes } from "./feed.js";

/** Points and field elements are encoded this many at a time. */
const RUN_ITEMS = 2048;

/** Writes a value that is known to be writable, and stops wherever chunks may be ready. */
function* steps(encoder: Encoder, core: Core<unknown>, value: unknown): Generator<void> {
  const { shape } = core;
  if (core.size(value, encoder) <= CHUNK_BYTES) {
    core.write(encoder, value);
    if (encoder.ready.length > 0) yield;
    return;
  }
  switch (shape.kind) {
    case "lazy":
      return yield* steps(encoder, shape.inner, value);
    case "mapped":
      return yield* steps(encoder, shape.inner, shape.encode(value));
    case "collection":
      return yield* steps(encoder, shape.inner, shape.entriesOf(value));
    case "mode": {
      const outer = encoder.compress;
      encoder.compress = shape.compress;
      yield* steps(encoder, shape.inner, value);
      encoder.compress = outer;
      return;
    }
    case "option":
      encoder.writeHead(core, { isSome: true });
      return yield* steps(encoder, shape.item, unwrapSome(value));
    case "enum": {
      const variant = shape.variantOf(value) as Variant;
      encoder.writeHead(core, { variant });
      return yield* steps(encoder, variant.core, shape.payloadOf(value, variant));
    }
    case "struct":
      for (const member of shape.members) {
        yield* steps(encoder, member.core, (value as Record<string, unknown>)[member.key]);
      }
      return;
    case "packed": {
      const vector = value as PackedVector<unknown>;
      encoder.writeCount(vector.length);
      for (let i = 0; i < vector.length; i += RUN_ITEMS) {
        yield writeRun(encoder, shape.packing, vector.slice(i, i + RUN_ITEMS).records, i);
      }
      return;
    }
    case "sequence": {
      const [items, packing] = [value as unknown[], packingOf(shape.item)];
      encoder.writeHead(core, { count: items.length });
      for (let i = 0; i < items.length; i += packing ? RUN_ITEMS : 1) {
        if (packing) yield writeItems(encoder, packing, items.slice(i, i + RUN_ITEMS));
        else yield* steps(encoder, shape.item, items[i]);
      }
      return;
    }
    default:
      yield core.write(encoder, value);
  }
}

/** The size of a value's bytes. For one that cannot be written, it throws what `serializeWithMode` would. */
function checkedSize(
  core: Core<unknown>,
  value: unknown,
  compress: Compress,
  options: StreamWriteOptions,
): number {
  try {
    return sizeOf(core, value, compress, options);
  } catch (error) {
    // Only a real write knows the offset.
    const writer = new Writer();
    writer.sink = () => {};
    writer.run(core, value, compress, options);
    throw error;
  }
}

/** A value's bytes in chunks, made on demand. A value that cannot be written is refused before the first. */
export async function* encodeChunks<T>(
  type: CodecLike<T>,
  value: T,
  operation: Operation,
  options: StreamWriteOptions,
): AsyncGenerator<Uint8Array> {
  const core = coreOf<unknown>(type);
  const { compress = Compress.Yes } = options;
  const maxBytes = limit("maxBytes", options.maxBytes, Infinity);
  operation.throwIfStopped();
  const total = checkedSize(core, value, compress, options);
  if (total > maxBytes) throw tooManyBytes(maxBytes, total);

  const encoder = new Encoder(compress, options);
  const work = steps(encoder, core, value);
  let bytes = 0;
  for (let isDone = false; !isDone; ) {
    isDone = Boolean(work.next().done);
    if (isDone) encoder.flush();
    for (const chunk of encoder.ready.splice(0)) {
      bytes += chunk.length;
      yield chunk;
      if (bytes < total) options.onProgress?.({ bytes, total, workers: 0 });
      await operation.pause();
    }
  }
  options.onProgress?.({ bytes, total: bytes, workers: 0 });
}
