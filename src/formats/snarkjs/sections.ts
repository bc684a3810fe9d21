/**
 * The container of `.ptau`, `.zkey`, `.wtns` and `.r1cs` files: four letters, a version and a count as u32, and then
 * sections, each a u32 id, a u64 size and a body.
 */
import { bytesToNumberLE } from "@noble/curves/utils.js";
import { type ErrorCode, SerializationError } from "../../../codecs/core/errors.js";
import { viewOf } from "../../../codecs/core/packing.js";
import { Reader } from "../../../codecs/core/reader.js";
import { u32 } from "../../../codecs/types/integers.js";
import type { Group } from "../../algebra/groups/group.js";
import { layoutOf } from "../../algebra/machine/run.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { ByteView } from "../bytes.js";
import { MONTGOMERY } from "../shared/encoding.js";
import type { Parser } from "../shared/parser.js";
import { PointList } from "../shared/point-list.js";
import { hintFor } from "../text.js";
import { SNARKJS_CURVES } from "./curves.js";

/** Bytes before the first section, and also before each body. */
const FRAME = 12;
/** snarkjs writes fewer than 20. Each costs a read from the source. */
const MAX_SECTIONS = 256;
/** A header is a few numbers and points. */
const MAX_HEADER = 4096;

/** Where the body of a section is, or a part of one. */
export class Section {
  constructor(
    readonly name: string,
    readonly offset: number,
    readonly size: number,
  ) {}

  /** Throws for the byte at `at` in this section. */
  fail(reason: string, at = 0, code: ErrorCode = "InvalidData"): never {
    throw new SerializationError(code, reason, { path: [this.name], offset: this.offset + at });
  }

  /** Refuses a size other than that of `count` items. This bounds every count by the size of the file. */
  expect(count: number, itemSize: number): this {
    if (this.size !== count * itemSize) {
      this.fail(`expected ${count} items of ${itemSize} bytes, as the header says; found ${this.size} bytes`);
    }
    return this;
  }

  /** The `count` points that fill this section, or the lone one. */
  points<F>(file: ByteView, G: Group<F>, count?: number): PointList<F> {
    const { name, offset } = this.expect(count ?? 1, G.packing.stride);
    return new PointList(G, MONTGOMERY, { file, offset, name, count });
  }

  /** `length` bytes from `at`. */
  *read(at: number, length: number): Parser<Uint8Array> {
    if (at + length > this.size)
      this.fail(`expected ${length} more bytes, but the section ends`, at, "UnexpectedEnd");
    return yield { offset: this.offset + at, length };
  }

  /** Parses all of a short section. */
  *header<T>(parse: (reader: Reader) => T): Parser<T> {
    const reader = new Reader(yield* this.read(0, Math.min(this.size, MAX_HEADER)));
    reader.base = this.offset;
    const value = parse(reader);
    if (reader.position < this.size)
      this.fail("expected the header to end", reader.position, "TrailingBytes");
    return value;
  }
}

/** Gives a section by its id, and names it. `find` is for one that may be missing. */
interface Sections {
  (id: number, name: string): Section;
  find(id: number, name: string): Section | undefined;
}

/** Finds the sections, reading none of their bodies. */
export function* findSections(
  size: number,
  magic: "ptau" | "zkey" | "wtns" | "r1cs",
  latestVersion: number,
): Parser<Sections> {
  const fail = (code: ErrorCode, reason: string, offset: number): never => {
    throw new SerializationError(code, reason, { offset });
  };
  const start = yield { offset: 0, length: Math.min(size, 64) };
  if (String.fromCharCode(...start.subarray(0, 4)) !== magic) {
    fail(
      "InvalidData",
      `expected ${magic === "r1cs" ? "an" : "a"} .${magic} file, which starts with "${magic}"${hintFor(start)}`,
      0,
    );
  }
  if (size < FRAME) fail("UnexpectedEnd", `the .${magic} file is cut short`, size);
  const [version, count] = [4, 8].map((at) => viewOf(start).getUint32(at, true));
  if (version < 1 || version > latestVersion)
    fail("InvalidData", `found the unknown .${magic} version ${version}`, 4);
  if (count > MAX_SECTIONS)
    fail("InvalidData", `expected at most ${MAX_SECTIONS} sections, found ${count}`, 8);

  const bodies = new Map<number, [offset: number, size: number]>();
  let offset = FRAME;
  for (let i = 0; i < count; i++) {
    if (offset + FRAME > size)
      fail("UnexpectedEnd", `the file is cut short after ${i} of ${count} sections`, offset);
    const frame = viewOf(yield { offset, length: FRAME });
    const [id, length, left] = [frame.getUint32(0, true), frame.getBigUint64(4, true), size - offset - FRAME];
    if (length > left) {
      fail(
        "UnexpectedEnd",
        `the file is cut short: section ${id} has ${length} bytes, but ${left} follow`,
        offset,
      );
    }
    if (bodies.has(id)) fail("InvalidData", `found section ${id} twice`, offset);
    bodies.set(id, [offset + FRAME, Number(length)]);
    offset += FRAME + Number(length);
  }
  if (offset < size) fail("TrailingBytes", `found ${size - offset} bytes after the last section`, offset);

  const find: Sections["find"] = (id, name) => {
    const body = bodies.get(id);
    return body && new Section(name, ...body);
  };
  const get = (id: number, name: string): Section => {
    const section = find(id, name);
    if (section) return section;
    throw new SerializationError("InvalidData", `the file has no section ${id}`, { path: [name] });
  };
  return Object.assign(get, { find });
}

/** Reads a width and a modulus, and returns the curve whose `field` that is. It must be `expected`, if given. */
export function readCurve(
  reader: Reader,
  field: "Fq" | "Fr",
  expected: PairingCurve | undefined,
): PairingCurve {
  const { offset } = reader;
  const bytes = reader.readBytes(reader.read(u32));
  const fits = ({ [field]: F }: PairingCurve) =>
    bytes.length === layoutOf(F).stride && bytesToNumberLE(bytes) === F.modulus;
  const found = SNARKJS_CURVES.map(({ curve }) => curve).find(fits);
  const curve = expected ?? found;
  if (curve && fits(curve)) return curve;
  const reason = `expected a file for ${expected?.name ?? "bn254 or bls12_381"}, found one for ${found?.name ?? "an unknown field"}`;
  return reader.fail("InvalidData", reason, offset);
}
