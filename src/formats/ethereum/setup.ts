/** The output of Ethereum's KZG ceremony. Its points are compressed as arkworks compresses BLS12-381's. */

import { hexToBytes } from "@noble/hashes/utils.js";
import { asBytes, requireInteger } from "../../../codecs/core/arguments.js";
import { describe, type ErrorCode, SerializationError } from "../../../codecs/core/errors.js";
import { Compress, type ReadMode } from "../../../codecs/core/modes.js";
import { addRun, errorInRuns, Validation } from "../../../codecs/core/validation.js";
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

/** Options of {@link fromEthereumSetup}. */
export interface EthereumSetupOptions extends CeremonyOptions {
  /** Which of the transcript's four ceremonies to take. The default is the first that has `degree`. */
  index?: number | undefined;
}

/** @internal */
export type Lists = [g1: HexList, g2: HexList];

/** @internal Where the transcript, or a participant's contribution, lists its ceremonies. */
export const CEREMONIES = ["transcripts", "contributions"];

/** @internal The powers under today's names, the older ones, or those in the transcript's `powersOfTau`. */
export function jsonLists(json: JsonPart): Lists {
  if (json.has("g1_lagrange", "setup_G1_lagrange") && !json.has("g1_monomial", "setup_G1")) {
    json.get("g1_monomial").refuse("the powers in G1, which a file of only Lagrange points lacks");
  }
  const list = (part: JsonPart, width: number): HexList => {
    const points = part.map((item) => {
      const digits = typeof item.value === "string" ? digitsOf(item.value.trim()) : "";
      return digits.length === width && isHex(digits)
        ? digits
        : item.refuse(`a point as ${width} hex digits`);
    });
    return { name: String(part.path.at(-1)), count: points.length, points };
  };
  return [
    list(json.get("g1_monomial", "setup_G1", "G1Powers"), G1_DIGITS),
    list(json.get("g2_monomial", "setup_G2", "G2Powers"), G2_DIGITS),
  ];
}

/** @internal Whether the options ask for this one of a file's ceremonies. */
export function isWanted(
  [g1]: Lists,
  position: number,
  { index, degree = 0 }: EthereumSetupOptions = {},
): boolean {
  return index === undefined ? g1.count > degree : index === position;
}

/** @internal The first of the ceremonies that is wanted. If none has the degree, the last stands for them in the error. */
export function choose(ceremonies: readonly Lists[], options: EthereumSetupOptions = {}): Lists {
  const { index } = options;
  if (index !== undefined) requireInteger("index", index);
  const found = ceremonies.find((lists, i) => isWanted(lists, i, options)) ?? ceremonies.at(index ?? -1);
  if (found) return found;
  const reason = `expected a file with ceremony number ${index ?? 0}, found one with ${ceremonies.length}`;
  throw new SerializationError("InvalidData", reason);
}

/** c-kzg's text: the two counts, then the Lagrange points of G1, the powers in G2 and the powers in G1. */
function textLists(text: string, input: TextInput): Lists {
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

function ceremoniesIn(json: JsonPart): Lists[] {
  if (!json.has(...CEREMONIES)) return [jsonLists(json)];
  return json.get(...CEREMONIES).map((each) => jsonLists(each.get("powersOfTau")));
}

/** @internal The ceremonies of a whole file. */
export function ceremoniesOf(input: TextInput | object): Lists[] {
  const source = typeof input === "string" ? input : asBytes(input);
  if (source === undefined) return ceremoniesIn(new JsonPart(input));
  const text = decodeText(source);
  return text.includes("{") ? ceremoniesIn(new JsonPart(parseJson(text))) : [textLists(text, source)];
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
  addRun(batch, packing, run);
  const failure = yield* decode(G, hexToBytes(list.points.slice(0, count).join("")), records, MODE);
  if (failure) throw errorInRuns([run], packing.stride, failure);
  return new PackedVector(packing, records);
}

/** @internal */
export function* parseLists([g1, g2]: Lists, options?: CeremonyOptions): Work<CommitterKey> {
  const [g1Count, g2Count] = countsFor(g1, g2, options);
  const batch = new Validation();
  const [powersOfG, powersOfG2] = yield* portion(
    0.4,
    all([pointsOf(batch, bls12_381.G1, g1, g1Count), pointsOf(batch, bls12_381.G2, g2, g2Count)]),
  );
  yield* portion(0.3, settle(batch));
  const mayBeLagrange = g1.name === "setup_G1" && !powersOfG.at(0).equals(bls12_381.G1.generator);
  const hint = mayBeLagrange ? ". Some clients kept the Lagrange points under this name" : "";
  return yield* keyOfPowers(bls12_381, { powersOfG, powersOfG2 }, [g1.name, g2.name], hint);
}

function* parseSetup(input: TextInput | object, options?: EthereumSetupOptions): Work<CommitterKey> {
  return yield* parseLists(choose(ceremoniesOf(input), options), options);
}

/**
 * The monomial powers of c-kzg's `trusted_setup.txt`, of the JSON with `g1_monomial` or `setup_G1`, or of the
 * ceremony's transcript, parsed or not. Every power is validated and the powers check passed; the Lagrange
 * points and the contributions are skipped.
 */
export function fromEthereumSetup(input: TextInput | object, options?: EthereumSetupOptions): CommitterKey {
  return runSync(parseSetup(input, options));
}

/** {@link fromEthereumSetup} on all cores. */
export function fromEthereumSetupAsync(
  input: TextInput | object,
  options?: EthereumSetupOptions & AsyncOptions,
): Promise<CommitterKey> {
  return runAsync(parseSetup(input, options), options);
}
