/**
 * snarkVM's own file format for Pedersen bases, with u32 counts and points that are projective by default.
 */

import { type Codec, codecFrom } from "../../../codecs/core/codec.js";
import { coreOf } from "../../../codecs/core/core.js";
import { describe } from "../../../codecs/core/errors.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import type { Reader } from "../../../codecs/core/reader.js";
import { addRun } from "../../../codecs/core/validation.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { u32 } from "../../../codecs/types/integers.js";
import { Packed } from "../../../codecs/types/packed.js";
import type { Group, Point } from "../../algebra/groups/group.js";

/** Options for snarkVM's parameter files. */
export interface SnarkVMOptions {
  /** The kind of point that the Rust type names, which the file does not say. The default is projective. */
  coordinates?: "projective" | "affine";
}

/** How a point is spelled as field elements. */
interface Coordinates<F> {
  readonly count: number;
  of(point: Point<F>): F[];
  /** Undefined if they stand for no pair (x, y). The pair may still be off the curve. */
  toPoint(coordinates: F[]): Point<F> | undefined;
}

function coordinatesOf<F>(group: Group<F>, { coordinates = "projective" }: SnarkVMOptions): Coordinates<F> {
  const Fq = group.baseField;
  const isEdwards = group.equation.model === "edwards";
  if (coordinates === "affine" && isEdwards) {
    return { count: 2, of: ({ x, y }) => [x, y], toPoint: ([x, y]) => group.fromAffineUnchecked(x, y) };
  }
  if (coordinates !== "projective") {
    const choices = isEdwards ? '"projective" or "affine"' : '"projective" on a Weierstrass curve';
    throw new TypeError(`coordinates must be ${choices}, found ${describe(coordinates)}`);
  }
  if (isEdwards) {
    // Extended coordinates: x = X/Z, y = Y/Z and x·y = T/Z.
    return {
      count: 4,
      of: ({ x, y }) => [x, y, Fq.mul(x, y), Fq.one],
      toPoint([X, Y, T, Z]) {
        if (Fq.isZero(Z) || !Fq.equals(Fq.mul(X, Y), Fq.mul(T, Z))) return undefined;
        const inverse = Fq.inverse(Z);
        return group.fromAffineUnchecked(Fq.mul(X, inverse), Fq.mul(Y, inverse));
      },
    };
  }
  // Jacobian coordinates: x = X/Z² and y = Y/Z³.
  return {
    count: 3,
    of: ({ x, y, isIdentity }) => (isIdentity ? [Fq.zero, Fq.one, Fq.zero] : [x, y, Fq.one]),
    toPoint([X, Y, Z]) {
      if (Fq.isZero(Z)) return group.identity;
      // The pair (0, 0) would be taken for the identity.
      if (Fq.isZero(X) && Fq.isZero(Y)) return undefined;
      const inverse = Fq.inverse(Z);
      const squared = Fq.square(inverse);
      return group.fromAffineUnchecked(Fq.mul(X, squared), Fq.mul(Y, Fq.mul(squared, inverse)));
    },
  };
}

/** snarkVM's `ToBytes` for the bases: a u32 count of windows, then each window's u32 length and points. */
export function snarkVMFormat<F>(
  group: Group<F>,
  options: SnarkVMOptions = {},
): Codec<PackedVector<Point<F>>[]> {
  warnOfTypos(options, ["coordinates"]);
  const coordinates = coordinatesOf(group, options);
  const pointSize = coordinates.count * group.baseField.compressedSize(group.baseField.zero);
  const count = coreOf(u32);
  const element = coreOf(group.baseField);

  function readList<T>(reader: Reader, itemSize: number, readItem: () => T): T[] {
    const { offset } = reader;
    const length = count.read(reader);
    if (length === 0) reader.fail("InvalidData", "expected at least one item, found a count of 0", offset);
    if (length * itemSize > reader.remaining) {
      const room = `items of at least ${itemSize} bytes, but only ${reader.remaining} bytes follow`;
      const cause = "The input is cut short, or has other coordinates";
      reader.fail("UnexpectedEnd", `found a count of ${length} ${room}. ${cause}`, offset);
    }
    const level = reader.enter();
    const items = Array.from({ length }, (_, index) => {
      reader.path[level] = index;
      return readItem();
    });
    reader.depth = level;
    return items;
  }

  function readPoint(reader: Reader): Point<F> {
    const { offset } = reader;
    const point = coordinates.toPoint(Array.from({ length: coordinates.count }, () => element.read(reader)));
    if (point) return point;
    return reader.fail(
      "NotOnCurve",
      `found coordinates of no point of ${group.name}. Are they affine?`,
      offset,
    );
  }

  function readWindow(reader: Reader): PackedVector<Point<F>> {
    const { path, offset } = reader.place(reader.offset + 4);
    const window = Packed(group).from(readList(reader, pointSize, () => readPoint(reader)));
    const run = { path, offset, records: window.records, step: pointSize, firstIndex: 0 };
    addRun(reader.validation, window.packing, run);
    return window;
  }

  return codecFrom({
    name: "PedersenCRHParameters",
    shape: { kind: "opaque" },
    read(reader) {
      const level = reader.enter();
      reader.path[level] = "bases";
      let windowSize: number | undefined;
      const bases = readList(reader, 4, () => {
        const { offset } = reader;
        const window = readWindow(reader);
        windowSize ??= window.length;
        if (window.length === windowSize) return window;
        const reason = `expected ${windowSize} bases, as in window 0, found ${window.length}`;
        return reader.fail("InvariantViolated", reason, offset);
      });
      reader.depth = level;
      return bases;
    },
    write(writer, bases) {
      count.write(writer, bases.length);
      for (const window of bases) {
        count.write(writer, window.length);
        for (const point of Packed(group).from(window)) {
          for (const coordinate of coordinates.of(point)) element.write(writer, coordinate);
        }
      }
    },
    size: (bases) => bases.reduce((size, window) => size + 4 + window.length * pointSize, 4),
    minSize: () => 4,
  });
}
