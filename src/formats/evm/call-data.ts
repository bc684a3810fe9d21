/** A Solidity verifier's arguments as text: snarkjs' call data, or a `uint256[8]` with or without inputs after it. */
import { asBytes } from "../../../codecs/core/arguments.js";
import { describe, type ErrorCode, SerializationError } from "../../../codecs/core/errors.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { type JsonPoint, type ProofWithInputs, proofFromJson } from "../shared/groth16.js";
import { JsonPart } from "../shared/json.js";
import { pairsPoint } from "../shared/points.js";
import { decodeText, hintFor, lineAt, type TextInput } from "../text.js";

/** @internal The numbers of a proof. */
export const PROOF_WORDS = 8;

/** @internal The numbers in nested lists, with or without quotes. With `most`, the rest of the text is not looked at. */
export function wordsIn(text: string, most = Infinity): string[] {
  const fail = (code: ErrorCode, reason: string, index: number): never => {
    throw new SerializationError(code, reason, { path: lineAt(text, index) });
  };
  const words: string[] = [];
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/\w+|[[(]+|[^\s,"']/g)) {
    const isClosing = token === "]" || token === ")";
    if (isClosing && words.length >= most) return words;
    if (/^[[(]/.test(token)) depth += token.length;
    else if (isClosing && depth > 0) depth--;
    else if (/^\d/.test(token) && depth > 0) words.push(token);
    else
      fail(
        "InvalidData",
        `expected call data, which is lists of numbers, found ${describe(token)}${hintFor(text, "JSON")}`,
        index,
      );
  }
  if (depth > 0)
    fail("UnexpectedEnd", "the call data is cut short: a list is not closed", text.trimEnd().length);
  return words;
}

/** @internal The three points of eight words, as JSON has them elsewhere. c1 comes first. */
export function partsOfWords(words: readonly unknown[]) {
  const pair = (at: number) => words.slice(at, at + 2);
  return {
    a: new JsonPart(pair(0), ["a"]),
    b: new JsonPart([pair(2), pair(4)], ["b"]),
    c: new JsonPart(pair(6), ["c"]),
  };
}

/** @internal The inputs that follow a proof's words, whether or not that is valid. */
export const inputsOfWords = ({ Fr }: PairingCurve, words: readonly unknown[]): bigint[] =>
  new JsonPart(words.slice(PROOF_WORDS), ["inputs"]).map((item) => item.element(Fr));

const point: JsonPoint = (G, json) => pairsPoint(G, json, true);

/**
 * A validated proof and any inputs after it, from what snarkjs' `exportSolidityCallData` prints, or from a list of
 * eight numbers. An array stands for the same lists, parsed.
 */
export function fromEvmCallData(curve: PairingCurve, input: TextInput | readonly unknown[]): ProofWithInputs {
  requirePairingCurve(curve);
  const words = Array.isArray(input)
    ? input.flat(3)
    : wordsIn(decodeText(asBytes(input) ?? (input as string)));
  if (words.length < PROOF_WORDS) {
    throw new SerializationError(
      "UnexpectedEnd",
      `expected the ${PROOF_WORDS} numbers of a proof, found ${words.length}`,
    );
  }
  return {
    proof: proofFromJson(curve, point, partsOfWords(words)),
    inputs: inputsOfWords(curve, words),
  };
}
