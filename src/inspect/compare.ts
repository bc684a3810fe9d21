/** Reads two files of one type side by side, by value, so that their modes may differ. */
import { formatPath, SerializationError } from "../../codecs/core/errors.js";
import { compareBytes } from "../../codecs/views/ordering.js";
import { type Branch, type Part, unwrapped } from "../io/walker/parts.js";
import type { Walker } from "../io/walker/walker.js";
import { inUsersFile, type NamedDocument, walkerOf } from "./document.js";
import { counted, inFile, isDataError, messageOf } from "./messages.js";
import { readValue } from "./values.js";

/** Items of one size are compared this many at a time. */
const BLOCK = 1024;

/** The first place where two values differ. */
export interface Difference {
  readonly path: string;
  /** For each file: what it has there, and where, if that is a place in the user's file. */
  readonly sides: readonly { readonly text: string; readonly offset: number | undefined }[];
}

/** Reads a leaf, or the count or tag of anything else. */
async function look(walker: Walker, part: Part): Promise<{ text: string; branch?: Branch; error?: unknown }> {
  try {
    const branch = await walker.open(part);
    if (!branch) return { text: (await readValue(walker, part, false)).text };
    return { branch, text: branch.variant ?? (branch.kind === "list" ? counted(branch.count, "item") : "") };
  } catch (error) {
    if (!isDataError(error)) throw error;
    return { error, text: `unreadable: ${messageOf(new SerializationError(error.code, error.reason))}` };
  }
}

/** The first difference, if there is one. Points are decoded where the bytes differ, and never validated. */
export async function firstDifference(
  inputs: readonly [NamedDocument, NamedDocument],
  report: (offset: number) => void,
): Promise<Difference | undefined> {
  const walkers = inputs.map(({ document }) => walkerOf(document));

  /** Runs a step on each file. An error gets the name of its file. */
  async function both<T>(step: (walker: Walker, side: number) => Promise<T>): Promise<T[]> {
    const results: T[] = [];
    for (const [side, { name, document }] of inputs.entries()) {
      try {
        results.push(await step(walkers[side], side));
      } catch (error) {
        throw inFile(name, inUsersFile(document, error));
      }
    }
    return results;
  }

  /** Passes over items if they are the same in bytes, or else once decoded. */
  async function skipsEqual(lists: readonly Branch[], count: number): Promise<boolean> {
    const blocks = await both(async (walker, side) => {
      const { part, packing, itemSize = 0 } = lists[side];
      const [mode, size] = [walker.modeOf(part), count * itemSize];
      await walker.reader.buffer(size);
      const wire = walker.reader.input.subarray(0, size);
      const decode = (): Uint8Array | undefined => {
        const records = new Uint8Array(count * (packing?.stride ?? 0));
        return packing && !packing.decode(wire, records, mode) ? records : undefined;
      };
      return wire.length === size ? { mode, wire, decode } : undefined;
    });
    const [a, b] = blocks;
    if (!a || !b) return false;
    const isSame = (x: Uint8Array | undefined, y: Uint8Array | undefined) =>
      x && y && compareBytes(x, y) === 0;
    const hasOneMode = a.mode.compress === b.mode.compress && a.mode.format === b.mode.format;
    if (!(hasOneMode && isSame(a.wire, b.wire)) && !isSame(a.decode(), b.decode())) return false;
    await both((walker, side) => walker.skipChildren(lists[side], 0, count));
    return true;
  }

  async function compareChildren(branches: readonly Branch[]): Promise<Difference | undefined> {
    const [{ count, itemSize }] = branches;
    for (let start = 0; start < count; start += BLOCK) {
      const end = Math.min(start + BLOCK, count);
      report(walkers[0].reader.offset);
      if (itemSize !== undefined && (await skipsEqual(branches, end - start))) continue;
      for (let i = start; i < end; i++) {
        const found = await compare(branches.map((branch) => unwrapped(branch.child(i))));
        if (found) return found;
      }
    }
    return undefined;
  }

  async function compare(parts: readonly Part[]): Promise<Difference | undefined> {
    const offsets = walkers.map(({ reader }) => reader.offset);
    const found = await both((walker, side) => look(walker, parts[side]));
    // Damage to one file is a difference. In both, it leaves nothing to compare.
    const [a, b] = found;
    if (a.error && b.error) throw inFile(inputs[0].name, inUsersFile(inputs[0].document, a.error));
    if (a.text === b.text) return a.branch && b.branch && compareChildren([a.branch, b.branch]);
    const sides = found.map(({ text }, i) => ({ text, offset: inputs[i].document.bytes.origin(offsets[i]) }));
    return { path: formatPath(walkers[0].pathOf(parts[0])), sides };
  }

  const difference = await compare(walkers.map(({ root }) => unwrapped(root)));
  if (!difference) await both((walker) => walker.requireEnd());
  return difference;
}
