/** Reads two files of one type side by side, by value, so that their modes may differ. */
import { formatPath, SerializationError } from "../../codecs/core/errors.js";
import { packingOf } from "../../codecs/elements/runs.js";
import { blameFile, isDataError, messageOf } from "../cli/errors.js";
import { counted } from "../cli/terminal.js";
import { type Document, inUsersFile } from "./document.js";
import { type Branch, type Part, SeekingReader, unwrapped } from "./seeking-reader.js";
import { readValue } from "./values.js";

/** Items of one size are compared this many at a time. */
const BLOCK = 1024;

/** A document, and what messages call it. */
export interface NamedDocument {
  readonly name: string;
  readonly document: Document;
}

/** The first place where two values differ. */
export interface Difference {
  readonly path: string;
  /** For each file: what it has there, and where, if that is a place in the user's file. */
  readonly sides: readonly { readonly text: string; readonly offset: number | undefined }[];
}

type Pair<T> = readonly [T, T];

const isSame = ([a, b]: Pair<Uint8Array | undefined>): boolean =>
  Boolean(a && b) && Buffer.compare(a as Uint8Array, b as Uint8Array) === 0;

/** Reads a leaf, or the count or tag of anything else. */
function look(
  reader: SeekingReader,
  part: Part,
): { text: string; branch?: Branch; error?: SerializationError } {
  try {
    const branch = reader.open(part);
    if (!branch) return { text: readValue(reader, part).text };
    return { branch, text: branch.variant ?? (branch.kind === "list" ? counted(branch.count, "item") : "") };
  } catch (error) {
    if (!isDataError(error)) throw error;
    return { error, text: `unreadable: ${messageOf(new SerializationError(error.code, error.reason))}` };
  }
}

/** The first difference, if there is one. Points are decoded where the bytes differ, and never validated. */
export function firstDifference(
  inputs: Pair<NamedDocument>,
  report: (offset: number) => void,
): Difference | undefined {
  /** Runs a step on each file. An error gets the name of its file. */
  function both<T>(step: (side: 0 | 1) => T): Pair<T> {
    const on = (side: 0 | 1): T => {
      try {
        return step(side);
      } catch (error) {
        throw blameFile(inputs[side].name, inUsersFile(inputs[side].document, error));
      }
    };
    return [on(0), on(1)];
  }
  const readers = both((side) => new SeekingReader(inputs[side].document.bytes, inputs[side].document));

  /** Passes over items if they are the same in bytes, or else once decoded. */
  function skipsEqual(lists: Pair<Branch>, start: number, count: number): boolean {
    const items = both((side) => lists[side].child(start));
    const sizes = both((side) => count * (lists[side].itemSize as number));
    if (both((side) => readers[side].has(sizes[side])).includes(false)) return false;
    const wires = both((side) => readers[side].bytes.read(readers[side].offset, sizes[side]) as Uint8Array);
    const decode = (side: 0 | 1): Uint8Array | undefined => {
      const packing = packingOf(items[side].core);
      const records = new Uint8Array(count * (packing?.stride ?? 0));
      const mode = { compress: items[side].compress, format: readers[side].format, strict: false };
      return packing && !packing.decode(wires[side], records, mode) ? records : undefined;
    };
    const hasOneMode = items[0].compress === items[1].compress && readers[0].format === readers[1].format;
    if (!(hasOneMode && isSame(wires)) && !isSame(both(decode))) return false;
    both((side) => readers[side].skipBytes(sizes[side], "items"));
    return true;
  }

  function compareChildren(branches: Pair<Branch>): Difference | undefined {
    const [{ count, itemSize }] = branches;
    for (let start = 0; start < count; start += BLOCK) {
      const end = Math.min(start + BLOCK, count);
      report(readers[0].offset);
      if (itemSize !== undefined && skipsEqual(branches, start, end - start)) continue;
      for (let i = start; i < end; i++) {
        const parts = both((side) => branches[side].child(i));
        const found = readers[0].within(parts[0], () => readers[1].within(parts[1], () => compare(parts)));
        if (found) return found;
      }
    }
    return undefined;
  }

  function compare(wrapped: Pair<Part>): Difference | undefined {
    const parts = both((side) => unwrapped(wrapped[side]));
    const offsets = both((side) => readers[side].offset);
    const { path } = readers[0].place();
    const found = both((side) => look(readers[side], parts[side]));
    // Damage to one file is a difference. In both, it leaves nothing to compare.
    const [a, b] = found;
    if (a.error && b.error) throw blameFile(inputs[0].name, inUsersFile(inputs[0].document, a.error));
    if (a.text === b.text) return a.branch && b.branch && compareChildren([a.branch, b.branch]);
    const sides = both((side) => ({
      text: found[side].text,
      offset: readers[side].bytes.origin(offsets[side]),
    }));
    return { path: formatPath(path), sides };
  }

  const roots = both((side) => {
    const { type, compress } = inputs[side].document;
    return { name: "", core: type.core, compress, validates: false };
  });
  const difference = compare(roots);
  if (!difference) both((side) => readers[side].requireEnd(roots[side]));
  return difference;
}
