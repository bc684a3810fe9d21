/**
 * SnarkPack's powers check: KZG's for each of the two secrets, and the tests of how they stand to each other.
 */

import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Rng } from "../../algebra/rng.js";
import { portion, type Work } from "../../parallel/work.js";
import { findPowersFault } from "../kzg/powers-check.js";
import { hasSmallOrderRatio, testedExponent } from "../kzg/small-order.js";
import type { Srs } from "../kzg/srs.js";

/**
 * Why two strings are not the powers of two unrelated secrets over the same generators, if they are not.
 * The points must have been validated. Fewer than two in any vector is a RangeError.
 */
export function* findTwoSecretsFault(
  curve: PairingCurve,
  alpha: Srs,
  beta: Srs,
  rng: Rng | undefined,
): Work<string | undefined> {
  for (const [name, { powersOfG, powersOfG2 }] of Object.entries({ alpha, beta })) {
    const fault = yield* portion(
      name === "alpha" ? 0.5 : 0.95,
      findPowersFault(curve, powersOfG, powersOfG2, rng),
    );
    if (fault) return `in the ${name} string, ${fault}`;
  }
  const [g, gAlpha] = alpha.powersOfG;
  const [otherG, gBeta] = beta.powersOfG;
  const [h] = alpha.powersOfG2;
  const [otherH] = beta.powersOfG2;
  if (!g.equals(otherG)) return "the strings start from different generators of G1";
  if (!h.equals(otherH)) return "the strings start from different generators of G2";
  // One string alone is no binding key: e(α·g, h) = e(g, α·h) opens a commitment in two ways.
  if (gAlpha.equals(gBeta)) return "both strings have the same secret";
  // So does any known ratio of the two secrets.
  const count = Math.min(alpha.powersOfG.length, beta.powersOfG.length);
  const [ofAlpha, ofBeta] = [alpha, beta].map(
    ({ powersOfG }) => powersOfG.at(testedExponent(count)) as Point,
  );
  if (yield* hasSmallOrderRatio(curve.G1, ofAlpha, ofBeta, count)) {
    return "the ratio of the two secrets is a root of unity of small order, which anyone can find";
  }
  return undefined;
}
