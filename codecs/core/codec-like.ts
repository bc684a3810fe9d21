/** What users may pass as a type, and how its values are inferred. */
import { describe } from "./errors.js";

/** The key of a codec's core. It is a registered symbol, so that two installed copies can nest. */
export const CORE: unique symbol = Symbol.for("arkwire.core");

/** All that users' types see of a codec's core. */
export interface Opaque<T> {
  /** Never set. It carries the type of the values. */
  readonly type?: () => T;
}

/** A codec, or a class decorated with `@canonical`. */
export type CodecLike<T> = { readonly [CORE]: Opaque<T> } | { readonly prototype: T };

/** The type of the values of a codec or a decorated class. */
export type Infer<C> = C extends { readonly [CORE]: Opaque<infer T> }
  ? T
  : C extends { readonly prototype: infer T }
    ? T
    : never;

/** @internal `coreOf` for the files that cannot name `Core`, because it names them. */
export function opaqueCoreOf<T>(codec: CodecLike<T>): Opaque<T> {
  const core = (codec as { [CORE]?: Opaque<T> } | undefined)?.[CORE];
  if (core) return core;
  const hint = codec === undefined ? ". For a class that is defined later, write Lazy(() => Class)" : "";
  throw new TypeError(`expected a codec or a class with @canonical, found ${describe(codec)}${hint}`);
}
