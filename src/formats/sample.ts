/** A file that is being recognized. What several formats ask of it is read and parsed once. */
import { SerializationError } from "../../codecs/core/errors.js";
import type { ByteView } from "./bytes.js";
import { decodeText, parseJson, SAMPLE_BYTES, textOf } from "./text.js";

/** Text is decoded all at once. */
const MAX_TEXT_BYTES = 2 ** 28;

/** A file, with its start at hand. */
export interface Sample {
  readonly bytes: ByteView;
  /** The first kilobyte. */
  readonly start: Uint8Array;
  /** The same without leading space, unless it looks binary. */
  readonly text: string | undefined;
  /** The whole file parsed, if it starts like JSON. Broken JSON is an error. */
  json(): Promise<object | undefined>;
  /** The file beside this one whose name follows from this one's, if there is such a file. */
  companion(nameFor: (name: string) => string): Promise<ByteView | undefined>;
}

/** All of a text file. */
export const allText = async (bytes: ByteView): Promise<Uint8Array> => bytes.read(0, requireTextSize(bytes));

/** The size of a text file, unless it is too large to read. */
export function requireTextSize({ size }: ByteView): number {
  if (size <= MAX_TEXT_BYTES) return size;
  throw new SerializationError(
    "LimitExceeded",
    "text of more than 256 MiB cannot be read; turn it into binary first",
  );
}

/** The first 16 KiB of a text file, which hold a proof however it is spaced. Empty for binary data. */
export async function textAtStart({ bytes, text }: Sample): Promise<string> {
  return text === undefined ? "" : decodeText(await bytes.read(0, Math.min(bytes.size, 2 ** 14)));
}

/** Whether text starts like `[1, 0, 255]`. snarkjs puts its numbers in quotes. */
export const isByteList = (text: string): boolean => /^\[\s*\d{1,3}\s*[,\]]/.test(text);

/** A few bytes of binary data can start like JSON by chance. */
const isJson = (text: string, size: number): boolean =>
  /^(\{\s*["'}/\w]|\[\s*["'[\]{\d])/.test(text) &&
  !isByteList(text) &&
  (size >= 16 || /\]\s*$|^\{\s*".*\}\s*$/s.test(text));

/** Reads the start of a file. */
export async function sampleOf(
  bytes: ByteView,
  companion: Sample["companion"] = async () => undefined,
): Promise<Sample> {
  const start = await bytes.read(0, Math.min(bytes.size, SAMPLE_BYTES));
  const text = textOf(start);
  const parse = async () =>
    text && isJson(text, bytes.size) ? (parseJson(await allText(bytes)) as object) : undefined;
  let json: Promise<object | undefined> | undefined;
  return { bytes, start, text, json: () => (json ??= parse()), companion };
}

/** Whether a file is a JSON object with one of these members. */
export async function hasMember(file: Sample, ...names: string[]): Promise<boolean> {
  const json = (await file.json()) ?? {};
  return names.some((name) => Object.hasOwn(json, name));
}
