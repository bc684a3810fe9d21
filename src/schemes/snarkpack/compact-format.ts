/**
 * legogroth16's second file format for a `GenericSRS`. Its four vectors share one count, which no derived
 * layout can say, so the codec is written out.
 */

import { type Codec, codecFrom } from "../../../codecs/core/codec.js";
import { coreOf } from "../../../codecs/core/core.js";
import type { Packing } from "../../../codecs/core/packing.js";
import { type PackedVector, pack } from "../../../codecs/elements/packed-vector.js";
import { packingOf, readRun, writeRun } from "../../../codecs/elements/runs.js";
import { u32 } from "../../../codecs/types/integers.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";

/** legogroth16's `MAX_SRS_SIZE`, above which it refuses a file. */
const MAX_COUNT = 2 ** 20 + 1;

interface Powers {
  gAlphaPowers: PackedVector<Point>;
  gBetaPowers: PackedVector<Point>;
  hAlphaPowers: PackedVector<Point<Fp2>>;
  hBetaPowers: PackedVector<Point<Fp2>>;
}

/** The format of `GenericSRS::write`: one u32 count, then both vectors of G1, then both of G2. */
export function compactFormat({ G1, G2 }: PairingCurve): Codec<Powers> {
  const groups = { gAlphaPowers: G1, gBetaPowers: G1, hAlphaPowers: G2, hBetaPowers: G2 };
  const columns = Object.entries(groups).map(([key, group]) => ({
    key: key as keyof Powers,
    packing: packingOf(coreOf<unknown>(group)) as Packing<unknown>,
  }));
  const countCore = coreOf(u32);
  const tooLong = (count: number): string => `this format holds at most ${MAX_COUNT} powers, found ${count}`;

  return codecFrom<Powers>({
    name: "GenericSRS",
    shape: { kind: "opaque" },
    read(reader) {
      const { offset } = reader;
      const count = countCore.read(reader);
      if (count > MAX_COUNT) reader.fail("InvalidData", tooLong(count), offset);
      const level = reader.enter();
      const entries = columns.map(({ key, packing }) => {
        reader.path[level] = key;
        return [key, readRun(reader, packing, count, 0)];
      });
      reader.depth = level;
      return Object.fromEntries(entries);
    },
    write(writer, powers) {
      const count = powers.gAlphaPowers.length;
      if (count > MAX_COUNT) writer.fail("InvalidValue", tooLong(count));
      countCore.write(writer, count);
      const level = writer.enter();
      for (const { key, packing } of columns) {
        writer.path[level] = key;
        const { length, records } = pack<unknown>(packing, powers[key]);
        if (length !== count) {
          writer.fail(
            "InvalidValue",
            `this format has one count, ${count}, but the vector has ${length} points`,
          );
        }
        writeRun(writer, packing, records, 0);
      }
      writer.depth = level;
    },
    size: (powers, mode) =>
      columns.reduce((size, { key, packing }) => size + powers[key].length * packing.wireSize(mode), 4),
    minSize: () => 4,
  });
}
