/** A few random values of a struct, chosen so that every field has content and no two look alike. */

import { bytesToHex } from "@noble/hashes/utils.js";
import fc, { type Arbitrary } from "fast-check";
import { type CodecLike, coreOf, type StructShape } from "../../../codecs/core/core.js";
import { Compress, type Format } from "../../../codecs/core/modes.js";
import { once, oncePer } from "../../../codecs/core/once.js";
import { serialize } from "../../../codecs/core/operations.js";
import { toHex } from "../../../codecs/views/text.js";
import { typeArgumentOf } from "../../../decorators/generic.js";
import { type PairingCurve, type PrimeField, testRng } from "../../algebra/index.js";
import type { Binder } from "../../inspect/types/bind.js";
import { type Curve, hasPairing } from "../../inspect/types/curves.js";
import { partsBelow, partsOf, type Struct, structsIn, type Type } from "../../inspect/types/model.js";
import type * as poly from "../../poly/index.js";
import { Groth16, VerifyingKey } from "../../schemes/groth16/index.js";
import type { kzg10 } from "../../schemes/kzg/index.js";
import { arbitraryOf, makeVectors } from "../../testing/index.js";
import { Refusal } from "../refusal.js";

type Override = readonly [CodecLike<unknown>, Arbitrary<unknown>];

const CANDIDATES = 12;
const MAX_BYTES = 1 << 18;

/** One of a few values, which are made when the first is needed. */
function pool(size: number, make: (index: number) => unknown): Arbitrary<unknown> {
  const values = Array.from({ length: size }, (_, i) => once(() => [make(i)]));
  return fc.noBias(fc.nat(size - 1)).map((i) => values[i]()[0]);
}

/** Making a point costs a multiplication, so the same ones serve all structs. */
const overridesOn = oncePer((curve: Curve): Override[] => {
  const { G1, G2, GT, G2Prepared, G = G1 } = curve as PairingCurve & Pick<Curve, "G">;
  const group = G as PairingCurve["G1"];
  const scalar = (i: number) => BigInt(i) * 0x9e3779b9n;
  const points: Override = [group, pool(64, (i) => group.generator.mulUnsafe(scalar(i)))];
  if (!hasPairing(curve)) return [points];
  const g2 = (i: number) => G2.generator.mulUnsafe(scalar(i));
  return [
    points,
    [G2, pool(24, g2)],
    [GT, pool(8, (i) => GT.mul(GT.generator, scalar(i)))],
    [G2Prepared, pool(8, (i) => curve.prepareG2(g2(i + 1)))],
  ];
});

const scalars = (F: PrimeField, count: number, seed: number): bigint[] =>
  Array.from({ length: count }, (_, i) => F.pow(F.from(seed + 2), BigInt(99 + i)));
const domain = (type: typeof poly.GeneralEvaluationDomain, i: number) => type.create(2 << (i % 3));

/** Values of arkwire's classes whose invariants random fields do not meet. */
const SAMPLES: Readonly<Record<string, (type: never, index: number) => unknown>> = {
  "poly.Radix2EvaluationDomain": domain,
  "poly.MixedRadixEvaluationDomain": domain,
  "poly.GeneralEvaluationDomain": domain,
  "poly.Evaluations"(type: typeof poly.Evaluations, i) {
    const on = domain(typeArgumentOf(type) as typeof poly.GeneralEvaluationDomain, i);
    return type.fromVecAndDomain(scalars(on.typeArgument, on.size, i), on);
  },
  "poly.DenseMultilinearExtension": (type: typeof poly.DenseMultilinearExtension, i) =>
    type.fromEvaluationsVec(1, scalars(typeArgumentOf(type), 2, i)),
  "poly.SparseMultilinearExtension": (type: typeof poly.SparseMultilinearExtension, i) =>
    type.fromEvaluations(3, [[i, 7n]]),
  "poly.MultivariatePolynomial": (type: typeof poly.MultivariatePolynomial, i) =>
    type.fromCoefficientsVec(2, [[7n, [[1, i + 1]]]]),
  "kzg10.UniversalParams": (type: typeof kzg10.UniversalParams, i) =>
    type.setupForTesting(1 + i, i % 2 === 1, testRng()),
  "groth16.PreparedVerifyingKey"(type: typeof VerifyingKey, i) {
    const curve = typeArgumentOf(type);
    const [key] = fc.sample(arbitraryOf(VerifyingKey.of(curve), { overrides: overridesOn(curve) }), {
      numRuns: 1,
      seed: i,
    });
    return Groth16.of(curve).prepareVerifyingKey(key);
  },
};

/** What the vectors of a type are made for. */
export interface Subject {
  readonly type: Type & { readonly struct: Struct };
  readonly binder: Binder;
  readonly format: Format;
  readonly note: string;
}

function sampleValues(codec: CodecLike<unknown>, { type, binder }: Subject): unknown[] {
  const parts = [...partsOf(type), ...partsBelow(structsIn([type]))];
  // Rust writes a hash table in an order of its own, which shows only from two entries on.
  const maxLength = parts.some((part) => part.kind === "standard" && part.name.startsWith("Hash")) ? 1 : 2;
  const overrides = [
    ...[...binder.curves].flatMap(overridesOn),
    ...[...binder.classes].flatMap(([each, name]): Override[] =>
      name in SAMPLES ? [[each, pool(4, (i) => SAMPLES[name](each as never, i))]] : [],
    ),
  ];
  return fc.sample(arbitraryOf(codec, { maxLength, overrides }), {
    numRuns: CANDIDATES,
    seed: 0,
    unbiased: true,
  });
}

/**
 * The text of a file as `makeVectors` writes it. Each vector also has the uncompressed bytes of each public field, under
 * `field` and its Rust name.
 */
export function vectorsOf(subject: Subject): string {
  const { type, binder, format, note } = subject;
  try {
    const codec = binder.codec(type);
    if (coreOf(codec).minSize({ compress: Compress.No, format }) > MAX_BYTES)
      throw new RangeError("its values are too large");
    const { members } = coreOf(codec).shape as StructShape;
    const candidates = sampleValues(codec, subject).map((value) => ({
      value,
      size: toHex(codec, value).length,
      fields: members.map(({ key, core }) =>
        bytesToHex(serialize(core, Reflect.get(value as object, key), Compress.No, { format })),
      ),
    }));
    candidates.sort((a, b) => b.size - a.size);
    const chosen = new Set([candidates[0], candidates[CANDIDATES - 1]]);
    const add = (shows: (fields: string[]) => boolean): void => {
      const found = [...chosen, ...candidates].find(({ fields }) => shows(fields));
      if (found) chosen.add(found);
    };
    for (const i of members.keys()) {
      const longest = Math.max(...candidates.map(({ fields }) => fields[i].length));
      add((fields) => fields[i].length > longest / 2);
      for (let j = 0; j < i; j++) add((fields) => fields[i] !== fields[j]);
    }
    const file = JSON.parse(makeVectors(codec, { count: 0, values: [...chosen].map(({ value }) => value) }));
    for (const [index, { fields }] of [...chosen].entries()) {
      for (const [i, { rust, isPublic }] of type.struct.fields.entries())
        if (isPublic) file.vectors[index][`field ${rust}`] = fields[i];
    }
    return `${JSON.stringify({ note, ...file }, null, 2)}\n`;
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw new Refusal(
      `there are no random values of it: ${error.message.replace(/: give an arbitrary.*/, "")}`,
    );
  }
}
