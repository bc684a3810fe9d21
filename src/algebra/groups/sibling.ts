/** Hints for a point of an Edwards curve's sibling: the same curve, with x scaled to another coefficient a. */

import { viewOf } from "../../../codecs/core/packing.js";
import type { CurvePoints } from "../../../codecs/elements/points/packing.js";
import { copyRange } from "../../../codecs/elements/records.js";
import type { EdwardsParameters, Point } from "./group.js";

type Points = CurvePoints<Point, bigint>;

/** `points`, with a hint in the errors for a sibling's point and for its coordinates. */
export function withSiblingHints(points: Points, { baseField: F, a, d, sibling }: EdwardsParameters): Points {
  if (!sibling) return points;
  // Scaling x multiplies a and d alike, so the sibling's d is d·sibling.a/a.
  const isOnSibling = ({ x, y }: Point): boolean =>
    F.from(sibling.a * x * x * (a - d * y * y) + a * (y * y - 1n)) === 0n;
  return {
    ...points,
    reject(value) {
      const reason = points.reject(value);
      return reason && (value as Point)?.group?.name === sibling.name
        ? `${reason}. ${sibling.advice}`
        : reason;
    },
    findInvalid(runs) {
      const failure = points.findInvalid(runs);
      if (failure?.code !== "NotOnCurve") return failure;
      const stride = 2 * points.field.stride;
      const record = copyRange(runs, failure.index * stride, (failure.index + 1) * stride);
      if (!isOnSibling(points.get(viewOf(record), 0))) return failure;
      const hint = `They are on the curve of ${sibling.name}, whose x is scaled. ${sibling.advice}`;
      return { ...failure, reason: `${failure.reason}. ${hint}` };
    },
  };
}
