/** A file together with the way to read it, which is what detection finds and everything else starts from. */

import type { Mode } from "../../codecs/core/modes.js";
import { oncePer } from "../../codecs/core/once.js";
import type { ByteView } from "../formats/bytes.js";
import type { ForeignFormat } from "../formats/descriptor.js";
import type { Sample } from "../formats/sample.js";
import { type Bookmarks, Walker } from "../io/walker/walker.js";
import { Operation } from "../parallel/operation.js";
import type { Encoding } from "./encoding.js";
import { isDataError, movedTo } from "./messages.js";
import type { BoundType } from "./types/built-in.js";

export type { Encoding };

/** A file that is yet to be identified, and what messages call it. */
export interface NamedFile {
  readonly name: string;
  readonly bytes: ByteView;
  /** Opens a file beside this one, for a format that comes as two. */
  readonly companion?: Sample["companion"] | undefined;
}

/** A document, and what messages call it. */
export interface NamedDocument {
  readonly name: string;
  readonly document: Document;
}

/** An input as arkworks' bytes, with all that it takes to read them. */
export interface Document extends Mode {
  readonly bytes: ByteView;
  readonly type: BoundType;
  readonly encoding: Encoding;
  /** Whether the bytes mean the same compressed and uncompressed, as they do if there is no point in them. */
  readonly isEitherMode?: boolean;
  /** The other format that the bytes were made from, if any. */
  readonly importedFrom?: ForeignFormat | undefined;
  /** The file in that format, which may hold more than the type does. */
  readonly original?: Sample;
  /** Whether it is a list of numbers that names no curve, so that the type's curve is only one that has room. */
  readonly isAnyCurve?: boolean;
  /** A warning about this reading of the file. */
  readonly caution?: string;
}

/** Such as `groth16.Proof on bn254, compressed`. */
export function titleOf(document: Document): string {
  const { type, compress, format, encoding, isEitherMode, importedFrom, isAnyCurve } = document;
  const what = type.curve && !isAnyCurve ? `${type.name} on ${type.curve.name}` : type.name;
  if (importedFrom) return `${importedFrom.name}, read as ${what}`;
  const details = [
    !isEitherMode && compress,
    format === "0.3" && "format 0.3",
    encoding !== "binary" && `in ${encoding}`,
  ];
  return [what, ...details.filter(Boolean)].join(", ");
}

/** The options that choose this reading. */
export function flagsOf({ type, compress, format, encoding, isEitherMode, importedFrom }: Document): string {
  if (importedFrom) return `--from ${importedFrom.system.option}`;
  const flags = [
    `--type ${/^[\w.]+$/.test(type.name) ? type.name : `'${type.name}'`}`,
    type.curve && `--curve ${type.curve.name}`,
    !isEitherMode && `--mode ${compress}`,
    format === "0.3" && "--format 0.3",
    encoding !== "binary" && `--encoding ${encoding}`,
  ];
  return flags.filter(Boolean).join(" ");
}

/** The reading, for `--json`. */
export function readingJson(document: Document): Record<string, string | null> {
  const { type, compress, format, encoding, isEitherMode, importedFrom, isAnyCurve } = document;
  const what = { type: type.name, curve: (!isAnyCurve && type.curve?.name) || null };
  return importedFrom
    ? { ...what, importedFrom: importedFrom.name }
    : { ...what, mode: isEitherMode ? "either" : compress, format, encoding };
}

/** An error about a document's bytes, with its offset changed to one in the user's file. */
export function inUsersFile({ bytes, importedFrom }: Document, error: unknown): unknown {
  if (!isDataError(error) || error.offset === undefined) return error;
  if (importedFrom?.streaming?.isOwnError(error)) return error;
  return movedTo(error, bytes.origin(error.offset));
}

/** A longer string of bytes is shown as a list, of which most can be skipped. */
const MAX_LEAF_BYTES = 1024;

/** Kept with the bytes, since detection passes over the same lists for every curve, mode and format. */
const bookmarksOf = /* @__PURE__ */ oncePer((_bytes: ByteView): Bookmarks => new Map());

/** A walker at the start of a document. */
export function walkerOf({ type, bytes, compress, format }: Document, strict = false): Walker {
  const walker = new Walker(type.core, bytes, new Operation(), { compress, format, strict });
  return Object.assign(walker, {
    keepsItems: false,
    maxLeafBytes: MAX_LEAF_BYTES,
    bookmarks: bookmarksOf(bytes),
  });
}
