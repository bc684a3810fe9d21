/** The ceremony's transcript is mostly its contributions. This takes the powers out of it, a piece at a time. */
import { SerializationError } from "../../../codecs/core/errors.js";
import type { AsyncOptions } from "../../parallel/options.js";
import type { Work } from "../../parallel/work.js";
import type { CommitterKey } from "../../schemes/kzg/streaming-keys.js";
import type { ByteView, RandomAccessSource } from "../bytes.js";
import { requireTextSize } from "../sample.js";
import { JsonPart } from "../shared/json.js";
import { parseSource, readRange } from "../shared/parser.js";
import { decodeText, parseJson, SAMPLE_BYTES, textOf } from "../text.js";
import {
  ceremoniesOf,
  choose,
  type EthereumSetupOptions,
  isWanted,
  jsonLists,
  type Lists,
  parseLists,
} from "./setup.js";

/** @internal How a transcript or a contribution starts. One with its members in another order is parsed whole. */
export const TRANSCRIPT_START = /^\{\s*"(transcripts|contributions)"\s*:/;

const NAME = '"powersOfTau"';
const CHUNK_BYTES = 2 ** 20;
/** The largest of the four has a tenth of this. */
const MAX_CHARACTERS = 2 ** 25;

/** The value of each `powersOfTau`, up to one that `isLast`. It has no object inside, so the first brace ends it. */
function* scanTranscript(file: ByteView, isLast: (lists: Lists, index: number) => boolean): Work<Lists[]> {
  const found: Lists[] = [];
  const path = () => ["transcripts", found.length, "powersOfTau"];
  let text = "";
  for (let offset = 0; offset < file.size; offset += CHUNK_BYTES) {
    // The file is ASCII, so each piece tells its own encoding.
    text += decodeText(yield* readRange(file, offset, Math.min(CHUNK_BYTES, file.size - offset)));
    for (;;) {
      const start = text.indexOf(NAME);
      text = text.slice(start < 0 ? -NAME.length : start);
      const end = start < 0 ? -1 : text.indexOf("}");
      if (end < 0) break;
      const lists = jsonLists(
        new JsonPart(parseJson(`{${text.slice(0, end)}}}`), path().slice(0, 2)).get("powersOfTau"),
      );
      if (isLast(lists, found.push(lists) - 1)) return found;
      text = text.slice(end);
    }
    if (text.length > MAX_CHARACTERS) {
      throw new SerializationError(
        "LimitExceeded",
        `expected at most ${MAX_CHARACTERS} characters of powers`,
        { path: path() },
      );
    }
  }
  if (found.length > 0 && !text.startsWith(NAME)) return found;
  throw new SerializationError("UnexpectedEnd", "the transcript is cut short", { path: path() });
}

/** @internal The ceremonies of any of Ethereum's files: at least as far as the one that `wanted` asks for, or all. */
export function* scanCeremonies(file: ByteView, wanted: EthereumSetupOptions | "all" = {}): Work<Lists[]> {
  const start = textOf(yield* readRange(file, 0, Math.min(file.size, SAMPLE_BYTES)));
  if (TRANSCRIPT_START.test(start ?? "")) {
    return yield* scanTranscript(file, (lists, index) => wanted !== "all" && isWanted(lists, index, wanted));
  }
  return ceremoniesOf(yield* readRange(file, 0, requireTextSize(file)));
}

/** {@link fromEthereumSetup} on all cores. Of the transcript it holds only the powers, and stops at those it needs. */
export function readEthereumSetup(
  source: RandomAccessSource | Blob,
  options?: EthereumSetupOptions & AsyncOptions,
): Promise<CommitterKey> {
  return parseSource(source, options, function* (file) {
    return yield* parseLists(choose(yield* scanCeremonies(file, options), options), options);
  });
}
