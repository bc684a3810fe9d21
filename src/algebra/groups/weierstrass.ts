import { weierstrassLayout } from "../../../codecs/elements/points/weierstrass.js";
import { zcashLayout } from "../../../codecs/elements/points/zcash.js";
import { weierstrassModel } from "../engine/models.js";
import { assertElements, createGroup } from "./create.js";
import type { Group, WeierstrassParameters } from "./group.js";

/** The prime-order group of a short Weierstrass curve, with the kernel and batch validation. */
export function weierstrass<F>(parameters: WeierstrassParameters<F>): Group<F> {
  return groupOf(parameters, false);
}

/** `weierstrass` for built-in parameters, whose generator is not tested again at the first read. */
export function knownWeierstrass<F>(parameters: WeierstrassParameters<F>): Group<F> {
  return groupOf(parameters, true);
}

function groupOf<F>(parameters: WeierstrassParameters<F>, isKnown: boolean): Group<F> {
  const { name, baseField: F, a, b, layout = "generic", endomorphism } = parameters;
  assertElements(F, { a, b });
  const discriminant = F.add(F.mul(F.from(4), F.mul(F.square(a), a)), F.mul(F.from(27), F.square(b)));
  if (F.isZero(discriminant)) throw new RangeError(`${name}: the curve is singular`);
  if (layout !== "generic" && layout !== "zcash")
    throw new RangeError(`${name}: the layout is "generic" or "zcash"`);
  const spareBits = -F.basePrimeField.modulusBitSize & 63;
  if (layout === "zcash" && (spareBits < 3 || spareBits > 7)) {
    throw new RangeError(`${name}: the zcash layout needs a modulus 3 to 7 bits short of a multiple of 64`);
  }
  return createGroup(parameters, {
    equation: { model: "weierstrass", a, b },
    endomorphism,
    isKnown,
    layout: layout === "zcash" ? zcashLayout : weierstrassLayout,
    loader: () => weierstrassModel(F, { a, b }),
    contains: (x, y) => F.equals(F.square(y), F.add(F.mul(F.add(F.square(x), a), x), b)),
  });
}
