/** snarkjs' `proof.json`, `verification_key.json` and `public.json`. */

import { Validation } from "../../../codecs/core/validation.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { runSync } from "../../parallel/work.js";
import { assertInstance, scalarsOf } from "../../schemes/groth16/arguments.js";
import { VerifyingKey } from "../../schemes/groth16/keys.js";
import { Proof } from "../../schemes/groth16/proof.js";
import { JsonPart } from "../shared/json.js";
import { coefficientsOf, pointFrom, submit } from "../shared/points.js";
import { parseJson, type TextInput } from "../text.js";
import { SNARKJS_CURVES, snarkjsNames } from "./curves.js";

/** A proof as snarkjs has it: points are [x, y, z] in decimal, and an element of Fq2 is [c0, c1]. */
export interface SnarkjsProof {
  pi_a: string[];
  pi_b: string[][];
  pi_c: string[];
  protocol: string;
  curve: string;
}

/** A verification key as snarkjs has it. */
export interface SnarkjsVerificationKey {
  protocol: string;
  curve: string;
  nPublic: number;
  vk_alpha_1: string[];
  vk_beta_2: string[][];
  vk_gamma_2: string[][];
  vk_delta_2: string[][];
  vk_alphabeta_12: string[][][];
  IC: string[][];
}

/** The coefficients of x, y and z. The identity is (0 : 1 : 0). */
function projective<F>(point: Point<F>): string[][] {
  const { baseField } = point.group;
  const [zero, one] = [baseField.zero, baseField.one].map((value) =>
    baseField.toBasePrimeFieldElements(value),
  );
  const coordinates = point.isIdentity ? [zero, one, zero] : [...coefficientsOf(point), one];
  return coordinates.map((coefficients) => coefficients.map(String));
}

function parsePoint<F>(G: Group<F>, json: JsonPart): Point<F> {
  const { basePrimeField: Fq, extensionDegree } = G.baseField;
  const coefficients = (part: JsonPart): bigint[] =>
    extensionDegree === 1 ? [part.element(Fq)] : part.map((item) => item.element(Fq), extensionDegree);
  const [x, y, z = [1n]] = json.map(coefficients, 2, 3);
  if ([...x, ...z].every((c) => c === 0n)) return G.identity;
  if (z.some((c, i) => c !== (i === 0 ? 1n : 0n))) json.refuse("an affine point, whose z is 1", "another z");
  return pointFrom(G, x, y);
}

const normalName = ({ value }: JsonPart): string =>
  typeof value === "string" ? value.toLowerCase().replace(/[^a-z\d]/g, "") : "";

/** Opens a proof or a key. Other provers leave out `curve` or `protocol`, but neither may contradict us. */
function open(curve: PairingCurve, input: unknown) {
  const names = snarkjsNames(curve);
  const json = new JsonPart(parseJson(input));
  for (const [key, allowed] of [
    ["protocol", ["groth16"]],
    ["curve", names],
  ] as [string, string[]][]) {
    const part = json.get(key);
    if (part.value !== undefined && !allowed.includes(normalName(part))) part.refuse(`"${allowed[0]}"`);
  }
  const batch = new Validation();
  const point = <F>(G: Group<F>, key: string): Point<F> =>
    submit(batch, G, [parsePoint(G, json.get(key))], { path: [key] }).at(0);
  return { json, batch, point };
}

/** @internal The curve that a proof or a key names, if it names one of snarkjs'. */
export function curveOfSnarkjs(input: TextInput | object): PairingCurve | undefined {
  const name = normalName(new JsonPart(parseJson(input)).get("curve"));
  return SNARKJS_CURVES.find(({ names }) => names.includes(name))?.curve;
}

/** A validated proof from `proof.json`, parsed or not. */
export function fromSnarkjsProof(curve: PairingCurve, input: TextInput | object): Proof {
  const { batch, point } = open(curve, input);
  const { G1, G2 } = curve;
  const proof = Proof.of(curve).from({ a: point(G1, "pi_a"), b: point(G2, "pi_b"), c: point(G1, "pi_c") });
  batch.settle();
  return proof;
}

/** What `snarkjs.groth16.verify` takes as a proof, ready for `JSON.stringify`. */
export function toSnarkjsProof(proof: Proof): SnarkjsProof {
  const [curve] = snarkjsNames(assertInstance(Proof, proof));
  const [a, b, c] = [projective(proof.a), projective(proof.b), projective(proof.c)];
  return { pi_a: a.flat(), pi_b: b, pi_c: c.flat(), protocol: "groth16", curve };
}

/** A validated key from `verification_key.json`, parsed or not. Like snarkjs, it ignores `vk_alphabeta_12`. */
export function fromSnarkjsVerificationKey(curve: PairingCurve, input: TextInput | object): VerifyingKey {
  const { json, batch, point } = open(curve, input);
  const { G1, G2 } = curve;
  const alphaG1 = point(G1, "vk_alpha_1");
  const [betaG2, gammaG2, deltaG2] = ["vk_beta_2", "vk_gamma_2", "vk_delta_2"].map((key) => point(G2, key));
  const ic = json.get("IC").map((item) => parsePoint(G1, item));
  if (ic.length === 0) json.get("IC").refuse("a point for the constant one");
  const nPublic = json.get("nPublic");
  if (nPublic.value !== undefined && nPublic.integer() !== BigInt(ic.length - 1)) {
    nPublic.refuse(`${ic.length - 1}, since IC has ${ic.length} points`);
  }
  const gammaAbcG1 = submit(batch, G1, ic, { path: ["IC"], firstIndex: 0 });
  batch.settle();
  return VerifyingKey.of(curve).from({ alphaG1, betaG2, gammaG2, deltaG2, gammaAbcG1 });
}

/** What `snarkjs.groth16.verify` takes as a key, ready for `JSON.stringify`. */
export function toSnarkjsVerificationKey(vk: VerifyingKey): SnarkjsVerificationKey {
  const curve = assertInstance(VerifyingKey, vk);
  const [name] = snarkjsNames(curve);
  const { c0, c1 } = curve.pairing(vk.alphaG1, vk.betaG2);
  return {
    protocol: "groth16",
    curve: name,
    nPublic: vk.gammaAbcG1.length - 1,
    vk_alpha_1: projective(vk.alphaG1).flat(),
    vk_beta_2: projective(vk.betaG2),
    vk_gamma_2: projective(vk.gammaG2),
    vk_delta_2: projective(vk.deltaG2),
    vk_alphabeta_12: [c0, c1].map((half) =>
      [half.c0, half.c1, half.c2].map((c) => [String(c.c0), String(c.c1)]),
    ),
    IC: vk.gammaAbcG1.toArray().map((point) => projective(point).flat()),
  };
}

/** The public inputs from `public.json`, parsed or not. A number beyond the modulus is refused, not reduced. */
export function fromSnarkjsPublicSignals(
  curve: PairingCurve,
  input: TextInput | ArrayBufferLike | readonly unknown[],
): bigint[] {
  requirePairingCurve(curve);
  return new JsonPart(parseJson(input)).map((item) => item.element(curve.Fr));
}

/** What `snarkjs.groth16.verify` takes as public signals. */
export function toSnarkjsPublicSignals(curve: PairingCurve, publicInputs: Vector<bigint>): string[] {
  requirePairingCurve(curve);
  return runSync(scalarsOf(curve.Fr, publicInputs, "the public inputs")).map(String);
}
