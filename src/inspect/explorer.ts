/** Any part of a file on demand: by its place in the tree, by an offset or by a path. It never holds the whole tree. */
import { formatPath, type Path } from "../../codecs/core/errors.js";
import { type Branch, type Part, unwrapped } from "../io/walker/parts.js";
import type { Walker } from "../io/walker/walker.js";
import { type Document, walkerOf } from "./document.js";
import { faultOf } from "./fault.js";
import { type FlagByte, flagByteOf } from "./flags.js";
import { isDataError } from "./messages.js";
import { readValue, type Value } from "./values.js";

/** Among children that vary in size, the offset of one in so many is remembered. */
const STRIDE = 256;
/** How many of a branch's children stay open, each with what it remembers. */
const MAX_OPEN = 256;
const COUNT_BYTES = 8;

/** The index of each child on the way from the whole value to a part of it. */
export type Trail = readonly number[];

/** One part, as plain data. */
export interface Entry {
  readonly trail: Trail;
  readonly name: string;
  readonly path: string;
  readonly type: string;
  readonly offset: number;
  /** Undefined if the file's structure fails before the part's end. */
  readonly size: number | undefined;
  /** How many of its first bytes are a count or a tag. */
  readonly head: number;
  /** Undefined for a leaf. */
  readonly kind: Branch["kind"] | undefined;
  readonly count: number;
  readonly variant: string | undefined;
  readonly value?: Value;
  readonly flags?: FlagByte | undefined;
  /** Why it has no value or no size. */
  readonly error?: string;
}

interface Node {
  readonly trail: Trail;
  readonly name: string;
  readonly path: Path;
  readonly type: string;
  readonly part: Part;
  readonly offset: number;
  readonly branch: Branch | undefined;
  /** Where the children 0, `STRIDE`, 2 `STRIDE` and so on start, as far as that is known. */
  readonly starts: number[];
  readonly open: Map<number, Node>;
}

/** The result of `work`, or undefined if the data is at fault. */
async function unlessBroken<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (isDataError(error)) return undefined;
    throw error;
  }
}

const pathBelow = (path: Path, { key }: Part): Path => (key === undefined ? path : [...path, key]);

function hasCount({ core: { shape } }: Part): boolean {
  return shape.kind === "bytes"
    ? shape.length === undefined
    : shape.kind === "string" || shape.kind === "biguint";
}

/** Calls may overlap: each has a walker of its own. */
export class Explorer {
  #root: Promise<Node> | undefined;

  constructor(readonly document: Document) {}

  /** The whole value. */
  async root(): Promise<Entry> {
    const walker = walkerOf(this.document);
    return this.#describe(walker, await this.#nodeAt(walker, []));
  }

  /** The children of a part from `start` up to `end`, or up to the first one that is broken. */
  async children(trail: Trail, start: number, end: number): Promise<Entry[]> {
    const walker = walkerOf(this.document);
    const parent = await this.#nodeAt(walker, trail);
    const entries: Entry[] = [];
    await unlessBroken(async () => {
      await this.#seek(walker, parent, start);
      for (let index = start; index < Math.min(end, parent.branch?.count ?? 0); index++) {
        const entry = await this.#describe(walker, await this.#childHere(walker, parent, index));
        entries.push(entry);
        if (entry.size === undefined) return;
        await walker.reader.buffer(0, 0, entry.offset + entry.size);
      }
    });
    return entries;
  }

  /** The innermost part that holds a byte. A count or a tag belongs to its branch. */
  trailAt(offset: number): Promise<Trail> {
    return this.#descend((walker, node) => this.#indexAt(walker, node, offset));
  }

  /** The part with a path such as `vk.gammaAbcG1[3]`, or else the last one on the way there. */
  trailTo(path: string): Promise<Trail> {
    return this.#descend(async (_, node, branch) => {
      if (branch.kind === "list") {
        const index = Number(/^\[(\d+)\]/.exec(path.slice(formatPath(node.path).length))?.[1]);
        return index < branch.count ? index : undefined;
      }
      for (let index = 0; index < branch.count; index++) {
        const start = formatPath(pathBelow(node.path, branch.child(index)));
        if (!start || path === start || [".", "["].some((next) => path.startsWith(start + next)))
          return index;
      }
      return undefined;
    });
  }

  async #descend(
    next: (walker: Walker, node: Node, branch: Branch) => Promise<number | undefined>,
  ): Promise<Trail> {
    const walker = walkerOf(this.document);
    let node = await this.#nodeAt(walker, []);
    await unlessBroken(async () => {
      while (node.branch) {
        const index = await next(walker, node, node.branch);
        if (index === undefined) return;
        node = await this.#child(walker, node, index);
      }
    });
    return node.trail;
  }

  async #nodeAt(walker: Walker, trail: Trail): Promise<Node> {
    this.#root ??= this.#open(walker, walker.root, { trail: [], name: "", path: [] });
    let node = await this.#root;
    for (const index of trail) node = await this.#child(walker, node, index);
    return node;
  }

  async #child(walker: Walker, parent: Node, index: number): Promise<Node> {
    if (!parent.open.has(index)) await this.#seek(walker, parent, index);
    return this.#childHere(walker, parent, index);
  }

  /** The child at which the walker stands, unless it is open already. */
  async #childHere(walker: Walker, parent: Node, index: number): Promise<Node> {
    const known = parent.open.get(index);
    if (known) return known;
    const { kind, child } = parent.branch as Branch;
    const part = child(index);
    const name = kind === "list" ? `[${index}]` : kind === "struct" ? String(part.key) : "value";
    const node = await this.#open(walker, part, {
      trail: [...parent.trail, index],
      name,
      path: pathBelow(parent.path, part),
    });
    if (parent.open.size >= MAX_OPEN) parent.open.clear();
    if (node.branch) parent.open.set(index, node);
    return node;
  }

  async #open(walker: Walker, wrapped: Part, place: Pick<Node, "trail" | "name" | "path">): Promise<Node> {
    const part = unwrapped(wrapped);
    const type = (wrapped.core.shape.kind === "lazy" ? part : wrapped).core.name;
    const { offset } = walker.reader;
    // So a list that is cut short shows the items that it has.
    walker.reader.believesCounts = true;
    const opened = await unlessBroken(() => walker.open(part));
    walker.reader.believesCounts = false;
    const branch = Number.isSafeInteger(opened?.count) ? opened : undefined;
    return { ...place, type, part, offset, branch, starts: [walker.reader.offset], open: new Map() };
  }

  async #moveTo({ reader }: Walker, { path }: Node, offset: number): Promise<void> {
    reader.path.splice(0, Infinity, ...path);
    await reader.buffer(0, 0, offset);
  }

  /** Moves the walker to the start of a child. */
  async #seek(walker: Walker, node: Node, index: number): Promise<void> {
    const { branch, starts } = node;
    if (!branch) return;
    const goal = branch.itemSize === undefined ? Math.floor(index / STRIDE) : 0;
    let step = Math.min(goal, starts.length - 1);
    await this.#moveTo(walker, node, starts[step]);
    for (; step < goal; step++) {
      await walker.skipChildren(branch, step * STRIDE, (step + 1) * STRIDE);
      starts[step + 1] = walker.reader.offset;
    }
    await walker.skipChildren(branch, step * STRIDE, index);
  }

  async #indexAt(walker: Walker, node: Node, offset: number): Promise<number | undefined> {
    const { starts } = node;
    const branch = node.branch as Branch;
    const { count, itemSize } = branch;
    if (offset < starts[0]) return undefined;
    if (itemSize !== undefined) {
      const index = Math.floor((offset - starts[0]) / itemSize);
      return index < count ? index : undefined;
    }
    await unlessBroken(async () => {
      while (starts[starts.length - 1] <= offset && starts.length * STRIDE < count)
        await this.#seek(walker, node, starts.length * STRIDE);
    });
    const after = starts.findIndex((start) => start > offset);
    let index = ((after < 0 ? starts.length : after) - 1) * STRIDE;
    await this.#seek(walker, node, index);
    // A broken child holds all that follows its start.
    await unlessBroken(async () => {
      for (; index < count; index++) {
        await walker.skip(branch.child(index));
        if (walker.reader.offset > offset) return;
      }
    });
    return index < count ? index : undefined;
  }

  async #describe(walker: Walker, node: Node): Promise<Entry> {
    const { trail, name, type, part, offset, branch, starts } = node;
    const { kind, count = 0, variant } = branch ?? {};
    const head = branch ? starts[0] - offset : hasCount(part) ? COUNT_BYTES : 0;
    const entry = { trail, name, path: formatPath(node.path), type, offset, head, kind, count, variant };
    const flags = await flagByteOf(this.document.bytes, offset, part.core, walker.modeOf(part));
    let size: number | undefined;
    try {
      await this.#moveTo(walker, node, offset);
      await walker.skip(part);
      size = walker.reader.offset - offset;
      if (branch) return { ...entry, size };
      await this.#moveTo(walker, node, offset);
      return { ...entry, size, flags, value: await readValue(walker, part, part.validates) };
    } catch (error) {
      if (!isDataError(error)) throw error;
      return { ...entry, size, flags, error: faultOf(error).problem };
    }
  }
}
