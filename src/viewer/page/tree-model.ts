/** Which parts of a file the tree has loaded and opened. Of a long list it holds some runs of items, with gaps between. */
import type { Entry, Trail } from "../../inspect/explorer.js";

/** How many items a gap gives at a time, and how many on each side come with one that is revealed. */
export const BATCH = 50;
const NEIGHBOURS = 2;
/** Beyond this many children, a branch forgets those that are furthest from the last ones loaded. */
const MAX_CHILDREN = 500;
/** A file opens with its branches expanded, level by level, while it has no more rows than this. */
const FIRST_ROWS = 32;

export interface Node {
  readonly entry: Entry;
  readonly children: Map<number, Node>;
  isOpen: boolean;
}

/** A part, or a gap among the children of `node`. */
export interface Row {
  readonly key: string;
  readonly level: number;
  readonly node: Node;
  readonly gap?: { readonly start: number; readonly end: number };
}

type Load = (trail: Trail, start: number, end: number) => Promise<Entry[]>;

export const keyOf = (trail: Trail): string => `part-${trail.join("-")}`;

const nodeOf = (entry: Entry): Node => ({ entry, children: new Map(), isOpen: false });

function rowsOf(node: Node, level: number, rows: Row[]): Row[] {
  const { trail, count } = node.entry;
  rows.push({ key: keyOf(trail), level, node });
  if (!node.isOpen) return rows;
  let start = 0;
  for (const end of [...node.children.keys(), count].sort((a, b) => a - b)) {
    if (end > start)
      rows.push({ key: `${keyOf([...trail, start])}-gap`, level: level + 1, node, gap: { start, end } });
    const child = node.children.get(end);
    if (child) rowsOf(child, level + 1, rows);
    // Nothing has a known place after a part that has no end.
    if (child?.entry.size === undefined) break;
    start = end + 1;
  }
  return rows;
}

export class TreeModel {
  readonly root: Node;
  readonly #load: Load;
  readonly #items: number;

  /** A list opens with its first `items` and its last. */
  constructor(root: Entry, load: Load, items: number) {
    this.root = nodeOf(root);
    this.#load = load;
    this.#items = Math.min(items, MAX_CHILDREN - 1);
  }

  get rows(): Row[] {
    return rowsOf(this.root, 1, []);
  }

  /** Opens the root, and as much below it as is easy to take in. */
  async openFirst(): Promise<void> {
    await this.open(this.root);
    for (let level = [...this.root.children.values()]; level.length > 0; ) {
      const added = level.reduce((sum, { entry }) => sum + Math.min(entry.count, this.#headOf(entry) + 2), 0);
      if (this.rows.length + added > FIRST_ROWS) return;
      await Promise.all(level.map((node) => this.open(node)));
      level = level.flatMap(({ children }) => [...children.values()]);
    }
  }

  async open(node: Node): Promise<void> {
    const { count, size, kind } = node.entry;
    if (count === 0) return;
    if (node.children.size === 0) {
      const head = this.#headOf(node.entry);
      // A gap of one would take the place of its item.
      await this.load(node, 0, count <= head + 2 ? count : head);
      if (kind === "list" && size !== undefined) await this.load(node, count - 1, count);
    }
    node.isOpen = true;
  }

  async load({ entry, children }: Node, from: number, to: number): Promise<void> {
    let [start, end] = [Math.max(from, 0), Math.min(to, entry.count)];
    while (start < end && children.has(start)) start++;
    while (start < end && children.has(end - 1)) end--;
    if (start === end) return;
    for (const [i, child] of (await this.#load(entry.trail, start, end)).entries())
      if (!children.has(start + i)) children.set(start + i, nodeOf(child));
    const byDistance = [...children.keys()].sort((a, b) => Math.abs(a - start) - Math.abs(b - start));
    for (const index of byDistance.slice(MAX_CHILDREN)) children.delete(index);
  }

  /** Opens the way to a part, and gives that part. */
  async reveal(trail: Trail): Promise<Entry> {
    let node = this.root;
    for (const index of trail) {
      await this.open(node);
      if (!node.children.has(index)) await this.load(node, index - NEIGHBOURS, index + NEIGHBOURS + 1);
      const child = node.children.get(index);
      if (!child) break;
      node = child;
    }
    return node.entry;
  }

  #headOf({ kind }: Entry): number {
    return kind === "list" ? this.#items : 2 * BATCH;
  }
}
