/** An outline as a table for the terminal. */

import { counted } from "../inspect/messages.js";
import type { Field } from "../inspect/outline.js";
import { printable } from "../inspect/printable.js";
import { type Curve, withoutCurve } from "../inspect/types/curves.js";
import { table } from "./terminal.js";

function summaryOf({ value, error, variant, length }: Field): string {
  if (error) return `INVALID: ${error.code}`;
  return value?.brief ?? variant ?? (length === undefined ? "" : counted(length, "item"));
}

/** The tree as lines. Without `hasOffsets`, the bytes are not those of the user's file. */
export function renderTree(root: Field, curve: Curve | undefined, hasOffsets: boolean): string[] {
  const rows = [["offset", "size", "field", "value"]];
  function add(field: Field, indent: string): void {
    const type = withoutCurve(field.core.name, curve);
    const label = field === root ? type : `${field.name}: ${type}`;
    rows.push([String(field.offset), String(field.size ?? "?"), indent + label, summaryOf(field)]);
    for (const [i, child] of field.children.entries()) {
      if (child.resumesAt)
        rows.push(["", "", `${indent}  … ${(child.resumesAt - i).toLocaleString("en-US")} more`, ""]);
      add(child, `${indent}  `);
    }
  }
  add(root, "");
  // One long name of a type should not push every value off the screen.
  const MAX_WIDTH = 44;
  const width = rows.reduce(
    (most, [, , label]) => (label.length <= MAX_WIDTH ? Math.max(most, label.length) : most),
    0,
  );
  const merged = rows.map(([offset, size, label, value]) => [
    offset,
    size,
    `${printable(label).padEnd(width)}  ${value}`,
  ]);
  return hasOffsets ? table(merged, 2) : table(merged.map((row) => row.slice(2)));
}
