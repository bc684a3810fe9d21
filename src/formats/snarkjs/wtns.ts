/** circom's witness files. Section 1 is the header, and 2 the values. */
import type { BytesLike } from "../../../codecs/core/arguments.js";
import { u32 } from "../../../codecs/types/integers.js";
import { layoutOf } from "../../algebra/machine/run.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { readItems } from "../shared/items.js";
import { type Parser, parseBytes, reading } from "../shared/parser.js";
import { findSections, readCurve } from "./sections.js";

function* parseWtns(size: number, curve: PairingCurve): Parser<bigint[]> {
  const section = yield* findSections(size, "wtns", 2);
  const count = yield* section(1, "header").header((reader) => {
    readCurve(reader, "Fr", curve);
    return reader.read(u32);
  });
  const values = section(2, "witness").expect(count, layoutOf(curve.Fr).stride);
  return readItems(curve.Fr, yield* values.read(0, values.size), values.name, values.offset).toArray();
}

/** The full assignment in a witness file of circom or snarkjs: 1, the public signals, and the rest. */
export function fromWtns(curve: PairingCurve, bytes: BytesLike): bigint[] {
  requirePairingCurve(curve);
  return parseBytes(bytes, (file) => reading(file, parseWtns(file.size, curve)));
}
