/** A file that is being recognized. What several formats ask of it is read and parsed once. */
import { SerializationError } from "../../codecs/core/errors.js";
import type { ByteView } from "./bytes.js";
import { decodeText, parseJson, SAMPLE_BYTES } from "./text.js";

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

function textOf(start: Uint8Array): string | undefined {
  let text: string;
  try {
    text = decodeText(start);
  } catch {
    return undefined;
  }
  // Every format here is ASCII. A few other characters are mistakes to point out, and no sign of binary data.
  const others = text.replace(/[\s!-~]/g, "");
  return text.trim() !== "" && others.length <= text.length / 20 && !/\p{Cc}/u.test(others)
    ? text.trimStart()
    : undefined;
}

/** All of a text file. */
export async function allText(bytes: ByteView): Promise<Uint8Array> {
  if (bytes.size <= MAX_TEXT_BYTES) return bytes.read(0, bytes.size);
  throw new SerializationError(
    "LimitExceeded",
    "text of more than 256 MiB cannot be read; turn it into binary first",
  );
}

/** Whether text starts like `[1, 0, 255]`. snarkjs puts its numbers in quotes. */
export const isByteList = (text: string): boolean => /^\[\s*\d{1,3}\s*[,\]]/.test(text);

/** A few bytes of binary data can start like JSON by chance. */
const isJson = (text: string, size: number): boolean =>
  /^(\{\s*["'}/\w]|\[\s*["'[\]{\d])/.test(text) && !isByteList(text) && (size >= 16 || /\]\s*$/.test(text));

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
