/** Multiplies by secret scalars with @noble/curves, on any of our groups. */
import type { IField } from "@noble/curves/abstract/modular.js";
import { type WeierstrassPointCons, weierstrass } from "@noble/curves/abstract/weierstrass.js";
import { oncePer } from "../../../codecs/core/once.js";
import { viewOf } from "../../../codecs/core/packing.js";
import { pack } from "../../../codecs/elements/packed-vector.js";
import type { Field } from "../fields/field.js";
import { toRecords, valuesAt } from "../machine/run.js";
import type { Group, Point } from "./group.js";

/** As much of noble's field interface as its point arithmetic uses. */
function nobleField<F>(field: Field<F>): IField<F> {
  const mul = (a: F, b: F | bigint): F => field.mul(a, typeof b === "bigint" ? field.from(b) : b);
  const order = field.characteristic ** BigInt(field.extensionDegree);
  const bits = order.toString(2).length;
  const { add, sub, neg, square, pow, div, sqrt } = field;
  return {
    ...{ ORDER: order, BITS: bits, BYTES: Math.ceil(bits / 8), ZERO: field.zero, ONE: field.one },
    ...{ add, sub, neg, mul, pow, div, sqrt, sqr: square, addN: add, subN: sub, mulN: mul, sqrN: square },
    ...{ is0: field.isZero, eql: field.equals, inv: field.inverse, isValid: field.isElement },
    create: (a: F) => a,
    isValidNot0: (a: F) => field.isElement(a) && !field.isZero(a),
    invertBatch: field.batchInverse,
  } as unknown as IField<F>;
}

/** A finite point's coordinates on the group's short Weierstrass curve, and that curve's a. */
function onShortCurve<F>(point: Point<F>): { x: F; y: F; a: F } {
  const { engine, packing, baseField } = point.group;
  return engine.run((curve) => {
    const [handle] = engine.load(curve, pack(packing, [point]).records);
    const [x, y] = valuesAt(baseField, curve.machine, handle, 2);
    return { x, y, a: valuesAt(baseField, curve.machine, curve.a, 1)[0] };
  });
}

/** noble refuses Edwards curves with incomplete addition, so every group is given to it in Weierstrass form. */
function nobleClass<F>({
  baseField: F,
  scalarField,
  cofactor,
  generator,
}: Group<F>): WeierstrassPointCons<F> {
  const { x, y, a } = onShortCurve(generator);
  const b = F.sub(F.square(y), F.mul(F.add(F.square(x), a), x));
  const Fp = nobleField(F);
  return weierstrass({ p: Fp.ORDER, n: scalarField.modulus, h: cofactor, a, b, Gx: x, Gy: y }, { Fp });
}

const nobleClassOf = oncePer(nobleClass<unknown>) as typeof nobleClass;

/** scalar·point by noble's fixed sequence of operations, for a finite point of the group and a reduced scalar. */
export function multiplySecret<F>(point: Point<F>, scalar: bigint): Point<F> {
  const { group } = point;
  if (scalar === 0n) return group.identity;
  const noblePoint = nobleClassOf(group).fromAffine(onShortCurve(point));
  const { x, y } = noblePoint.multiply(scalar).toAffine();
  const { engine, packing, baseField } = group;
  const record = engine.run((curve) =>
    engine.store(curve, [curve.machine.load(toRecords(baseField, [x, y]))]),
  );
  return packing.get(viewOf(record), 0);
}
