/**
 * The pairing of BW6-761 (El Housni and Guillevic, ePrint 2020/351): G2 over Fq, and two loops, for x + 1 and
 * x³ - x² - x. From arkworks 0.5 on, both go on from the multiple x.
 */

import { viewOf } from "../../../codecs/core/packing.js";
import { fieldPacking } from "../../../codecs/elements/field-layout.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import type { Substitute } from "../../../decorators/substitute.js";
import { knownCubicField } from "../fields/cubic.js";
import type { Cubic, CubicField, Fp2, Fp12, Quadratic, QuadraticField } from "../fields/field.js";
import { knownQuadraticField } from "../fields/quadratic.js";
import type { Group, Point } from "../groups/group.js";
import type { Slot } from "./evaluator.js";
import { type Power, productOfPowers } from "./exponentiation.js";
import { binary, doubleAndAdd, loopOf, millerFunction } from "./miller-loop.js";
import { pairingOn } from "./pairing.js";
import type { Pairing, PairingCurve, PreparedG2 } from "./pairing-curve.js";
import { primeTwistRing } from "./rings.js";
import type { Workspace } from "./workspace.js";

/** An element of a cubic extension of a prime field. */
export type Fp3 = Cubic<bigint>;
/** An element of the quadratic extension of an Fp3, where a BW6 curve's pairings land. */
export type Fp6Over3 = Quadratic<Fp3>;

/** arkworks' `bw6::G2Prepared`: the lines of the two Miller loops for one point of G2. */
export interface BW6PreparedG2 {
  /** Three coefficients a line, one line after another. Empty for the identity. */
  readonly ellCoeffs1: PackedVector<bigint>;
  /** The same for the second loop. */
  readonly ellCoeffs2: PackedVector<bigint>;
  /** Whether the point is the identity. */
  readonly infinity: boolean;
}

/** A curve of embedding degree 6, with its pairing. A class's `of` takes it in the place of a `PairingCurve`. */
export interface BW6Curve
  extends Pairing<bigint, Fp6Over3, BW6PreparedG2>,
    Substitute<PairingCurve, [Point<Fp2>, Point] | [Fp12, Fp6Over3] | [PreparedG2, BW6PreparedG2]> {
  readonly Fq3: CubicField<bigint>;
  readonly Fq6: QuadraticField<Fp3>;
}

/** What defines the pairing. */
export interface BW6Parameters {
  readonly name: string;
  /** A small negative integer. The tower is Fq3 = Fq[u] / (u³ - ξ), Fq6 = Fq3[v] / (v² - u). */
  readonly xi: bigint;
  readonly G1: Group<bigint>;
  /** An M twist. */
  readonly G2: Group<bigint>;
  /** The positive parameter of the BLS12 curve whose base field is Fr. */
  readonly x: bigint;
  /** The signed binary digits, highest first, of x³ - x² - x for 0.4 and of x² - x - 1 for later versions. */
  readonly loopCount: Readonly<Record<"0.4" | "0.5", string>>;
  /** The hard part's exponent is R₀(x) + p·R₁(x). These are their coefficients, lowest first. */
  readonly hardPart: readonly [readonly number[], readonly number[]];
}

/** The affine form of the point at `slot`. An unchecked point of small order can end at z = 0, and gives zeros. */
function normalize(space: Workspace, slot: Slot): Slot {
  const { Fq } = space.tower;
  const records = viewOf(space.evaluator.store(slot, 3));
  const { get } = fieldPacking(Fq);
  const [inverse] = Fq.batchInverse([get(records, 2)]);
  return space.loadPoint(Fq.mul(get(records, 0), inverse), Fq.mul(get(records, 1), inverse));
}

/** A BW6 curve with its pairing. */
export function bw6Curve({ name, xi, G1, G2, x, loopCount, hardPart }: BW6Parameters): BW6Curve {
  const Fq = G1.baseField.basePrimeField;
  const r = G1.scalarField.modulus;
  const Fq3 = knownCubicField({ name: `${name}.Fq3`, baseField: Fq, nonResidue: Fq.from(xi) });
  const u = { c0: 0n, c1: 1n, c2: 0n };
  const Fq6 = knownQuadraticField({ name: `${name}.Fq6`, baseField: Fq3, nonResidue: u });
  const separate = [loopOf(binary(x + 1n)), loopOf(loopCount["0.4"])];
  const pairing = pairingOn<bigint, BW6PreparedG2>({
    ...{ name, Fq, G1, G2 },
    xi: Fq3.nonResidue,
    TargetField: Fq6,
    twist: "M",
    // With p mod r itself, the test of GT would let elements of order 37 pass.
    eigenvalue: (Fq.modulus % r) + r,
    halves: false,
    lists: ["ellCoeffs1", "ellCoeffs2"],
    schedules: { "0.4": separate, "0.5": [loopOf(binary(x), 1), loopOf(loopCount["0.5"])] },
    pairsAtOnce: 10,
    twistRing: (primitives) => primeTwistRing(primitives, xi),
    computeLines(space, schedule, q, nextLine) {
      const multiple = doubleAndAdd(space, schedule[0], q, nextLine);
      let start = q;
      if (schedule !== separate) {
        start = normalize(space, multiple);
        space.evaluator.run.chord(nextLine(), space.copy(start, 3), q);
      }
      doubleAndAdd(space, schedule[1], start, nextLine);
    },
    millerLoop(space, schedule, lines) {
      const first = millerFunction(space, schedule[0], lines);
      let start: Slot | undefined;
      if (schedule !== separate) {
        start = space.copy(first, Fq6.extensionDegree);
        lines(first);
      }
      return space.product(first, space.frobenius(millerFunction(space, schedule[1], lines, start), 1));
    },
    hardPart(space, f) {
      const toXs = [f];
      for (let i = 1; i < hardPart[1].length; i++) toXs.push(productOfPowers(space, [[toXs[i - 1], x]]));
      const [low, high] = hardPart.map((coefficients) =>
        productOfPowers(
          space,
          coefficients.map((c, i): Power => [toXs[i], BigInt(c)]),
        ),
      );
      return space.product(low, space.frobenius(high, 1));
    },
  });
  return Object.freeze({ ...pairing, Fq3, Fq6 }) as BW6Curve;
}
