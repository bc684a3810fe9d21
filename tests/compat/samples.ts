// The samples and verdicts that tests/rust/core/ writes, and our values in the same form.
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { Compress, Some } from "../../src/index.js";

export const MODES = [Compress.Yes, Compress.No];

/** A sample's bytes. Rust leaves `uncompressed` out when the mode makes no difference. */
export const hexOf = (sample, compress) => sample[compress] ?? sample.compressed;
export const bytesOf = (sample, compress) => hexToBytes(hexOf(sample, compress));

const isPoint = (value) => typeof value?.isOnCurve === "function";
const isPlain = (value) => typeof value !== "object" || value === null;
const partsOf = (value) => (Symbol.iterator in value ? [...value] : Object.values(value));

/** All points in a value, however deep. */
export function pointsIn(value) {
  if (isPoint(value)) return [value];
  return isPlain(value) ? [] : partsOf(value).flatMap(pointsIn);
}

/**
 * A value as tests/rust/core/show.rs would show it. Our values mark neither `Some` nor `()`, so Rust's
 * own form of the value, `like`, says where those are.
 */
export function show(value, like) {
  if (value === null) return like?.length === 0 ? [] : null;
  if (Object.hasOwn(Object(like), "some"))
    return { some: show(value instanceof Some ? value.some : value, like.some) };
  if (isPlain(value)) return typeof value === "boolean" ? value : String(value);
  if (isPoint(value)) {
    const isInfinity = value.isIdentity && value.group.equation.model === "weierstrass";
    return isInfinity ? null : [show(value.x), show(value.y)];
  }
  return partsOf(value).map((part, i) => show(part, like?.[i]));
}

/** What Rust's sample `like` would be, if Rust agreed with us about `value`. */
export function sampleOf(codec, value, like, options) {
  const [compressed, uncompressed] = MODES.map((mode) =>
    bytesToHex(codec.serializeWithMode(value, mode, options)),
  );
  return { value: show(value, like.value), compressed, ...(uncompressed !== compressed && { uncompressed }) };
}

/** The field element that Rust shows in this way. */
export const elementOf = (field, shown) => field.fromBasePrimeFieldElements([shown].flat(3).map(BigInt));

/** The point that Rust shows in this way, built without reading any bytes. */
export function pointOf(G, shown) {
  return shown
    ? G.fromAffineUnchecked(...shown.map((coordinate) => elementOf(G.baseField, coordinate)))
    : G.identity;
}

/** As `field_constants` in tests/rust/core/groups.rs. */
export function constantsOf(field) {
  const { modulus, generator, twoAdicity, smallSubgroup } = field;
  const twoPower = 2n ** BigInt(twoAdicity);
  const large = smallSubgroup && twoPower * BigInt(smallSubgroup.base ** smallSubgroup.adicity);
  return {
    modulus: show(modulus),
    generator: show(generator),
    twoAdicRootOfUnity: show(field.pow(generator, (modulus - 1n) / twoPower)),
    largeSubgroupRootOfUnity: large ? show(field.getRootOfUnity(large)) : null,
    smallSubgroupBase: smallSubgroup?.base ?? null,
    smallSubgroupPower: smallSubgroup?.adicity ?? null,
  };
}
