/** Turns a class into a codec, under every dialect of decorators. */
export { Canonical, type Fields } from "./canonical.js";
export { type CanonicalClassDecorator, canonical, canonicalEnum, variant } from "./class-decorators.js";
export { field, optional, vec } from "./field.js";
export type { FieldCodec, FieldDecorator, FieldValue } from "./field-types.js";
export { type Bound, CanonicalGeneric, typeArgumentOf } from "./generic.js";
