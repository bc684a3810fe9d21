/** The tree of a file's fields. It skips the middle of long lists, so the file's size hardly matters. */
import type { Core } from "../../codecs/core/core.js";
import type { SerializationError } from "../../codecs/core/errors.js";
import type { Json } from "../../codecs/views/json.js";
import { type Branch, type Part, unwrapped } from "../io/walker/parts.js";
import { type Document, walkerOf } from "./document.js";
import { counted, isDataError, messageOf, usageError } from "./messages.js";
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
  readonly items?: number | undefined;
  /** See `WindowReader.believesCounts`. */
  readonly believesCounts?: boolean;
  /** End at the first bad leaf too. */
  readonly stopsAtError?: boolean;
  /** Take only leaves that are exactly as arkworks writes them. */
  readonly strict?: boolean;
}

/** Reads the structure of a file, and decodes and validates the leaves that it takes. */
export async function outline(document: Document, options: OutlineOptions = {}): Promise<Outline> {
  const { items, believesCounts = false, stopsAtError, strict } = options;
  const walker = walkerOf(document, strict);
  const { reader } = walker;
  reader.believesCounts = believesCounts;
  const errors: SerializationError[] = [];
  let [points, fields] = [0, 0];

  async function readLeaf(field: Field, part: Part): Promise<void> {
    try {
      field.value = await readValue(walker, part, part.validates);
      if (field.value.isPoint) points++;
    } catch (error) {
      const end = field.offset + (walker.sizeOf(part) ?? Infinity);
      if (!isDataError(error) || stopsAtError || end > document.bytes.size) throw error;
      errors.push(error);
      field.error = error;
      await reader.buffer(0, 0, end);
    }
  }

  async function readChildren(field: Field, branch: Branch): Promise<void> {
    const { kind, count } = branch;
    const visitChild = (index: number, extra: Partial<Field> = {}): Promise<void> => {
      const child = branch.child(index);
      const name = kind === "list" ? `[${index}]` : kind === "struct" ? String(child.key) : "value";
      return visit(name, child, field.children, extra);
    };
    field.variant = branch.variant;
    if (kind === "list") field.length = count;
    const head = kind === "list" ? Math.min(items ?? 0, count) : count;
    for (let i = 0; i < head; i++) await visitChild(i);
    const end = items === undefined ? count : Math.max(head, count - 1);
    if (end > head) await walker.skipChildren(branch, head, end);
    if (end < count) await visitChild(end, end > head ? { resumesAt: end } : {});
  }

  async function visit(name: string, wrapped: Part, siblings: Field[], extra: Partial<Field>): Promise<void> {
    if (++fields > MAX_FIELDS)
      throw usageError(`the tree has over ${counted(MAX_FIELDS, "field")}; ask for fewer --items`);
    const part = unwrapped(wrapped);
    const { core } = wrapped.core.shape.kind === "lazy" ? part : wrapped;
    const field: Field = { name, core, offset: reader.offset, children: [], ...extra };
    siblings.push(field);
    const branch = await walker.open(part);
    await (branch
      ? readChildren(field, branch)
      : items === undefined
        ? walker.skip(part)
        : readLeaf(field, part));
    field.size = reader.offset - field.offset;
  }

  const top: Field[] = [];
  try {
    await visit("", walker.root, top, {});
    await walker.requireEnd();
    return { root: top[0], errors, isWhole: true, points };
  } catch (cause) {
    const error = reader.escaping(cause);
    if (!isDataError(error)) throw error;
    return { root: top[0], errors: [...errors, error], isWhole: false, points };
  }
}

/** A field and all that is in it, in the order of the bytes. */
export const descendants = (field: Field): Field[] => [field, ...field.children.flatMap(descendants)];

/** The fields of a file down to its lists, with nothing decoded. A broken structure is an error. */
export async function fieldsOf(document: Document): Promise<Field[]> {
  const { root, errors } = await outline(document);
  if (errors.length > 0) throw errors[0];
  return root.children;
}

/** The tree as JSON, with every value whole. */
export function treeJson(field: Field, hasOffsets = true): Json {
  const { name, core, offset, size, value, error, variant, length, children } = field;
  const json = {
    name: name || undefined,
    type: core.name,
    ...(hasOffsets ? { offset, size } : {}),
    value: value?.json,
    error: error && messageOf(error),
    variant,
    length,
    children: children.length > 0 ? children.map((child) => treeJson(child, hasOffsets)) : undefined,
  };
  return Object.fromEntries(Object.entries(json).filter(([, each]) => each !== undefined)) as Json;
}
