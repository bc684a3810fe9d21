/** Builds a group from a curve's parameters and model: its codec, its packing and its bulk operations. */
import { codecFrom } from "../../../codecs/core/codec.js";
import { describe } from "../../../codecs/core/errors.js";
import type { Mode } from "../../../codecs/core/modes.js";
import { once } from "../../../codecs/core/once.js";
import type { FieldLayout } from "../../../codecs/elements/field-layout.js";
import { pack } from "../../../codecs/elements/packed-vector.js";
import { isInfinity, markInfinity, type PointLayout } from "../../../codecs/elements/points/layout.js";
import { type CurvePoints, pointPacking } from "../../../codecs/elements/points/packing.js";
import { elementCore } from "../../../codecs/elements/runs.js";
import { batchMul } from "../bulk/fixed-bases.js";
import { msm } from "../bulk/msm.js";
import { pointFromRandomBytes, randomPoints } from "../bulk/random-points.js";
import { Engine } from "../engine/engine.js";
import { type Endomorphism, membershipTest } from "../engine/membership.js";
import type { CurveLoader } from "../engine/models.js";
import type { Field } from "../fields/field.js";
import { layoutOf } from "../machine/run.js";
import type { CurveParameters, Group, Point } from "./group.js";
import { AffinePoint } from "./point.js";

/** What sets the two curve models apart. */
export interface Model<F> {
  readonly equation: Group<F>["equation"];
  readonly endomorphism?: Endomorphism<F> | undefined;
  /** Whether it is built in, so that the tests have shown its generator's order already. */
  readonly isKnown?: boolean;
  layout(field: FieldLayout<F>, mode: Mode): PointLayout;
  loader(): CurveLoader;
  contains(x: F, y: F): boolean;
  withHints?(points: CurvePoints<Point<F>, F>): CurvePoints<Point<F>, F>;
}

/** Above this, Hasse's interval cannot hold both r and 2r, so a declared cofactor of 1 is a fact. */
const TINY_ORDER = 64n;

/** Refuses a coefficient or coordinate that is no element of the field. */
export function assertElements<F>(field: Field<F>, values: Record<string, F>): void {
  for (const [what, value] of Object.entries(values)) {
    if (!field.isElement(value)) {
      throw new RangeError(
        `expected ${what} as a reduced element of ${field.name}, found ${describe(value)}`,
      );
    }
  }
}

/** The checks that cost next to nothing. The generator's order is tested when the group is first used. */
function assertParameters<F>(parameters: CurveParameters<F>, model: Model<F>): void {
  const { name, baseField, scalarField, cofactor, generator } = parameters;
  if (baseField.characteristic === 3n) throw new RangeError(`${name}: the characteristic must be above 3`);
  assertElements(baseField, { "the generator's x": generator.x, "the generator's y": generator.y });
  if (!model.contains(generator.x, generator.y))
    throw new RangeError(`${name}: the generator is not on the curve`);
  const size = baseField.characteristic ** BigInt(baseField.extensionDegree);
  // Hasse's theorem.
  if (typeof cofactor !== "bigint" || (size + 1n - cofactor * scalarField.modulus) ** 2n > 4n * size) {
    throw new RangeError(`${name}: no curve over ${baseField.name} has ${describe(cofactor)}·r points`);
  }
}

/**
 * Whether the declared cofactor is the true one, once the generator's order is tested: if Hasse's interval holds
 * only one multiple of r, or on a built-in curve, whose endomorphism test rests on it already.
 */
function isCofactorCertain<F>({ baseField, scalarField }: CurveParameters<F>, model: Model<F>): boolean {
  const size = baseField.characteristic ** BigInt(baseField.extensionDegree);
  return scalarField.modulus ** 2n > 16n * size || model.endomorphism !== undefined;
}

/** Builds a group. It is cheap: no machine starts until a point is used. */
export function createGroup<F>(
  parameters: Group<F>["parameters"] & CurveParameters<F>,
  model: Model<F>,
): Group<F> {
  assertParameters(parameters, model);
  const { name, baseField, scalarField, cofactor } = parameters as CurveParameters<F>;
  const { equation, endomorphism } = model;
  const field = layoutOf(baseField);
  const isEdwards = equation.model === "edwards";

  const engine = once(() => {
    const radix = cofactor % 2n === 1n && isCofactorCertain(parameters, model) ? 3 : 2;
    const parts = {
      name,
      field: baseField,
      model: equation.model,
      loadCurve: model.loader(),
      radix,
    } as const;
    const membership = membershipTest(baseField, scalarField.modulus, endomorphism);
    const testing = new Engine({ ...parts, membership });
    if (
      !model.isKnown &&
      (generator.isIdentity || testing.findInvalid([pack(packing, [generator]).records]))
    ) {
      // Not a RangeError, which a read would take for one of the engine's limits.
      throw new TypeError(`${name}: the generator's order is not the modulus of ${scalarField.name}`);
    }
    const isWholeCurve = cofactor === 1n && scalarField.modulus > TINY_ORDER;
    return isWholeCurve ? new Engine({ ...parts, membership: undefined }) : testing;
  });

  const point = (x: F, y: F): Point<F> =>
    new AffinePoint(group, x, y, isEdwards && baseField.isZero(x) && baseField.equals(y, baseField.one));

  const points: CurvePoints<Point<F>, F> = {
    name,
    field,
    layout: model.layout,
    reject: (value) => AffinePoint.reject(group, value),
    get(records, index) {
      const at = 2 * index * field.stride;
      if (isInfinity(field, records, at)) return identity;
      return point(field.get(records, at), field.get(records, at + field.stride));
    },
    set(records, index, value) {
      const at = 2 * index * field.stride;
      if (value.isIdentity && !isEdwards) return markInfinity(field, records, at);
      field.set(records, at, value.x);
      field.set(records, at + field.stride, value.y);
    },
    sample: (draw) => generator.mulUnsafe(draw(scalarField.modulus)),
    solve: (records, unknown) => engine().solve(records, unknown),
    findInvalid: (runs) => engine().findInvalid(runs),
  };
  const packing = pointPacking(model.withHints?.(points) ?? points);

  function fromAffineUnchecked(x: F, y: F): Point<F> {
    assertElements(baseField, { x, y });
    // A copy, so that the caller cannot change an extension field's coordinates afterwards.
    const own = (value: F): F =>
      baseField.fromBasePrimeFieldElements(baseField.toBasePrimeFieldElements(value));
    return point(own(x), own(y));
  }

  function fromAffine(x: F, y: F): Point<F> {
    const result = fromAffineUnchecked(x, y);
    group.check(result);
    return result;
  }

  const group: Group<F> = {
    ...codecFrom(elementCore(packing)),
    ...{ name, equation: Object.freeze(equation), baseField, scalarField, cofactor, packing },
    // A copy, because workers rebuild the group from it long after the caller may have reused the object.
    parameters: { ...parameters },
    get generator() {
      return generator;
    },
    get identity() {
      return identity;
    },
    get engine() {
      return engine();
    },
    fromAffine,
    fromAffineUnchecked,
    fromNoble(noble) {
      if (noble.is0()) return identity;
      const { x, y } = noble.toAffine();
      return fromAffine(x, y);
    },
    rand: (rng) => randomPoints(group, 1, rng).at(0),
    fromRandomBytes: (bytes) => pointFromRandomBytes(group, bytes),
    msm: (bases, scalars) => msm(group, bases, scalars),
    batchMul: (base, scalars) => batchMul(group, base, scalars),
  };
  const identity = new AffinePoint(group, baseField.zero, isEdwards ? baseField.one : baseField.zero, true);
  const generator = fromAffineUnchecked(parameters.generator.x as F, parameters.generator.y as F);
  Object.defineProperty(group, "engine", { enumerable: false });
  return Object.freeze(group);
}
