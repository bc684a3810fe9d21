import { requireBigint } from "../../../codecs/core/arguments.js";
import { describe, OTHER_COPY } from "../../../codecs/core/errors.js";
import { viewOf } from "../../../codecs/core/packing.js";
import { pack } from "../../../codecs/elements/packed-vector.js";
import { product } from "../bulk/endomorphism.js";
import { type Handle, negate, type ShortCurve } from "../engine/curve.js";
import { sumOfTwo } from "../engine/jacobian.js";
import type { Group, Point } from "./group.js";
import { multiplySecret } from "./noble.js";

/** Freezes an element of an extension field, coefficients and all. */
function freeze(value: unknown): void {
  if (typeof value === "object")
    for (const part of Object.values(Object.freeze(value) as object)) freeze(part);
}

/** Describes what is not an `AffinePoint` of ours, but may be one of another installed copy. */
function describeStranger(value: unknown): string {
  const generator = (value as Partial<Point> | undefined)?.group?.generator;
  return generator && generator.constructor === value?.constructor
    ? `a point ${OTHER_COPY}`
    : describe(value);
}

/** The one implementation of `Point`, for both curve models. */
export class AffinePoint<F> implements Point<F> {
  readonly #group: Group<F>;
  /** Whether it is in the subgroup, once that is known. */
  #isMember: boolean | undefined;
  /** How many products have done without knowing. */
  #products = 0;

  constructor(
    group: Group<F>,
    readonly x: F,
    readonly y: F,
    readonly isIdentity: boolean,
  ) {
    this.#group = group;
    freeze(x);
    freeze(y);
    Object.freeze(this);
  }

  /** Why `value` is not a point of `group`, if it is not. */
  static reject<F>(group: Group<F>, value: unknown): string | undefined {
    const isPoint = typeof value === "object" && value !== null && #group in value;
    if (isPoint && value.#group === (group as unknown)) return undefined;
    const hint = typeof value === "string" ? ". A point's JSON goes to fromJSON" : "";
    return `expected a point of ${group.name}, found ${isPoint ? `one of ${value.#group.name}` : describeStranger(value)}${hint}`;
  }

  get group(): Group<F> {
    return this.#group;
  }

  add(other: Point<F>): Point<F> {
    return this.#with([other], (curve, [p, q]) => sumOfTwo(curve, p, q));
  }

  sub(other: Point<F>): Point<F> {
    return this.#with([other], (curve, [p, q]) => sumOfTwo(curve, p, negate(q)));
  }

  double(): Point<F> {
    return this.add(this);
  }

  neg(): Point<F> {
    if (this.isIdentity) return this;
    const { baseField: F, equation } = this.#group;
    const [x, y] = equation.model === "edwards" ? [F.neg(this.x), this.y] : [this.x, F.neg(this.y)];
    return this.#group.fromAffineUnchecked(x, y);
  }

  mul(scalar: bigint): Point<F> {
    requireBigint("the scalar", scalar);
    // noble's formulas, and reducing the scalar, are right only inside the subgroup.
    if (this.isIdentity || !this.isInSubgroup()) return this.mulUnsafe(scalar);
    const result = multiplySecret(this, this.#group.scalarField.from(scalar)) as AffinePoint<F>;
    result.#isMember = true;
    return result;
  }

  mulUnsafe(scalar: bigint): Point<F> {
    requireBigint("the scalar", scalar);
    return this.#with([], (curve, [point]) =>
      product(this.#group, curve, point, scalar, () => this.#isKnownMember()),
    );
  }

  equals(other: Point<F>): boolean {
    if (AffinePoint.reject(this.#group, other) !== undefined) {
      // It may well stand for this very point.
      if (other?.isIdentity === undefined || #group in other) return false;
      throw new TypeError(`cannot compare with ${describeStranger(other)}`);
    }
    const F = this.#group.baseField;
    return this.isIdentity === other.isIdentity && F.equals(this.x, other.x) && F.equals(this.y, other.y);
  }

  isOnCurve(): boolean {
    return !this.#group.engine.findInvalid([pack(this.#group.packing, [this]).records], { subgroup: false });
  }

  isInSubgroup(): boolean {
    this.#isMember ??= !this.#group.engine.findInvalid([pack(this.#group.packing, [this]).records]);
    return this.#isMember;
  }

  toNoble<P>(nobleClass: { readonly ZERO: P; fromAffine(point: { x: F; y: F }): P }): P {
    return this.isIdentity ? nobleClass.ZERO : nobleClass.fromAffine({ x: this.x, y: this.y });
  }

  toString(): string {
    const { name, baseField } = this.#group;
    const text = (coordinate: F): string => {
      const parts = baseField.toBasePrimeFieldElements(coordinate);
      return parts.length === 1 ? `${parts}` : `[${parts.join(", ")}]`;
    };
    return `${name}(${this.isIdentity ? "identity" : `${text(this.x)}, ${text(this.y)}`})`;
  }

  toJSON(): string {
    return pack(this.#group.packing, [this]).toJSON()[0];
  }

  [Symbol.for("nodejs.util.inspect.custom")](
    _depth: number,
    options: object,
    inspect: (value: unknown, options: object) => string,
  ): string {
    return `${this.#group.name} ${this.isIdentity ? "identity" : inspect({ x: this.x, y: this.y }, options)}`;
  }

  /** With a cofactor, only the generator or another point that is multiplied again and again repays the test. */
  #isKnownMember(): boolean {
    if (this.#isMember !== undefined) return this.#isMember;
    const { cofactor, generator } = this.#group;
    return (cofactor === 1n || this === generator || ++this.#products > 2) && this.isInSubgroup();
  }

  /** Computes one point from this one and `others`. */
  #with(others: Point<F>[], compute: (curve: ShortCurve, points: Int32Array) => Handle): Point<F> {
    const { engine, packing } = this.#group;
    for (const other of others) {
      const reason = packing.reject(other);
      if (reason !== undefined) throw new TypeError(reason);
    }
    const { records } = pack(packing, [this, ...others]);
    const result = engine.run((curve) => engine.store(curve, [compute(curve, engine.load(curve, records))]));
    const point = packing.get(viewOf(result), 0) as AffinePoint<F>;
    if (this.#isMember && others.every((other) => (other as AffinePoint<F>).#isMember))
      point.#isMember = true;
    return point;
  }
}
