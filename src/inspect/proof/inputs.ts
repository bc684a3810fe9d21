/**
 * Public inputs, out of a file in any format. Where it can, it leaves the numbers unreduced and unchecked, since one
 * beyond the modulus may only have its bytes in the wrong order.
 */
import { bytesToNumberBE, bytesToNumberLE } from "@noble/curves/utils.js";
import { coreOf } from "../../../codecs/core/core.js";
import { Compress } from "../../../codecs/core/modes.js";
import { fixedSize } from "../../../codecs/views/shapes.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { allText, type Sample, sampleOf } from "../../formats/sample.js";
import { JsonPart } from "../../formats/shared/json.js";
import { decodeText } from "../../formats/text.js";
import { decodings } from "../detect/encodings.js";
import { importFile, importJson } from "../detect/imports.js";
import { type Document, type NamedFile, titleOf } from "../document.js";
import { counted, InspectError, isDataError, usageError, within } from "../messages.js";

const COUNT_BYTES = 8;
/** A file is read whole only if it is no larger than these allow for the key's number of inputs. */
const MAX_TEXT_PER_INPUT = 1024;
const MAX_OTHER_BYTES = 2 ** 20;
/** A hash is this much shorter than its reverse once in 2^32 times, and a small number always. */
const TELLING_BITS = 32n;

/** Which end of a number comes first. */
export type ByteOrder = "big" | "little";

/** Public inputs, and how they were read. */
export interface Inputs {
  readonly values: readonly bigint[];
  readonly title: string;
  /** Whether they are from a proof of SP1 6, whose root is then the prover's word. */
  readonly namesVkRoot?: boolean;
}

/** What is known of the inputs before they are read. */
export interface InputsExpectation {
  readonly curve: PairingCurve;
  /** How many the key takes. */
  readonly count: number;
  /** The order of bare numbers, if the user has named it. */
  readonly byteOrder?: ByteOrder | undefined;
  /** Their order if the numbers themselves do not tell. */
  readonly usualOrder: ByteOrder;
}

/** The bytes of a scalar. */
export const scalarBytes = ({ Fr }: PairingCurve): number =>
  fixedSize(coreOf(Fr), { compress: Compress.Yes, format: "0.4" }) as number;

/** The numbers of a flat list, in JSON or just set apart, in decimal or with `0x`. */
function numbersIn(text: string): string[] | undefined {
  const words = text
    .trim()
    .replace(/^\[(.*)\]$/s, "$1")
    .split(/[\s,]+/)
    .filter(Boolean);
  const numbers = words.flatMap((word) => /^(["']?)(\d{1,160}|0x[\da-f]{1,128})\1$/i.exec(word)?.[2] ?? []);
  return numbers.length === words.length ? numbers : undefined;
}

/** The inputs that a proof's own file has, if any. */
export async function inputsWith({ importedFrom, original, type }: Document): Promise<bigint[] | undefined> {
  try {
    return original && (await importedFrom?.inputsOf?.(original, type.curve as PairingCurve));
  } catch (error) {
    const member = isDataError(error) ? /^(\w+)\[\d+\]$/.exec(error.path)?.[1] : undefined;
    const json = new JsonPart(await original?.json().catch(() => undefined));
    if (!member || !json.has(member)) throw error;
    // Only the modulus is waived.
    return json.get(member).map((item) => item.integer());
  }
}

/** Whether the inputs in a proof's own file have SP1's `vk_root`. */
export async function namesVkRoot({ importedFrom, original, type }: Document): Promise<boolean> {
  return Boolean(original && (await importedFrom?.namesVkRoot?.(original, type.curve as PairingCurve)));
}

function wordsOf(bytes: Uint8Array, width: number, order: ByteOrder): bigint[] {
  const toNumber = order === "big" ? bytesToNumberBE : bytesToNumberLE;
  return Array.from({ length: bytes.length / width }, (_, i) =>
    toNumber(bytes.subarray(i * width, (i + 1) * width)),
  );
}

/** Whether a proof is true plays no part in this, or a prover could choose between two statements. */
function orderOf(bytes: Uint8Array, { curve, usualOrder }: InputsExpectation): ByteOrder {
  const other = usualOrder === "big" ? "little" : "big";
  const [usual, reversed] = [usualOrder, other].map((order) =>
    wordsOf(bytes, scalarBytes(curve), order as ByteOrder),
  );
  const areScalars = (values: bigint[]) => values.every((value) => value < curve.Fr.modulus);
  if (!areScalars(reversed)) return usualOrder;
  const isShorter = (a: bigint[], b: bigint[]) => a.some((value, i) => value << TELLING_BITS < b[i]);
  return !areScalars(usual) || (isShorter(reversed, usual) && !isShorter(usual, reversed))
    ? other
    : usualOrder;
}

/** arkworks' `Vec<Fr>`, or numbers of one width with no count. */
function fromBytes(bytes: Uint8Array, expectation: InputsExpectation): Inputs | undefined {
  const width = scalarBytes(expectation.curve);
  if (bytes.length % width === 0) {
    const order = expectation.byteOrder ?? orderOf(bytes, expectation);
    return { values: wordsOf(bytes, width, order), title: `${order}-endian numbers of ${width} bytes` };
  }
  const items = bytes.subarray(COUNT_BYTES);
  const size = bytesToNumberLE(bytes.subarray(0, COUNT_BYTES)) * BigInt(width);
  if (bytes.length < COUNT_BYTES || size !== BigInt(items.length)) return undefined;
  return { values: wordsOf(items, width, "little"), title: "Vec<Fr>" };
}

/** A list of numbers as text, unless it is rather the hex or the list of their bytes. */
async function fromText(file: Sample, { curve, count }: InputsExpectation): Promise<Inputs | undefined> {
  if (file.text === undefined || file.bytes.size > MAX_TEXT_PER_INPUT * (count + 64)) return undefined;
  const text = decodeText(await allText(file.bytes)).trim();
  const numbers = numbersIn(text);
  if (!numbers) return undefined;
  const width = scalarBytes(curve);
  const isByteList =
    numbers.length >= width && numbers.length > count + 1 && numbers.every((each) => BigInt(each) < 256n);
  const isOneEach = numbers.length === count && count > 1;
  const digits = numbers.join("").replace(/0x/gi, "").length;
  const hasLengthOfHex = isOneEach
    ? numbers.every((each) => each.length === 2 * width && !/x/i.test(each))
    : digits >= 2 * width && digits % 8 === 0;
  // Hex with no letter is that of small numbers, so it is mostly zeros.
  const isHex = hasLengthOfHex && !text.startsWith("[") && /0x|0{32}/i.test(numbers.join(""));
  return isByteList || isHex ? undefined : { values: numbers.map(BigInt), title: "a list of numbers" };
}

async function fromDocument(name: string, document: Document, count: number): Promise<Inputs> {
  const { importedFrom, bytes, type } = document;
  const title = importedFrom?.name as string;
  const own = await inputsWith(document);
  if (own) return { values: own, title, namesVkRoot: await namesVkRoot(document) };
  const role = importedFrom?.role;
  if (role !== "inputs" && role !== "witness")
    throw usageError(`${name} is ${titleOf(document)}, with no public inputs`);
  const width = scalarBytes(type.curve as PairingCurve);
  const size = role === "witness" ? Math.min(bytes.size, COUNT_BYTES + (1 + count) * width) : bytes.size;
  const values = wordsOf((await bytes.read(0, size)).subarray(COUNT_BYTES), width, "little");
  return { values: role === "witness" ? values.slice(1) : values, title };
}

/** The public inputs in a file. Of a witness they are the values after the constant one. */
export function openInputs({ name, bytes }: NamedFile, expectation: InputsExpectation): Promise<Inputs> {
  const { curve, count } = expectation;
  return within(name, async () => {
    const file = await sampleOf(bytes);
    const listed = await fromText(file, expectation);
    if (listed) return listed;
    const imported = async (document: Document): Promise<Inputs> => {
      const found = document.type.curve;
      if (found === curve) return fromDocument(name, document, count);
      throw new InspectError("Invalid", `${name} is on ${found?.name}, but the key is on ${curve.name}`);
    };
    const options = { curve };
    // Inputs can be a point's coordinates, and so look like bare points.
    const recognized = await importFile([file], "recognize", options, ({ role }) => role !== "points");
    if (recognized ?? (await file.json())) return imported(recognized ?? (await importJson(file, options)));
    const isSmall = bytes.size <= MAX_OTHER_BYTES + MAX_TEXT_PER_INPUT * count;
    const decoded = isSmall ? (await decodings(file, undefined)).map((each) => each.bytes) : [];
    for (const each of decoded) {
      const found = fromBytes(await each.read(0, each.size), expectation);
      if (found) return found;
    }
    const samples = await Promise.all(decoded.map((each) => sampleOf(each)));
    for (const question of ["recognize", "resembles"] as const) {
      const document = await importFile(samples, question, options, ({ role }) => role !== "points");
      if (document) return imported(document);
    }
    throw new InspectError(
      "Invalid",
      `${name} (${counted(bytes.size, "byte")}) holds no public inputs in any known format`,
      [
        `They can be a list of numbers as text, arkworks' Vec<Fr>, numbers of ${scalarBytes(curve)} bytes each, or a witness.`,
      ],
    );
  });
}
