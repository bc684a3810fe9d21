/** ZoKrates' `verification.key` and `proof.json` for its scheme g16. */
import { asBytes } from "../../../codecs/core/arguments.js";
import { describe } from "../../../codecs/core/errors.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { VerifyingKey } from "../../schemes/groth16/keys.js";
import { type JsonPoint, keyFromJson, type ProofWithInputs, proofFromJson } from "../shared/groth16.js";
import { JsonPart } from "../shared/json.js";
import { pairsPoint } from "../shared/points.js";
import { decodeText, parseJson, type TextInput } from "../text.js";

/** @internal How a key starts before ZoKrates 0.6, when it was lines such as `vk.alpha = 0x…, 0x…`. */
export const OLD_KEY = /^\s*vk\.\w+\s*=/;

/** The old lines as the later JSON. */
function fromLines(text: string): object {
  const key: Record<string, unknown> = Object.create(null);
  const points: unknown[] = [];
  let list: string | undefined;
  for (const [, name, rest, value] of text.matchAll(
    /^[ \t]*vk\.(\w{1,20})(\[\d{1,9}\]|\.len\(\))?[ \t]*=(.*)/gm,
  )) {
    const numbers = value.split(/[\s,[\]]+/, 6).filter(Boolean);
    const point = value.includes("[") ? [numbers.slice(0, 2), numbers.slice(2)] : numbers;
    const line = new JsonPart(`vk.${name}${rest ?? ""}`, [name]);
    if (rest) list ??= name;
    if (rest?.startsWith("[")) {
      const expected = `vk.${list}[${points.length}]`;
      if (line.value !== expected) line.refuse(expected);
      points.push(point);
    } else {
      const member = rest ? "length" : name;
      if (member in key) line.refuse("each line once", `${line.value} again`);
      key[member] = rest ? value : point;
    }
    if (rest) key[name] = points;
  }
  const length = new JsonPart(key).get("length");
  if (length.integer() !== BigInt(points.length)) {
    new JsonPart(points, ["gamma_abc"]).refuse(
      `${length.integer()} points`,
      `${points.length}. The file may be cut short`,
      "UnexpectedEnd",
    );
  }
  return key;
}

/** @internal A key or a proof, in any of its forms. */
export function openZokrates(input: TextInput | object): JsonPart {
  const source = typeof input === "string" ? input : asBytes(input);
  const text = source === undefined ? "" : decodeText(source);
  return new JsonPart(OLD_KEY.test(text) ? fromLines(text) : parseJson(input));
}

/** Members that only another scheme's files have, for those that do not name theirs. */
const OTHER_SCHEMES = {
  g_alpha: "gm17",
  gamma_beta_1: "pghr13",
  a_p: "pghr13",
  A_p: "pghr13",
  index_comms: "marlin",
};

/** @internal Why a file cannot be carried over, if so. */
export function refusalOfZokrates(json: JsonPart): string | undefined {
  const body = json.has("proof") ? json.get("proof") : json;
  const scheme =
    json.get("scheme").value ??
    Object.entries(OTHER_SCHEMES).find(([member]) => body.has(member))?.[1] ??
    "g16";
  if (scheme === "g16") return undefined;
  return `found ZoKrates' file for the scheme ${describe(scheme)}. Only g16, which is Groth16, can be carried over`;
}

/** @internal What ZoKrates calls a curve. */
export const zokratesName = ({ name }: PairingCurve): string => (name === "bn254" ? "bn128" : name);

/** Checks the header, and finds the order of G2's coefficients, which was c1 first before ZoKrates 0.7. */
function pointsOf(curve: PairingCurve, json: JsonPart, inG2: () => JsonPart): JsonPoint {
  json.failIf(refusalOfZokrates(json));
  const named = json.get("curve");
  if (named.value !== undefined && named.value !== zokratesName(curve))
    named.refuse(`"${zokratesName(curve)}"`);
  const isC1First = !json.has("scheme") && pairsPoint(curve.G2, inG2(), true).isOnCurve();
  return (G, part) => pairsPoint(G, part, isC1First);
}

/** A validated key from `verification.key`: JSON, parsed or not, or the text of ZoKrates 0.5 and before. */
export function fromZokratesVerificationKey(curve: PairingCurve, input: TextInput | object): VerifyingKey {
  requirePairingCurve(curve);
  const json = openZokrates(input);
  return keyFromJson(
    curve,
    pointsOf(curve, json, () => json.get("beta")),
    {
      alphaG1: json.get("alpha"),
      betaG2: json.get("beta"),
      gammaG2: json.get("gamma"),
      deltaG2: json.get("delta"),
      gammaAbcG1: json.get("gamma_abc", "gammaABC"),
    },
  );
}

/** A validated proof and its public inputs from `proof.json`, parsed or not. */
export function fromZokratesProof(curve: PairingCurve, input: TextInput | object): ProofWithInputs {
  requirePairingCurve(curve);
  const json = openZokrates(input);
  const body = json.get("proof");
  const parse = pointsOf(curve, json, () => body.get("b", "B"));
  return {
    proof: proofFromJson(curve, parse, {
      a: body.get("a", "A"),
      b: body.get("b", "B"),
      c: body.get("c", "C"),
    }),
    inputs: json.get("inputs", "input").map((item) => item.element(curve.Fr)),
  };
}
