/** The bytes of a prepared point of G2. */

import { type Codec, codecFrom } from "../../../codecs/core/codec.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { elementCore, readRun, writeRun } from "../../../codecs/elements/runs.js";
import { bool } from "../../../codecs/types/bool.js";
import { sequenceCore } from "../../../codecs/types/sequence.js";
import { Struct } from "../../../codecs/types/struct.js";
import { COEFFICIENTS } from "./miller-loop.js";
import type { Prepared, Preparer } from "./prepared.js";

/** The bytes of `Vec<(F, F, F)>`, held as one packed vector, which a pairing loads as it is. */
function linesCodec<F>(preparer: Preparer<F>): Codec<PackedVector<F>> {
  const { packing } = preparer;
  return codecFrom<PackedVector<F>>({
    name: `Vec<[${packing.name}; ${COEFFICIENTS}]>`,
    shape: {
      kind: "opaque",
      layout: sequenceCore(sequenceCore(elementCore(packing), COEFFICIENTS, false), undefined, false),
    },
    read(reader) {
      const lines = reader.readCount(COEFFICIENTS * packing.wireSize(reader));
      return readRun(reader, packing, COEFFICIENTS * lines, 0);
    },
    write(writer, lines) {
      const reason = preparer.rejectLines(lines);
      if (reason !== undefined) writer.fail("InvalidValue", reason);
      writer.writeCount(lines.length / COEFFICIENTS);
      writeRun(writer, packing, lines.records, 0);
    },
    size: (lines, mode) => 8 + lines.length * packing.wireSize(mode),
    minSize: () => 8,
  });
}

/** Rust's `G2Prepared`. */
export function preparedCodec<F>(preparer: Preparer<F>): Codec<Prepared> {
  const lines = linesCodec(preparer);
  return Struct(
    { ...Object.fromEntries(preparer.family.lists.map((name) => [name, lines])), infinity: bool },
    {
      name: preparer.name,
      checkInvariants(value) {
        const fault = preparer.findFault(value);
        if (fault !== undefined) throw new Error(fault);
      },
    },
  );
}
