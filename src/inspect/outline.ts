/** The tree of a file's fields. It skips the middle of long lists, so the file's size hardly matters. */
import type { Core } from "../../codecs/core/core.js";
import type { SerializationError } from "../../codecs/core/errors.js";
import type { Mode } from "../../codecs/core/modes.js";
import { isDataError, usageError } from "../cli/errors.js";
import { counted } from "../cli/terminal.js";
import type { Bytes } from "../formats/bytes.js";
import { type Part, SeekingReader, unwrapped } from "./seeking-reader.js";
import { readValue, type Value } from "./values.js";

/** The tree is built in memory. */
const MAX_FIELDS = 250_000;

/** One value in a file. */
export interface Field {
  readonly name: string;
  readonly core: Core<unknown>;
  readonly offset: number;
  /** Undefined if the file's structure failed before the value's end. */
  size?: number;
  value?: Value;
  /** Why a leaf has no value. */
  error?: SerializationError;
  variant?: string | undefined;
  /** The number of items of a list. */
  length?: number;
  /** The index of an item that follows skipped ones. */
  resumesAt?: number;
  readonly children: Field[];
}

/** What was found in a file. */
export interface Outline {
  readonly root: Field;
  /** In the order of the bytes. A bad leaf of known size does not end the reading; any other error does. */
  readonly errors: readonly SerializationError[];
  /** Whether every count and tag made sense, and the value ended where the file does. */
  readonly isWhole: boolean;
  /** How many valid points were seen. */
  readonly points: number;
}

/** How much of a file to look at. */
export interface OutlineOptions {
  /** How many items to take from the start of each list, besides its last. With none, no leaf is decoded. */
  readonly items?: number;
  /** See `SeekingReader.isHopeful`. */
  readonly isHopeful?: boolean;
}

/** Reads the structure of a file, and decodes and validates the leaves that it takes. */
export function outline(
  bytes: Bytes,
  core: Core<unknown>,
  mode: Mode,
  { items, isHopeful = false }: OutlineOptions = {},
): Outline {
  const reader = new SeekingReader(bytes, mode);
  reader.isHopeful = isHopeful;
  const errors: SerializationError[] = [];
  let [points, fields] = [0, 0];

  function readLeaf(field: Field, part: Part): void {
    const { depth } = reader;
    try {
      field.value = readValue(reader, part);
      if (field.value.isPoint) points++;
    } catch (error) {
      const size = reader.fixedSize(part);
      if (!isDataError(error) || size === undefined || field.offset + size > bytes.size) throw error;
      errors.push(error);
      field.error = error;
      reader.depth = depth;
      reader.seek(field.offset + size);
    }
  }

  function fill(field: Field, part: Part): void {
    const branch = reader.open(part);
    if (branch) {
      const { kind, count, child } = branch;
      field.variant = branch.variant;
      if (kind === "list") field.length = count;
      const head = kind === "list" ? Math.min(items ?? 0, count) : count;
      for (let i = 0; i < head; i++) visit(child(i), field.children);
      const end = items === undefined ? count : Math.max(head, count - 1);
      reader.skipChildren(branch, head, end);
      if (end < count) visit(child(end), field.children, end > head ? { resumesAt: end } : {});
    } else if (items === undefined) reader.skip(part);
    else readLeaf(field, part);
    field.size = reader.offset - field.offset;
  }

  function visit(part: Part, siblings: Field[], extra: Partial<Field> = {}): void {
    if (++fields > MAX_FIELDS)
      throw usageError(`the tree has over ${counted(MAX_FIELDS, "field")}; ask for fewer --items`);
    const inner = unwrapped(part);
    const named = part.core.shape.kind === "lazy" ? inner.core : part.core;
    const field: Field = { name: part.name, core: named, offset: reader.offset, children: [], ...extra };
    siblings.push(field);
    reader.within(part, () => fill(field, inner));
  }

  const top: Field[] = [];
  try {
    const root = { name: "", core, compress: mode.compress, validates: true };
    visit(root, top);
    reader.requireEnd(root);
    return { root: top[0], errors, isWhole: true, points };
  } catch (cause) {
    const error = reader.escaping(cause);
    if (!isDataError(error)) throw error;
    return { root: top[0], errors: [...errors, error], isWhole: false, points };
  }
}

/** The fields of a file down to its lists, with nothing decoded. A broken structure is an error. */
export function structureOf(bytes: Bytes, core: Core<unknown>, mode: Mode): Field {
  const { root, errors } = outline(bytes, core, mode);
  if (errors.length > 0) throw errors[0];
  return root;
}
