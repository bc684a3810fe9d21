/** snarkjs' `proof.json`, `verification_key.json` and `public.json`. */

import { requireInteger } from "../../../codecs/core/arguments.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import type { Point } from "../../algebra/groups/group.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { runSync } from "../../parallel/work.js";
import { assertInstance, scalarsOf } from "../../schemes/groth16/arguments.js";
import { VerifyingKey } from "../../schemes/groth16/keys.js";
import { Proof } from "../../schemes/groth16/proof.js";
import { type JsonPoint, keyFromJson, proofFromJson } from "../shared/groth16.js";
import { JsonPart } from "../shared/json.js";
import { coefficientsIn, coefficientsOf } from "../shared/points.js";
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

/** Options of {@link fromSnarkjsVerificationKey}. */
export interface SnarkjsKeyOptions {
  /** Which key to take of a file that has several, such as Semaphore's `verification-keys.json`. */
  index?: number | undefined;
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

/** @internal [x, y] or Jacobian [x, y, z]. The identity has z = 0, or zeros for x and y. */
export const snarkjsPoint: JsonPoint = (G, json) => {
  const F = G.baseField;
  const [x, y, z = F.one] = json.map((part) => F.fromBasePrimeFieldElements(coefficientsIn(G, part)), 2, 3);
  if (F.isZero(z) || (F.isZero(x) && F.isZero(y))) return G.identity;
  if (F.equals(z, F.one)) return G.fromAffineUnchecked(x, y);
  const inverse = F.inverse(z);
  const squared = F.square(inverse);
  return G.fromAffineUnchecked(F.mul(x, squared), F.mul(y, F.mul(squared, inverse)));
};

const normalName = ({ value }: JsonPart): string =>
  typeof value === "string" ? value.toLowerCase().replace(/[^a-z\d]/g, "") : "";

/** @internal What `fullProve` and other provers call the list beside `proof`. */
export const SIGNALS = ["publicSignals", "pub_signals", "public_signals", "publicInputs"];

/** @internal A key or a proof, out of `{ proof, publicSignals }` if it is in one. */
export const unwrapped = (json: JsonPart): JsonPart =>
  json.has("proof") && !json.has("pi_a") ? json.get("proof") : json;

const OTHER_PROTOCOLS = new Map([
  ["plonk", "PLONK"],
  ["fflonk", "fflonk"],
]);

/** @internal Why a key or a proof cannot be carried over, if it is for another of snarkjs' protocols. */
export function refusalOfSnarkjs(json: JsonPart): string | undefined {
  const name = json.has("protocol") ? OTHER_PROTOCOLS.get(normalName(json.get("protocol"))) : undefined;
  return name && `found snarkjs' key or proof for ${name}. Only Groth16's can be carried over`;
}

/** Opens a proof or a key. Other provers leave out `curve` or `protocol`, but neither may contradict us. */
function open(curve: PairingCurve, input: unknown): JsonPart {
  const names = snarkjsNames(curve);
  const json = unwrapped(new JsonPart(parseJson(input)));
  json.get("protocol").failIf(refusalOfSnarkjs(json));
  for (const [key, allowed] of [
    ["protocol", ["groth16", "groth"]],
    ["curve", names],
  ] as [string, string[]][]) {
    const part = json.get(key);
    if (part.value !== undefined && !allowed.includes(normalName(part))) part.refuse(`"${allowed[0]}"`);
  }
  return json;
}

/** @internal The curve that a proof or a key names, if it names one of snarkjs'. */
export function curveOfSnarkjs(input: TextInput | object): PairingCurve | undefined {
  const name = normalName(unwrapped(new JsonPart(parseJson(input))).get("curve"));
  return SNARKJS_CURVES.find(({ names }) => names.includes(name))?.curve;
}

/** A validated proof from `proof.json` or from `{ proof, publicSignals }`, parsed or not. */
export function fromSnarkjsProof(curve: PairingCurve, input: TextInput | object): Proof {
  const json = open(curve, input);
  return proofFromJson(curve, snarkjsPoint, {
    a: json.get("pi_a"),
    b: json.get("pi_b"),
    c: json.get("pi_c"),
  });
}

/** What `snarkjs.groth16.verify` takes as a proof, ready for `JSON.stringify`. */
export function toSnarkjsProof(proof: Proof): SnarkjsProof {
  const [curve] = snarkjsNames(assertInstance(Proof, proof));
  const [a, b, c] = [projective(proof.a), projective(proof.b), projective(proof.c)];
  return { pi_a: a.flat(), pi_b: b, pi_c: c.flat(), protocol: "groth16", curve };
}

/** @internal How many keys a file has, if it lists δ and IC for each of several, as Semaphore's does. */
export function countKeys(json: JsonPart): number | undefined {
  const { value } = json.get("vk_delta_2");
  return Array.isArray(value) && Array.isArray(value[0]?.[0]) ? value.length : undefined;
}

/** A validated key from `verification_key.json`, parsed or not. Like snarkjs, it ignores `vk_alphabeta_12`. */
export function fromSnarkjsVerificationKey(
  curve: PairingCurve,
  input: TextInput | object,
  options?: SnarkjsKeyOptions,
): VerifyingKey {
  const json = open(curve, input);
  const [count, index] = [countKeys(json), options?.index];
  if (index !== undefined) requireInteger("index", index);
  if (index === undefined ? count !== undefined && count > 1 : index >= (count ?? 1)) {
    const keys =
      count === undefined ? "one key" : `${count} keys, as Semaphore's has one for each depth of its tree`;
    json.failIf(`the file has ${keys}. Choose with an index from 0 to ${(count ?? 1) - 1}`);
  }
  const own = (name: string): JsonPart =>
    count === undefined ? json.get(name) : json.get(name).map((item) => item, count)[index ?? 0];
  const key = keyFromJson(curve, snarkjsPoint, {
    alphaG1: json.get("vk_alpha_1", "vk_alfa_1"),
    betaG2: json.get("vk_beta_2"),
    gammaG2: json.get("vk_gamma_2"),
    deltaG2: own("vk_delta_2"),
    gammaAbcG1: own("IC"),
  });
  const [nPublic, { length }] = [json.get("nPublic"), key.gammaAbcG1];
  if (nPublic.value !== undefined && nPublic.integer() !== BigInt(length - 1)) {
    nPublic.refuse(`${length - 1}, since IC has ${length} points`);
  }
  return key;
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

/** The public inputs from `public.json` or `{ proof, publicSignals }`, parsed or not. No number is reduced. */
export function fromSnarkjsPublicSignals(
  curve: PairingCurve,
  input: TextInput | ArrayBufferLike | readonly unknown[] | object,
): bigint[] {
  requirePairingCurve(curve);
  const json = new JsonPart(parseJson(input));
  return (json.has(...SIGNALS) ? json.get(...SIGNALS) : json).map((item) => item.element(curve.Fr));
}

/** What `snarkjs.groth16.verify` takes as public signals. */
export function toSnarkjsPublicSignals(curve: PairingCurve, publicInputs: Vector<bigint>): string[] {
  requirePairingCurve(curve);
  return runSync(scalarsOf(curve.Fr, publicInputs, "the public inputs")).map(String);
}
