/** The bytes of a prepared point of G2. */

import { type Codec, codecFrom } from "../../../codecs/core/codec.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { elementCore, readRun, writeRun } from "../../../codecs/elements/runs.js";
import { bool } from "../../../codecs/types/bool.js";
import { sequenceCore } from "../../../codecs/types/sequence.js";
import { Struct } from "../../../codecs/types/struct.js";
import type { Fp2 } from "../fields/field.js";
import type { PreparedG2 } from "./pairing-curve.js";
import { COEFFICIENTS, type Preparer } from "./prepared.js";

/** The bytes of `Vec<(Fq2, Fq2, Fq2)>`, held as one packed vector, which a pairing loads as it is. */
function linesCodec(preparer: Preparer): Codec<PackedVector<Fp2>> {
  const { packing } = preparer;
  return codecFrom<PackedVector<Fp2>>({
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
export function preparedCodec(preparer: Preparer): Codec<PreparedG2> {
  return Struct(
    { ellCoeffs: linesCodec(preparer), infinity: bool },
    {
      name: preparer.name,
      checkInvariants(value) {
        const fault = preparer.findFault(value);
        if (fault !== undefined) throw new Error(fault);
      },
    },
  );
}
