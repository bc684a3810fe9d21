/** Groth16's proof and verifying key, from their points wherever a file has them, and back. */
import type { Bytes } from "../../../codecs/core/arguments.js";
import { SerializationError } from "../../../codecs/core/errors.js";
import { Validation } from "../../../codecs/core/validation.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Work } from "../../parallel/work.js";
import { VerifyingKey } from "../../schemes/groth16/keys.js";
import { Proof } from "../../schemes/groth16/proof.js";
import { concat } from "../bytes.js";
import type { PointEncoding } from "./encoding.js";
import type { JsonPart } from "./json.js";
import { type PointList, writePoints } from "./point-list.js";
import { submit } from "./points.js";
import type { Scanner } from "./scanner.js";

/** A proof, and the public inputs that came with it. */
export interface ProofWithInputs {
  proof: Proof;
  inputs: bigint[];
}

/** @internal The places of a proof's points. */
export interface ProofParts<In1 = PointList<bigint>, In2 = PointList<Fp2>> {
  readonly a: In1;
  readonly b: In2;
  readonly c: In1;
}

/** @internal The places of a key's points. */
export interface KeyParts<In1 = PointList<bigint>, In2 = PointList<Fp2>> {
  readonly alphaG1: In1;
  readonly betaG2: In2;
  readonly gammaG2: In2;
  readonly deltaG2: In2;
  readonly gammaAbcG1: In1;
}

/** @internal Passes over A, B and C. */
export function scanProof(scanner: Scanner, { G1, G2 }: PairingCurve, encoding: PointEncoding): ProofParts {
  const [a, b] = [scanner.points(G1, encoding, "a"), scanner.points(G2, encoding, "b")];
  return { a, b, c: scanner.points(G1, encoding, "c") };
}

/** @internal For an error of validation, the proof that it refused, in which the command looks for a usual mistake. */
export const refusedProofs = /* @__PURE__ */ new WeakMap<Error, Proof>();

function settled(batch: Validation, proof: Proof): Proof {
  try {
    batch.settle();
    return proof;
  } catch (error) {
    if (error instanceof SerializationError) refusedProofs.set(error, proof);
    throw error;
  }
}

/** @internal The validated proof. What the batch has already is validated with it. */
export function* readProof(
  curve: PairingCurve,
  { a, b, c }: ProofParts,
  batch = new Validation(),
): Work<Proof> {
  const proof = Proof.of(curve).from({
    a: yield* a.first(batch),
    b: yield* b.first(batch),
    c: yield* c.first(batch),
  });
  return settled(batch, proof);
}

/** @internal The validated key, likewise. */
export function* readKey(curve: PairingCurve, parts: KeyParts, batch = new Validation()): Work<VerifyingKey> {
  const { name, count, placement } = parts.gammaAbcG1;
  if (count === 0) {
    const where = { path: name, offset: placement.offset };
    throw new SerializationError("InvalidData", "expected a point for the constant one, found none", where);
  }
  const key = VerifyingKey.of(curve).from({
    alphaG1: yield* parts.alphaG1.first(batch),
    betaG2: yield* parts.betaG2.first(batch),
    gammaG2: yield* parts.gammaG2.first(batch),
    deltaG2: yield* parts.deltaG2.first(batch),
    gammaAbcG1: yield* parts.gammaAbcG1.read(batch),
  });
  batch.settle();
  return key;
}

/** @internal Single points of either group, one after another. */
export function writeEach(encoding: PointEncoding, ...points: (Point | Point<Fp2>)[]): Bytes {
  return concat(...(points as Point<unknown>[]).map((point) => writePoints(point.group, encoding, [point])));
}

/** @internal How one system spells a point in JSON. The result is not validated. */
export type JsonPoint = <F>(G: Group<F>, json: JsonPart) => Point<F>;

function submitJson<F>(batch: Validation, G: Group<F>, parse: JsonPoint, json: JsonPart): Point<F> {
  return submit(batch, G, [parse(G, json)], { path: json.path }).at(0);
}

/** @internal The validated proof with these points. */
export function proofFromJson(
  curve: PairingCurve,
  parse: JsonPoint,
  parts: ProofParts<JsonPart, JsonPart>,
): Proof {
  const batch = new Validation();
  const proof = Proof.of(curve).from({
    a: submitJson(batch, curve.G1, parse, parts.a),
    b: submitJson(batch, curve.G2, parse, parts.b),
    c: submitJson(batch, curve.G1, parse, parts.c),
  });
  return settled(batch, proof);
}

/** @internal The validated key with these points. */
export function keyFromJson(
  curve: PairingCurve,
  parse: JsonPoint,
  parts: KeyParts<JsonPart, JsonPart>,
): VerifyingKey {
  const { G1, G2 } = curve;
  const batch = new Validation();
  const alphaG1 = submitJson(batch, G1, parse, parts.alphaG1);
  const [betaG2, gammaG2, deltaG2] = [parts.betaG2, parts.gammaG2, parts.deltaG2].map((part) =>
    submitJson(batch, G2, parse, part),
  );
  const points = parts.gammaAbcG1.map((item) => parse(G1, item));
  if (points.length === 0) parts.gammaAbcG1.refuse("a point for the constant one");
  const gammaAbcG1 = submit(batch, G1, points, { path: parts.gammaAbcG1.path, firstIndex: 0 });
  batch.settle();
  return VerifyingKey.of(curve).from({ alphaG1, betaG2, gammaG2, deltaG2, gammaAbcG1 });
}
