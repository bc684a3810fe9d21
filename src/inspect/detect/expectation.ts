/** From the names that a user gives to what detection takes. */
import type { Format } from "../../../codecs/core/modes.js";
import type { BoundType } from "../types/built-in.js";
import { type Curve, requireCurve } from "../types/curves.js";
import type { Expectation } from "./identify.js";

/** An {@link Expectation} with its curve by name, and no types. */
export interface Wishes extends Omit<Expectation, "types" | "curve"> {
  readonly curve?: string | undefined;
}

/** `crateFormat` is that of the Rust source in which `typesOn` looks, if any. */
export function expectationFrom(
  wishes: Wishes,
  typesOn: (curve: Curve | undefined) => BoundType[] | undefined,
  crateFormat?: Format,
): Expectation {
  const curve = wishes.curve === undefined ? undefined : requireCurve(wishes.curve);
  const types = typesOn(curve);
  return {
    ...wishes,
    types,
    format: wishes.format ?? (types && (types[0].core.defaultFormat ?? crateFormat)),
    curve: curve ?? (types?.length === 1 ? types[0].curve : undefined),
  };
}
