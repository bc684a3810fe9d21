/** circom's witness files. Section 1 is the header, and 2 the values. */
import type { BytesLike } from "../../../codecs/core/arguments.js";
import { u32 } from "../../../codecs/types/integers.js";
import { layoutOf } from "../../algebra/machine/run.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { ByteView } from "../bytes.js";
import { readItems } from "../shared/items.js";
import { type Parser, parse, parseBytes, reading } from "../shared/parser.js";
import { findSections, readCurve } from "./sections.js";

function* parseHeader(size: number, expected: PairingCurve | undefined) {
  const section = yield* findSections(size, "wtns", 2);
  return yield* section(1, "header").header((reader) => ({
    section,
    curve: readCurve(reader, "Fr", expected),
    count: reader.read(u32),
  }));
}

function* parseWtns(size: number, curve: PairingCurve): Parser<bigint[]> {
  const { section, count } = yield* parseHeader(size, curve);
  const values = section(2, "witness").expect(count, layoutOf(curve.Fr).stride);
  return readItems(curve.Fr, yield* values.read(0, values.size), values.name, values.offset).toArray();
}

/** The full assignment in a witness file of circom or snarkjs: 1, the public signals, and the rest. */
export function fromWtns(curve: PairingCurve, bytes: BytesLike): bigint[] {
  requirePairingCurve(curve);
  return parseBytes(bytes, (file) => reading(file, parseWtns(file.size, curve)));
}

/** @internal The curve that a `.wtns` is for. */
export async function curveOfWtns(file: ByteView): Promise<PairingCurve> {
  return (await parse(file, parseHeader(file.size, undefined))).curve;
}
