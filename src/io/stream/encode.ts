/** A value's bytes in chunks. The codec's own `write` runs once, and points are encoded only as they are asked for. */

import { type CodecLike, coreOf } from "../../../codecs/core/core.js";
import { limit } from "../../../codecs/core/cursor.js";
import { Compress, type WriteOptions } from "../../../codecs/core/modes.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import type { Packing } from "../../../codecs/core/packing.js";
import { Writer } from "../../../codecs/core/writer.js";
import type { Operation } from "../../parallel/operation.js";
import { STREAM_WRITE_OPTIONS, type StreamWriteOptions, tooManyBytes } from "../options.js";

/** The most bytes in a chunk that writes hand out. */
export const CHUNK_BYTES = 1 << 18;

/** A shorter run is encoded at once, which takes less memory than noting it. */
const MIN_DEFERRED_BYTES = 1 << 12;

/** Bytes that were written, or a run that is yet to be encoded. */
interface Piece {
  readonly offset: number;
  bytes(): Uint8Array;
}

/** Keeps what is written as a list of pieces. */
class DeferringWriter extends Writer {
  readonly pieces: Piece[] = [];

  constructor() {
    super();
    this.use(new Uint8Array(CHUNK_BYTES / 4));
    this.sink = (chunk) => {
      const copy = new Uint8Array(chunk);
      if (copy.length > 0) this.pieces.push({ offset: this.base, bytes: () => copy });
    };
  }

  override encode<T>(packing: Packing<T>, records: Uint8Array): void {
    if (records.length < MIN_DEFERRED_BYTES) return void super.encode(packing, records);
    const mode = { compress: this.compress, format: this.format };
    const size = (records.length / packing.stride) * packing.wireSize(mode);
    const bytes = (): Uint8Array => {
      const wire = new Uint8Array(size);
      packing.encode(records, wire, mode);
      return wire;
    };
    this.flush();
    this.pieces.push({ offset: this.base, bytes });
    this.base += size;
  }

  /** A write that fails appends nothing, which a custom codec may rely on. Later pieces overwrite its own. */
  override run<T>(
    core: Parameters<Writer["run"]>[0],
    value: T,
    compress: Compress,
    options?: WriteOptions,
  ): void {
    const { offset } = this;
    try {
      super.run(core, value, compress, options);
    } catch (error) {
      while (this.pieces.length > 0 && (this.pieces.at(-1) as Piece).offset >= offset) this.pieces.pop();
      this.base = offset - this.position;
      throw error;
    }
  }
}

/** A value that cannot be written is refused before the first chunk. */
export async function* encodeChunks<T>(
  type: CodecLike<T>,
  value: T,
  operation: Operation,
  options: StreamWriteOptions,
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  warnOfTypos(options, STREAM_WRITE_OPTIONS);
  const maxBytes = limit("maxBytes", options.maxBytes, Infinity);
  operation.throwIfStopped();
  const writer = new DeferringWriter();
  writer.run(coreOf<unknown>(type), value, options.compress ?? Compress.Yes, options);
  writer.flush();
  const { pieces, offset: total } = writer;
  if (total > maxBytes) throw tooManyBytes(maxBytes, total);

  let [chunk, filled, bytes] = [new Uint8Array(Math.min(CHUNK_BYTES, total)), 0, 0];
  for (const [i, piece] of pieces.entries()) {
    for (
      let rest = piece.bytes().subarray(0, (pieces[i + 1]?.offset ?? total) - piece.offset);
      rest.length > 0;
    ) {
      const taken = rest.subarray(0, chunk.length - filled);
      chunk.set(taken, filled);
      [filled, bytes, rest] = [filled + taken.length, bytes + taken.length, rest.subarray(taken.length)];
      if (filled < chunk.length) continue;
      yield chunk;
      if (bytes < total) options.onProgress?.({ bytes, total, workers: 0 });
      await operation.pause();
      [chunk, filled] = [new Uint8Array(Math.min(CHUNK_BYTES, total - bytes)), 0];
    }
  }
  options.onProgress?.({ bytes, total, workers: 0 });
}
