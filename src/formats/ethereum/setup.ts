/** The output of Ethereum's KZG ceremony. Its points are compressed as arkworks compresses BLS12-381's. */

import { hexToBytes } from "@noble/hashes/utils.js";
import { asBytes } from "../../../codecs/core/arguments.js";
import { describe, type ErrorCode, SerializationError } from "../../../codecs/core/errors.js";
import { Compress, type ReadMode } from "../../../codecs/core/modes.js";
import { errorInRuns, Validation } from "../../../codecs/core/validation.js";
import { PackedVector } from "../../../codecs/elements/packed-vector.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { bls12_381 } from "../../curves/bls12_381.js";
import type { AsyncOptions } from "../../parallel/options.js";
import { runAsync } from "../../parallel/run-async.js";
import { decode, settle } from "../../parallel/steps.js";
import { all, portion, runSync, type Work } from "../../parallel/work.js";
import type { CommitterKey } from "../../schemes/kzg/streaming-keys.js";
import { type CeremonyOptions, countsFor, keyOfPowers, type PowerList } from "../shared/ceremony.js";
import { JsonPart } from "../shared/json.js";
import { runAt } from "../shared/points.js";
import { decodeText, hintFor, lineAt, parseJson, type TextInput } from "../text.js";

const MODE: ReadMode = { compress: Compress.Yes, format: "0.4", strict: false };
const [G1_DIGITS, G2_DIGITS] = [96, 192];

interface HexList extends PowerList {
  /** The digits of each point, which are all hex and of the right number. */
  readonly points: readonly string[];
  readonly suggest?: (index: number) => string;
}

const digitsOf = (word: string): string => word.replace(/^0x/i, "");
const isHex = (digits: string): boolean => !/[^\da-f]/i.test(digits);

function jsonLists(json: JsonPart): [HexList, HexList] {
  const list = (name: string, width: number): HexList => {
    const points = json.get(name).map((item) => {
      const digits = typeof item.value === "string" ? digitsOf(item.value.trim()) : "";
      return digits.length === width && isHex(digits)
        ? digits
        : item.refuse(`a point as ${width} hex digits`);
    });
    return { name, count: points.length, points };
  };
  return [list("g1_monomial", G1_DIGITS), list("g2_monomial", G2_DIGITS)];
}

/** c-kzg's text: the two counts, then the Lagrange points of G1, the powers in G2 and the powers in G1. */
function textLists(text: string, input: TextInput): [HexList, HexList] {
  const words = text.matchAll(/\S+/g);
  const next = (): RegExpMatchArray | undefined => words.next().value;
  const fail = (code: ErrorCode, reason: string, index = text.trimEnd().length): never => {
    throw new SerializationError(code, reason, { path: lineAt(text, index) });
  };
  const count = (group: string): number => {
    const word = next();
    if (word && /^\d{1,9}$/.test(word[0])) return Number(word[0]);
    const found = word ? describe(word[0]) : "the end of the text";
    return fail(
      "InvalidData",
      `expected the number of ${group} points, found ${found}${hintFor(input)}`,
      word?.index,
    );
  };
  const list = (name: string, length: number, width: number): HexList => {
    const [points, starts]: [string[], number[]] = [[], []];
    // A point may be wrapped over several lines.
    for (let digits = ""; points.length < length; ) {
      const word = next();
      if (!word) {
        const isOld = name === "g1_monomial" && starts.length === 0;
        const cause = isOld ? "Files for c-kzg before version 2 do not have them" : "The file is cut short";
        return fail(
          "UnexpectedEnd",
          `expected ${length} points of ${name}, found ${points.length}. ${cause}`,
        );
      }
      starts[points.length] ??= word.index as number;
      const part = digitsOf(word[0]);
      if (!isHex(part)) fail("InvalidData", `expected hex digits, found ${describe(word[0])}`, word.index);
      digits += part;
      if (digits.length > width) {
        fail("InvalidData", `expected ${name}[${points.length}] to have ${width} hex digits`, starts.at(-1));
      }
      if (digits.length < width) continue;
      points.push(digits);
      digits = "";
    }
    return { name, count: length, points, suggest: (index) => `It is on ${lineAt(text, starts[index])}` };
  };

  const [g1Count, g2Count] = [count("G1"), count("G2")];
  list("g1_lagrange", g1Count, G1_DIGITS);
  const g2 = list("g2_monomial", g2Count, G2_DIGITS);
  const g1 = list("g1_monomial", g1Count, G1_DIGITS);
  const extra = next();
  if (extra) fail("TrailingBytes", `expected the text to end, found ${describe(extra[0])}`, extra.index);
  return [g1, g2];
}

function listsOf(input: TextInput | object): [HexList, HexList] {
  const source = typeof input === "string" ? input : asBytes(input);
  if (source === undefined) return jsonLists(new JsonPart(input));
  const text = decodeText(source);
  return text.includes("{") ? jsonLists(new JsonPart(parseJson(text))) : textLists(text, source);
}

function* pointsOf<F>(
  batch: Validation,
  G: Group<F>,
  list: HexList,
  count: number,
): Work<PackedVector<Point<F>>> {
  const { packing } = G;
  const records = new Uint8Array(count * packing.stride);
  const run = runAt(records, { path: [list.name], firstIndex: 0, suggest: list.suggest });
  batch.addRun(packing, run);
  const failure = yield* decode(G, hexToBytes(list.points.slice(0, count).join("")), records, MODE);
  if (failure) throw errorInRuns([run], packing.stride, failure);
  return new PackedVector(packing, records);
}

function* parseSetup(input: TextInput | object, options: CeremonyOptions | undefined): Work<CommitterKey> {
  const [g1, g2] = listsOf(input);
  const [g1Count, g2Count] = countsFor(g1, g2, options);
  const batch = new Validation();
  const [powersOfG, powersOfG2] = yield* portion(
    0.4,
    all([pointsOf(batch, bls12_381.G1, g1, g1Count), pointsOf(batch, bls12_381.G2, g2, g2Count)]),
  );
  yield* portion(0.3, settle(batch));
  return yield* keyOfPowers(bls12_381, { powersOfG, powersOfG2 }, [g1.name, g2.name]);
}

/**
 * The monomial powers of c-kzg's `trusted_setup.txt`, or of the JSON with `g1_monomial` and `g2_monomial`,
 * parsed or not. Every power is validated and the powers check passed; the Lagrange points are skipped.
 */
export function fromEthereumSetup(input: TextInput | object, options?: CeremonyOptions): CommitterKey {
  return runSync(parseSetup(input, options));
}

/** {@link fromEthereumSetup} on all cores. */
export function fromEthereumSetupAsync(
  input: TextInput | object,
  options?: CeremonyOptions & AsyncOptions,
): Promise<CommitterKey> {
  return runAsync(parseSetup(input, options), options);
}
