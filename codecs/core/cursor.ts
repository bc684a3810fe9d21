/** The state that reading and writing share: the mode, the path, and how an error gets its place. */
import {
  describe,
  type ErrorCode,
  isStackOverflow,
  type Path,
  problemFrom,
  SerializationError,
} from "./errors.js";
import { ENTRY_BYTES } from "./heap.js";
import { Compress, type Format, type WriteOptions } from "./modes.js";
import { MAX_WAITING, type Place, type Validation } from "./validation.js";

const MAX_DEPTH = 256;
/** Deeper places share their steps: a copy of the path for each of many small values would dwarf the input. */
const SHALLOW = 16;

interface Step {
  readonly key: string | number | undefined;
  readonly before: Step | undefined;
}

function pathTo(last: Step | undefined): Path {
  const path: (string | number)[] = [];
  for (let step = last; step; step = step.before) if (step.key !== undefined) path.push(step.key);
  return path.reverse();
}

/** @internal A limit from the caller's options. */
export function limit<T>(name: string, value: number | undefined, fallback: T): number | T {
  if (value === undefined) return fallback;
  if (typeof value === "number" && value >= 0) return value;
  throw new TypeError(`${name} must be a number that is not negative, found ${describe(value)}`);
}

/** @internal Unlike `instanceof`, it knows arrays from another realm, such as a test runner's sandbox. */
export function isBytes(value: unknown): value is Uint8Array {
  return (
    value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array")
  );
}

/** What a reader and a writer share: the mode, and the place in the value for error messages. */
export abstract class Cursor {
  /** The mode of the read or write in progress. */
  compress: Compress = Compress.Yes;
  /** The generation of layouts of the read or write in progress. */
  format: Format = "0.4";
  /**
   * @internal The first `depth` entries lead to the current value; containers overwrite their own.
   * A level that counts towards the depth but has no name holds undefined.
   */
  readonly path: (string | number | undefined)[] = [];
  /** @internal */
  depth = 0;
  /** @internal */
  maxDepth = MAX_DEPTH;
  /** @internal Where values go that must be validated. Undefined when nothing is to be. */
  validation: Validation | undefined;
  /** @internal Whether a read or write is in progress, so that a public call is a custom codec's. */
  isActive = false;
  /** @internal The last error whose place is in this cursor's bytes. */
  thrown: unknown;
  /** @internal Set by a custom codec. It is called when a part has been read or written for a user's function. */
  afterPart: ((validation: Validation, mark: number) => void) | undefined;
  /** The steps of the last deep place, for the next one to share. */
  #steps: Step[] | undefined;

  /** Bytes read or written so far. */
  abstract get offset(): number;

  /** @internal */
  configure(compress: Compress, options: WriteOptions | undefined, defaultFormat: Format = "0.4"): void {
    this.setMode(compress, options?.format ?? defaultFormat);
    this.maxDepth = limit("maxDepth", options?.maxDepth, MAX_DEPTH);
  }

  /** @internal */
  setMode(compress: Compress, format: Format): void {
    if (compress !== Compress.Yes && compress !== Compress.No) {
      throw new TypeError(`expected Compress.Yes or Compress.No, found ${describe(compress)}`);
    }
    if (format !== "0.4" && format !== "0.3") {
      const found = describe(format);
      throw new TypeError(`format must be "0.3" or "0.4" (which 0.5 and 0.6 share), found ${found}`);
    }
    this.compress = compress;
    this.format = format;
  }

  /**
   * @internal Opens a container. The caller stores each child's key in `path[level]` before it visits
   * the child, and sets `depth = level` at the end.
   */
  enter(): number {
    if (this.depth >= this.maxDepth) {
      this.fail("LimitExceeded", `values nest more than ${this.maxDepth} deep; maxDepth raises the limit`);
    }
    return this.depth++;
  }

  /** @internal Counts bytes of heap against a read's limit. A write has none. */
  spendHeap(_bytes: number): void {}

  /** @internal Submits a user's `test` of the value of type `name` that starts at `offset`, if this cursor validates. */
  defer<T>(name: string, test: (value: T) => unknown, value: T, offset: number): void {
    const { validation } = this;
    if (!validation) return;
    validation.addInvariant(name, test, value, this.place(offset));
    // These must be waiting for a column, which may be until the end.
    if (validation.size > MAX_WAITING) this.spendHeap(ENTRY_BYTES);
  }

  /** @internal */
  place(offset: number = this.offset): Place {
    const { path, depth } = this;
    if (depth <= SHALLOW) return { path: path.slice(0, depth).filter((key) => key !== undefined), offset };
    this.#steps ??= [];
    const steps = this.#steps;
    let level = 0;
    for (const known = Math.min(depth, steps.length); level < known; level++)
      if (steps[level].key !== path[level]) break;
    if (level < depth) steps.length = level;
    for (; level < depth; level++) steps.push({ key: path[level], before: steps.at(-1) });
    const last = steps[depth - 1];
    return {
      get path() {
        return pathTo(last);
      },
      offset,
    };
  }

  /** Throws a `SerializationError` with the current path. `offset` is where the offending item starts. */
  fail(code: ErrorCode, reason: string, offset: number = this.offset): never {
    this.thrown = new SerializationError(code, reason, this.place(offset));
    throw this.thrown;
  }

  /** @internal Throws what a user's function for the type `name` threw, with a place if it has none here. */
  blame(cause: unknown, code: ErrorCode, name: string, offset: number): never {
    if (!(cause instanceof SerializationError && cause === this.thrown)) {
      const problem = problemFrom(cause, code, name);
      this.thrown = new SerializationError(problem.code, problem.reason, { ...this.place(offset), cause });
    }
    throw this.thrown;
  }

  /** @internal What a public call throws for `cause`. The engine's limits, its stack above all, are limits too. */
  escaping(cause: unknown): unknown {
    this.thrown = cause;
    if (cause instanceof RangeError || (isStackOverflow(cause) && !(cause instanceof SerializationError))) {
      const reason = `the value is too deep or too large for this engine: ${(cause as Error).message}`;
      this.thrown = new SerializationError("LimitExceeded", reason, { ...this.place(), cause });
    }
    return this.thrown;
  }
}
