import type { Compress, WriteOptions } from "../../../codecs/core/modes.js";
import { writeRun } from "../../../codecs/elements/runs.js";
import { Encoder } from "./encoder.js";
import type { WalkEvent } from "./events.js";

/**
 * The bytes of a walked value in another mode or format. The entries of maps and sets stay in the order of the
 * input. The last chunk comes only when the walk has ended well.
 */
export async function* reencode(
  events: AsyncIterable<WalkEvent>,
  compress: Compress,
  options: WriteOptions = {},
): AsyncGenerator<Uint8Array> {
  const encoder = new Encoder(compress, options);
  for await (const event of events) {
    encoder.compress = event.forced ?? compress;
    if (event.kind === "open") encoder.writeHead(event.core, event);
    else if (event.kind === "items") writeRun(encoder, event.items.packing, event.items.records, event.start);
    else if (event.kind === "value") {
      encoder.path.length = 0;
      encoder.depth = encoder.path.push(...event.path);
      encoder.run(event.core, event.value, encoder.compress);
    }
    if (encoder.ready.length > 0) yield* encoder.ready.splice(0);
  }
  encoder.flush();
  yield* encoder.ready;
}
