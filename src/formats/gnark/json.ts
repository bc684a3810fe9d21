/** What Go's `json.Marshal` makes of gnark's key and proof, and `Witness.ToJSON` of a witness. */
import type { PrimeField } from "../../algebra/fields/field.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { VerifyingKey } from "../../schemes/groth16/keys.js";
import type { Proof } from "../../schemes/groth16/proof.js";
import { type JsonPoint, keyFromJson, proofFromJson } from "../shared/groth16.js";
import type { JsonPart } from "../shared/json.js";
import { pointOrIdentity } from "../shared/points.js";
import { withCommitments } from "./refusals.js";

/** A circuit's fields nest far less deeply than this. */
const MAX_DEPTH = 32;

/** gnark-crypto writes the last 65,535 elements of a field as negative numbers. */
function elementOf(F: PrimeField, json: JsonPart): bigint {
  const { value } = json;
  const isNegative =
    (typeof value === "number" || typeof value === "string") && /^-\d{1,5}$/.test(String(value));
  return isNegative ? F.from(BigInt(value)) : json.element(F);
}

/** `{ X, Y }`, each with `A0` and `A1` in G2, and zeros for the identity. */
export const gnarkPoint: JsonPoint = (G, json) => {
  const { basePrimeField: Fq, extensionDegree } = G.baseField;
  const [x, y] = [json.get("X"), json.get("Y")].map((part) =>
    (extensionDegree === 1 ? [part] : [part.get("A0"), part.get("A1")]).map((each) => elementOf(Fq, each)),
  );
  return pointOrIdentity(G, x, y);
};

const isFilled = ({ value }: JsonPart): boolean => Array.isArray(value) && value.length > 0;

/** Why a key or a proof cannot be carried over, if so. */
export function refusalOfJson(json: JsonPart): string | undefined {
  if (json.has("Ql")) return "found a gnark key for PLONK. Only Groth16's keys can be carried over";
  if (json.has("LRO")) return "found a gnark proof for PLONK. Only Groth16's proofs can be carried over";
  if (isFilled(json.get("PublicAndCommitmentCommitted")) || isFilled(json.get("CommitmentKeys")))
    return withCommitments("key");
  // gnark 0.8 has room for one commitment, and zeros there if it is not used.
  const hasOne = json.has("Commitment") && json.get("Commitment").get("X").integer() !== 0n;
  return hasOne || isFilled(json.get("Commitments")) ? withCommitments("proof") : undefined;
}

export function keyOfJson(curve: PairingCurve, json: JsonPart): VerifyingKey {
  json.failIf(refusalOfJson(json));
  const [inG1, inG2] = [json.get("G1"), json.get("G2")];
  return keyFromJson(curve, gnarkPoint, {
    alphaG1: inG1.get("Alpha"),
    betaG2: inG2.get("Beta"),
    gammaG2: inG2.get("Gamma"),
    deltaG2: inG2.get("Delta"),
    gammaAbcG1: inG1.get("K"),
  });
}

export function proofOfJson(curve: PairingCurve, json: JsonPart): Proof {
  json.failIf(refusalOfJson(json));
  return proofFromJson(curve, gnarkPoint, { a: json.get("Ar"), b: json.get("Bs"), c: json.get("Krs") });
}

function fieldsOf(json: JsonPart): JsonPart[] {
  // A Promise or a Map has no members, and would pass for a struct with no fields.
  if (Object.prototype.toString.call(json.value) !== "[object Object]") json.refuse("parsed JSON");
  return Object.keys(json.value as object).map((name) =>
    // JavaScript puts such members first, whatever their order in the text.
    /^\d+$/.test(name) ? json.get(name).refuse("the name of a field", "a number") : json.get(name),
  );
}

/** The values of the circuit's fields in their order, with arrays and structs taken apart. */
export function witnessOfJson({ Fr }: PairingCurve, json: JsonPart): bigint[] {
  const values: bigint[] = [];
  /** Returns the first null of a part that has nothing else. A public witness has null for its secret fields. */
  function visit(part: JsonPart): JsonPart | undefined {
    const { value, path } = part;
    if (value === null) return part;
    if (typeof value !== "object") return void values.push(elementOf(Fr, part));
    if (path.length >= MAX_DEPTH) part.refuse(`at most ${MAX_DEPTH} levels`, "more", "LimitExceeded");
    const before = values.length;
    const gap = (Array.isArray(value) ? part.map(visit) : fieldsOf(part).map(visit)).find(Boolean);
    if (values.length === before) return gap;
    // An array is public or secret as a whole, and a gap would move the values after it.
    return Array.isArray(value) ? gap?.refuse("a number, as in the rest of the array") : undefined;
  }
  if (typeof json.value !== "object" || json.value === null) json.refuse("an object");
  visit(json);
  return values;
}
