import type { Core } from "../../../codecs/core/core.js";
import type { Compress, WriteOptions } from "../../../codecs/core/modes.js";
import { Writer } from "../../../codecs/core/writer.js";
import type { Head } from "./events.js";

/** The size of the chunks that writes hand out, give or take one small value. */
export const CHUNK_BYTES = 1 << 18;

/** A writer whose bytes are taken away in chunks as it goes. */
export class Encoder extends Writer {
  /** Chunks that are ready. Whoever takes them removes them, and owns them. */
  readonly ready: Uint8Array[] = [];

  constructor(compress: Compress, options: WriteOptions) {
    super();
    this.configure(compress, options);
    this.isActive = true;
    this.use(new Uint8Array(CHUNK_BYTES));
    this.sink = (chunk) => {
      if (chunk.length > 0) this.ready.push(new Uint8Array(chunk));
    };
  }

  /** Writes what comes before the contents of a container. It is the same in every mode. */
  writeHead({ shape }: Core<unknown>, { count, isSome, variant }: Head): void {
    if (shape.kind === "option") this.writeByte(isSome ? 1 : 0);
    else if (shape.kind === "enum" && variant) shape.tag.write(this, variant.tag);
    else if (count !== undefined && !(shape.kind === "sequence" && shape.length !== undefined))
      this.writeCount(count);
  }
}
