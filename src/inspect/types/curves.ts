/** The curves that detection tries, and the names that people give them. */

import type { CodecLike } from "../../../codecs/core/core.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { babyjubjub } from "../../curves/babyjubjub.js";
import { bls12_377 } from "../../curves/bls12_377.js";
import { bls12_381 } from "../../curves/bls12_381.js";
import { bls12_381_generic } from "../../curves/bls12_381_generic.js";
import { bn254 } from "../../curves/bn254.js";
import { bw6_761 } from "../../curves/bw6_761.js";
import { curve25519 } from "../../curves/curve25519.js";
import { ed_on_bls12_377 } from "../../curves/ed_on_bls12_377.js";
import { ed_on_bls12_381 } from "../../curves/ed_on_bls12_381.js";
import { ed_on_bls12_381_bandersnatch } from "../../curves/ed_on_bls12_381_bandersnatch.js";
import { ed_on_bn254 } from "../../curves/ed_on_bn254.js";
import { ed25519 } from "../../curves/ed25519.js";
import { grumpkin } from "../../curves/grumpkin.js";
import { pallas } from "../../curves/pallas.js";
import { secp256k1 } from "../../curves/secp256k1.js";
import { secp256r1 } from "../../curves/secp256r1.js";
import { secq256k1 } from "../../curves/secq256k1.js";
import { starkcurve } from "../../curves/starkcurve.js";
import { vesta } from "../../curves/vesta.js";
import { zorro } from "../../curves/zorro.js";
import { usageError } from "../messages.js";

/** The names in a type expression that stand for a part of a curve. */
export const CURVE_MEMBERS = [
  "Fr",
  "Fq",
  "Fq2",
  "Fq3",
  "Fq6",
  "Fq12",
  "TargetField",
  "G1",
  "G2",
  "GT",
  "G1Prepared",
  "G2Prepared",
  "G",
  "SW",
] as const;

/** One of {@link CURVE_MEMBERS}. */
export type CurveMember = (typeof CURVE_MEMBERS)[number];

/** Any built-in curve. */
export type Curve = { readonly name: string } & { readonly [Member in CurveMember]?: CodecLike<unknown> };

/** Every built-in curve. */
export const CURVES: readonly Curve[] = [
  bls12_381,
  bn254,
  bls12_377,
  bls12_381_generic,
  bw6_761,
  ed_on_bls12_381,
  ed_on_bls12_381_bandersnatch,
  ed_on_bls12_377,
  ed_on_bn254,
  babyjubjub,
  curve25519,
  ed25519,
  grumpkin,
  pallas,
  vesta,
  secp256k1,
  secp256r1,
  secq256k1,
  starkcurve,
  zorro,
];

/** The curves that detection tries. The one left out has the bytes of bls12_381 in format 0.3. */
export const DETECTED_CURVES: readonly Curve[] = CURVES.filter((curve) => curve !== bls12_381_generic);

/**
 * Whether detection tries a curve only when no other fits. The arithmetic of the one is slow to start, and the other
 * has the compressed points of ed_on_bn254.
 */
export const isTriedLast = (curve: Curve | undefined): boolean => curve === bw6_761 || curve === babyjubjub;

const NICKNAMES = new Map<string, Curve>([
  ["bn128", bn254],
  ["altbn128", bn254],
  ["taceoarkbabyjubjub", babyjubjub],
  ["jubjub", ed_on_bls12_381],
  ["bandersnatch", ed_on_bls12_381_bandersnatch],
]);

const simplified = (name: string): string => name.toLowerCase().replace(/^ark[-_]|[-_]/g, "");

/** The curve with this name in any case and punctuation, such as `BLS12-381` or `ark_bn254`. */
export function findCurve(name: string): Curve | undefined {
  return (
    CURVES.find((curve) => simplified(curve.name) === simplified(name)) ?? NICKNAMES.get(simplified(name))
  );
}

/** {@link findCurve} for an argument that must name a curve. */
export function requireCurve(name: string): Curve {
  const curve = findCurve(name);
  if (curve) return curve;
  throw usageError(
    `unknown curve "${name}"`,
    `The curves are ${CURVES.map((each) => each.name).join(", ")}.`,
  );
}

/** Whether a curve has G1, G2 and a pairing. */
export const hasPairing = (curve: Curve | undefined): curve is PairingCurve => curve?.GT !== undefined;

/** A type's name without its curve, which a heading names once. */
export const withoutCurve = (type: string, curve: Curve | undefined): string =>
  curve ? type.replaceAll(`${curve.name}.`, "").replaceAll(`<${curve.name}>`, "") : type;
