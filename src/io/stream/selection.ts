/** The option `take`: which items of which vectors a read wants. */

import type { Cursor } from "../../../codecs/core/cursor.js";
import { describe, formatPath } from "../../../codecs/core/errors.js";
import type { StreamReadOptions } from "../options.js";

/** The items from `start` up to `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export class Selection {
  /** For each selected path that the read has met, how many items the input has there. */
  readonly counts = new Map<string, number>();
  readonly #ranges = new Map<string, Range>();

  constructor(take: StreamReadOptions["take"] = {}) {
    for (const [path, wanted] of Object.entries(take)) {
      const { start, end } = typeof wanted === "object" && wanted ? wanted : { start: 0, end: wanted };
      if (!Number.isSafeInteger(start) || !Number.isSafeInteger(end) || start < 0 || end < start) {
        const found = `${describe(start)} up to ${describe(end)}`;
        throw new RangeError(`take needs a count or a range for ${describe(path)}, found ${found}`);
      }
      this.#ranges.set(path, { start, end });
    }
  }

  /** Whether the value at the cursor may contain a selected vector. */
  liesWithin(cursor: Cursor): boolean {
    if (this.#ranges.size === this.counts.size) return false;
    const here = formatPath(cursor.place().path);
    return [...this.#ranges.keys()].some((path) => path.startsWith(here));
  }

  /** What is wanted of the vector of `count` items at the cursor. */
  rangeAt(cursor: Cursor, count: number): Range {
    const here = this.#ranges.size > this.counts.size && formatPath(cursor.place().path);
    const range = here !== false && this.#ranges.get(here);
    if (!range) return { start: 0, end: count };
    this.counts.set(here, count);
    return { start: Math.min(range.start, count), end: Math.min(range.end, count) };
  }

  /** A misspelt path must not pass for a vector that was shortened. */
  requireAllMet(type: string): void {
    for (const path of this.#ranges.keys()) {
      if (this.counts.has(path)) continue;
      const where = `this ${type} has no vector, map or set there that can be shortened`;
      throw new RangeError(`take names ${JSON.stringify(path)}, but ${where}`);
    }
  }
}
