/** Every foreign format. This loads all of them, so the importers themselves never import it. */

import { BARRETENBERG_FORMATS } from "./barretenberg/index.js";
import { BELLMAN_FORMATS } from "./bellman/index.js";
import type { ByteView } from "./bytes.js";
import { CIRCOM_FORMATS } from "./circom/index.js";
import type { ForeignFormat } from "./descriptor.js";
import { ETHEREUM_FORMATS, TRANSCRIPT } from "./ethereum/index.js";
import { CALL_DATA, EVM_FORMATS } from "./evm/index.js";
import { GNARK_FORMATS, GNARK_POINTS } from "./gnark/index.js";
import { HALO2_FORMATS } from "./halo2/index.js";
import { type Sample, sampleOf } from "./sample.js";
import { SNARKJS_FORMATS } from "./snarkjs/index.js";
import { SOLANA_FORMATS } from "./solana/index.js";
import { SUI_FORMATS } from "./sui/index.js";
import { recognize } from "./text.js";
import { ZOKRATES_FORMATS } from "./zokrates/index.js";

/**
 * In the order in which they are tried and named. The first two would fail a question about JSON, bellman's key
 * starts gnark's, and bare points start many files.
 */
export const FORMATS: readonly ForeignFormat[] = [
  CALL_DATA,
  TRANSCRIPT,
  ...SNARKJS_FORMATS,
  ...CIRCOM_FORMATS,
  ...ETHEREUM_FORMATS,
  ...ZOKRATES_FORMATS,
  ...BELLMAN_FORMATS,
  ...GNARK_FORMATS,
  ...HALO2_FORMATS,
  ...BARRETENBERG_FORMATS,
  ...EVM_FORMATS,
  ...SUI_FORMATS,
  ...SOLANA_FORMATS,
  ...GNARK_POINTS,
];

/** What a format can be asked about a file. `descriptor.ts` has the order to ask in. */
export type Question = "recognize" | "isMistakable" | "resembles";

/** The first of `formats` that answers yes. */
export async function findFormat(
  file: Sample,
  question: Question = "recognize",
  formats = FORMATS,
): Promise<ForeignFormat | undefined> {
  for (const format of formats) if (await format[question]?.(file)) return format;
  return undefined;
}

/** A hint is not worth parsing more JSON than this. */
const MAX_HINT_JSON = 2 ** 20;

/** What a file seems to be, if not arkworks' bytes: one of the formats, or else such as hex or an archive. */
export async function looksLike(bytes: ByteView): Promise<string | undefined> {
  const file = await sampleOf(bytes);
  const json = async () => (bytes.size > MAX_HINT_JSON ? undefined : file.json().catch(() => undefined));
  return (await findFormat({ ...file, json }))?.description ?? recognize(file.start);
}

/** The different words that the formats have for something, such as their `help`. */
export function wordsOf(pick: (format: ForeignFormat) => string | undefined): string[] {
  return [...new Set(FORMATS.flatMap((format) => pick(format) ?? []))];
}

/** Words as in "a, b or c". */
export function listed(words: readonly string[], conjunction: "and" | "or"): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}` : words.join();
}
