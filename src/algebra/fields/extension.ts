/** What quadratic and cubic extension fields share. */

import { requireBytes, requireInteger } from "../../../codecs/core/arguments.js";
import { describe } from "../../../codecs/core/errors.js";
import { completeField, type FieldCore } from "./complete.js";
import type { Field } from "./field.js";
import { power } from "./power.js";
import type { ExtensionRing } from "./tower.js";

/** What defines an extension: it adjoins a square root or a cube root of `nonResidue`. */
export interface ExtensionParameters<T> {
  /** The field's name in messages, such as `bls12_381.Fq2`. */
  name?: string;
  baseField: Field<T>;
  /** An element of `baseField` that has no such root there. */
  nonResidue: T;
}

/** What sets the extensions of one degree apart. */
interface ExtensionKind<E, T> {
  readonly degree: number;
  readonly ring: ExtensionRing<E, T>;
  split(element: E): T[];
  join(coefficients: readonly T[]): E;
  isZero(a: E): boolean;
  equals(a: E, b: E): boolean;
  sqrt(a: E): E | null;
}

/** The number of elements. */
export function orderOf<T>(field: Pick<Field<T>, "characteristic" | "extensionDegree">): bigint {
  return field.characteristic ** BigInt(field.extensionDegree);
}

/** Refuses a non-residue that is not an element of the base field. */
export function assertNonResidueIsElement<T>({ baseField, nonResidue }: ExtensionParameters<T>): void {
  if (typeof baseField?.isElement !== "function") {
    throw new TypeError(`expected a field as the base field, found ${describe(baseField)}`);
  }
  if (!baseField.isElement(nonResidue)) {
    throw new RangeError(
      `the non-residue must be an element of ${baseField.name}, found ${describe(nonResidue)}`,
    );
  }
}

/** Multiplication by the non-residue, which for the usual -1 is a negation. */
export function nonResidueMultiplier<T>({ baseField: F, nonResidue }: ExtensionParameters<T>): (a: T) => T {
  return F.equals(nonResidue, F.neg(F.one)) ? F.neg : (a) => F.mul(a, nonResidue);
}

/** The Frobenius map acts on the coefficients, and sends the adjoined root x to x^(p^power). */
function frobeniusMap<E, T>(
  { baseField: F, nonResidue }: ExtensionParameters<T>,
  { degree, ring, split, join }: ExtensionKind<E, T>,
): (a: E, power: number) => E {
  const images: E[] = [];
  function apply(a: E, exponent: number): E {
    images[exponent] ??= imageOfRoot(exponent);
    return split(a)
      .map((c) => join(Array.from({ length: degree }, (_, i) => (i ? F.zero : F.frobeniusMap(c, exponent)))))
      .reduceRight((sum, term) => ring.add(ring.mul(sum, images[exponent]), term));
  }
  function imageOfRoot(exponent: number): E {
    const root = ring.shift(ring.one);
    if (exponent > 1) return apply(apply(root, exponent - 1), 1);
    const [p, k] = [F.characteristic, BigInt(degree)];
    return ring.scale(power(ring, root, p % k), F.pow(nonResidue, p / k));
  }
  return (a, exponent) => {
    requireInteger("the power of a Frobenius map", exponent);
    const reduced = exponent % (degree * F.extensionDegree);
    return reduced === 0 ? a : apply(a, reduced);
  };
}

/** Everything that works a coefficient at a time, and so is the same for every degree. */
export function extensionField<E, T>(
  parameters: ExtensionParameters<T>,
  kind: ExtensionKind<E, T>,
): Field<E> & { baseField: Field<T>; nonResidue: T; norm(a: E): T } {
  const { baseField: F, nonResidue } = parameters;
  const { degree, ring, split, join } = kind;
  const { zero, one, add, sub, neg, double, mul, square, norm } = ring;
  const extensionDegree = degree * F.extensionDegree;
  const name = parameters.name ?? `${F.basePrimeField.name}^${extensionDegree}`;
  const indices = Array.from({ length: degree }, (_, i) => i);
  const embed = (constant: T): E => join(indices.map((i) => (i === 0 ? constant : F.zero)));

  const core: FieldCore<E> = {
    name,
    characteristic: F.characteristic,
    montgomery: F.montgomery,
    extensionDegree,
    ...{ zero, one, add, sub, neg, double, mul, square },
    inverse(a) {
      if (kind.isZero(a)) throw new RangeError(`zero has no inverse in ${name}`);
      return ring.inverse(a);
    },
    isZero: kind.isZero,
    equals: kind.equals,
    sqrt: kind.sqrt,
    // An element of a cubic extension has a c0 and a c1 too, and must not lose its c2 unnoticed.
    isElement: (value): value is E =>
      typeof value === "object" &&
      value !== null &&
      !(`c${degree}` in value) &&
      split(value as E).every(F.isElement),
    from: (integer) => embed(F.from(integer)),
    fromBasePrimeField: (element) => embed(F.fromBasePrimeField(element)),
    mulByBasePrimeField: (a, element) => join(split(a).map((c) => F.mulByBasePrimeField(c, element))),
    toBasePrimeFieldElements(value) {
      const coefficients: bigint[] = [];
      for (const part of split(value)) coefficients.push(...F.toBasePrimeFieldElements(part));
      return coefficients;
    },
    fromBasePrimeFieldElements(coefficients) {
      if (coefficients.length !== extensionDegree) {
        throw new RangeError(
          `expected ${extensionDegree} coefficients for ${name}, found ${coefficients.length}`,
        );
      }
      const step = F.extensionDegree;
      return join(
        indices.map((i) => F.fromBasePrimeFieldElements(coefficients.slice(i * step, (i + 1) * step))),
      );
    },
    legendre: (a) => F.legendre(norm(a)),
    frobeniusMap: frobeniusMap(parameters, kind),
    compare(a, b) {
      const others = split(b);
      return split(a).reduceRight((order, c, i) => order || F.compare(c, others[i]), 0);
    },
    rand: (rng) => join(indices.map(() => F.rand(rng))),
    fromRandomBytesWithFlags(input, flagBits) {
      const bytes = requireBytes("the input", input);
      const share = Math.floor(bytes.length / degree);
      const last = F.fromRandomBytesWithFlags(bytes.subarray((degree - 1) * share), flagBits);
      const others = indices
        .slice(0, -1)
        .map((i) => F.fromRandomBytes(bytes.subarray(i * share, (i + 1) * share)));
      if (last === null || others.includes(null)) return null;
      return { value: join([...(others as T[]), last.value]), flags: last.flags };
    },
  };
  return {
    ...completeField(core, (base, exponent) => power(ring, base, exponent)),
    basePrimeField: F.basePrimeField,
    baseField: F,
    nonResidue,
    norm,
  };
}
