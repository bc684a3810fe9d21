/**
 * Starknet's Pedersen hash of two field elements. Its bases never change, so tables of their multiples leave
 * only additions.
 */

import { requireInteger } from "../../../codecs/core/arguments.js";
import { describe } from "../../../codecs/core/errors.js";
import { once } from "../../../codecs/core/once.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { fixedBases } from "../../algebra/bulk/fixed-bases.js";
import { assertSameLength } from "../../algebra/bulk/vectors.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { starkcurve } from "../../curves/starkcurve.js";

/** One addition a byte of input, from tables of about 8,600 points for Starknet. */
const WINDOW_BITS = 8;

/** What defines a hash of Starknet's kind. Nobody may know a relation among the five points. */
export interface PedersenParams {
  readonly group: Group;
  /** P₀, which every sum starts from, and the bases P₁ to P₄. */
  readonly points: readonly [Point, Point, Point, Point, Point];
  /** How many of an input's bits make its low part. */
  readonly lowPartBits: number;
}

/** A Pedersen hash of field elements. It is not constant-time. An input outside the field is an error. */
export interface Pedersen {
  readonly params: PedersenParams;
  /** The x coordinate of P₀ + low(x)·P₁ + high(x)·P₂ + low(y)·P₃ + high(y)·P₄. */
  hash(x: bigint, y: bigint): bigint;
  /** `hash(xs[i], ys[i])` for each i, faster than one by one. */
  hashBatch(xs: Vector<bigint>, ys: Vector<bigint>): bigint[];
  /** Starknet's hash of a list: a chain that starts from 0, takes each element, and ends with the length. */
  hashElements(elements: Iterable<bigint>): bigint;
}

function hasher(params: PedersenParams): Pedersen {
  const { group, points, lowPartBits } = params;
  const Fq = group.baseField.basePrimeField;
  const highPartBits = Fq.modulusBitSize - lowPartBits;
  const bitLengths = [1, lowPartBits, highPartBits, lowPartBits, highPartBits];
  const tables = once(() => fixedBases(group, points, bitLengths, WINDOW_BITS));

  /** The column of the inputs' low parts, and that of their high parts. */
  function split(inputs: Vector<bigint>): bigint[][] {
    const values = [...inputs];
    for (const value of values as unknown[]) {
      if (Fq.isElement(value)) continue;
      const kind = typeof value === "bigint" ? RangeError : TypeError;
      throw new kind(
        `expected an element of ${Fq.name}, a bigint below its modulus, found ${describe(value)}`,
      );
    }
    const shift = BigInt(lowPartBits);
    return [values.map((value) => BigInt.asUintN(lowPartBits, value)), values.map((value) => value >> shift)];
  }

  function hashBatch(xs: Vector<bigint>, ys: Vector<bigint>): bigint[] {
    assertSameLength("xs and ys", xs, ys);
    const columns = [new Array<bigint>(xs.length).fill(1n), ...split(xs), ...split(ys)];
    return Array.from(tables().combine(columns), (sum) => {
      if (sum.isIdentity)
        throw new RangeError("the sum is the identity, so the parameters' points are related");
      return sum.x;
    });
  }

  const hash = (x: bigint, y: bigint): bigint => hashBatch([x], [y])[0];

  function hashElements(elements: Iterable<bigint>): bigint {
    let state = 0n;
    let count = 0;
    for (const element of elements) {
      state = hash(state, element);
      count++;
    }
    return hash(state, BigInt(count));
  }

  return Object.freeze({ params, hash, hashBatch, hashElements });
}

/** Makes a hash of Starknet's kind from parameters of your own. Its tables are built on first use. */
export function pedersen({ group, points, lowPartBits }: PedersenParams): Pedersen {
  if (points.length !== 5) throw new RangeError(`expected the five points P0 to P4, found ${points.length}`);
  if (group.baseField.extensionDegree !== 1) throw new TypeError(`${group.name} is not over a prime field`);
  group.batchCheck(points);
  if (points.some((point) => point.isIdentity))
    throw new RangeError("none of the points may be the identity");
  // A part that could reach the group's order would collide with a smaller one.
  const maxPartBits = group.scalarField.modulusBitSize - 1;
  const elementBits = group.baseField.basePrimeField.modulusBitSize;
  requireInteger(
    "lowPartBits",
    lowPartBits,
    Math.max(1, elementBits - maxPartBits),
    Math.min(maxPartBits, elementBits - 1),
  );
  return hasher({ group, points: [...points], lowPartBits });
}

const starkPoint = (x: bigint, y: bigint): Point => starkcurve.G.fromAffineUnchecked(x, y);

/** Starknet's Pedersen hash. Its tables are built on first use. */
export const starknetPedersen: Pedersen = /* @__PURE__ */ hasher({
  group: starkcurve.G,
  points: [
    /* @__PURE__ */ starkPoint(
      0x49ee3eba8c1600700ee1b87eb599f16716b0b1022947733551fde4050ca6804n,
      0x3ca0cfe4b3bc6ddf346d49d06ea0ed34e621062c0e056c1d0405d266e10268an,
    ),
    /* @__PURE__ */ starkPoint(
      0x234287dcbaffe7f969c748655fca9e58fa8120b6d56eb0c1080d17957ebe47bn,
      0x3b056f100f96fb21e889527d41f4e39940135dd7a6c94cc6ed0268ee89e5615n,
    ),
    /* @__PURE__ */ starkPoint(
      0x4fa56f376c83db33f9dab2656558f3399099ec1de5e3018b7a6932dba8aa378n,
      0x3fa0984c931c9e38113e0c0e47e4401562761f92a7a23b45168f4e80ff5b54dn,
    ),
    /* @__PURE__ */ starkPoint(
      0x4ba4cc166be8dec764910f75b45f74b40c690c74709e90f3aa372f0bd2d6997n,
      0x40301cf5c1751f4b971e46c4ede85fcac5c59a5ce5ae7c48151f27b24b219cn,
    ),
    /* @__PURE__ */ starkPoint(
      0x54302dcb0e6cc1c6e44cca8f61a63bb2ca65048d53fb325d36ff12c49a58202n,
      0x1b77b3e37d13504b348046268d8ae25ce98ad783c25561a879dcc77e99c2426n,
    ),
  ],
  lowPartBits: 248,
});
