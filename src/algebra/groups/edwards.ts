import { edwardsLayout } from "../../../codecs/elements/points/edwards.js";
import { edwardsModel } from "../engine/models.js";
import { assertElements, createGroup } from "./create.js";
import type { EdwardsParameters, Group } from "./group.js";
import { withSiblingHints } from "./sibling.js";

/** The prime-order group of a twisted Edwards curve, with the kernel and batch validation. */
export function edwards(parameters: EdwardsParameters): Group<bigint> {
  const { name, baseField: F, a, d } = parameters;
  assertElements(F, { a, d });
  if (a === 0n || d === 0n || a === d) throw new RangeError(`${name}: a and d must be distinct and not zero`);
  return createGroup<bigint>(parameters, {
    equation: { model: "edwards", a, d },
    layout: edwardsLayout,
    loader: () => edwardsModel(F, { a, d }),
    contains: (x, y) => F.from(a * x * x + y * y - 1n - d * x * x * y * y) === 0n,
    withHints: (points) => withSiblingHints(points, parameters),
  });
}
