/** Which fields take a file's bytes. */
import type { Explorer, Trail } from "./explorer.js";
import { counted } from "./messages.js";

/** A list with more items counts as one share, and so does a struct's tail beyond `MAX_FIELDS`. */
const MAX_ITEMS = 8;
const MAX_FIELDS = 200;

/** A range of the file, and the part that it belongs to. */
export interface Share {
  readonly name: string;
  readonly trail: Trail;
  readonly offset: number;
  readonly size: number;
}

/** Ranges that follow one another and cover the file. A value with one field gives way to that field's own. */
export async function sharesOf(explorer: Explorer): Promise<Share[]> {
  const total = explorer.document.bytes.size;
  const root = await explorer.root();
  let whole = root;
  while (whole.kind === "struct" && whole.count === 1) [whole] = await explorer.children(whole.trail, 0, 1);
  const { kind, count, trail } = whole;

  const shares: Share[] = [];
  let offset = 0;
  function add(name: string, trail: Trail, size = Infinity): void {
    const end = Math.min(offset + size, total);
    if (end > offset) shares.push({ name, trail, offset, size: end - offset });
    offset = end;
  }
  add(kind === "variant" ? "tag" : "count", trail, whole.head);
  const isLong = kind === "list" && count > MAX_ITEMS;
  for (const child of isLong ? [] : await explorer.children(trail, 0, MAX_FIELDS))
    add(child.path || child.name, child.trail, child.size);
  add(
    isLong ? counted(count, "item") : kind ? "other fields" : "value",
    trail,
    (root.size ?? total) - offset,
  );
  add("trailing bytes", []);
  return shares;
}
