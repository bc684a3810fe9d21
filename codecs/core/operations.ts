/** The public operations on a value, each written once for any core. */
import type { Bytes, BytesLike } from "./arguments.js";
import type { Core } from "./core.js";
import { describe, problemFrom, SerializationError } from "./errors.js";
import { Compress, type ReadOptions, type Validate, type WriteOptions } from "./modes.js";
import { Reader } from "./reader.js";
import { Validation } from "./validation.js";
import { Writer } from "./writer.js";

/** A hash function as @noble/hashes makes them, such as `sha256`. */
export interface HashFunction {
  /** Starts a digest. */
  create(): { update(bytes: Uint8Array): unknown; digest(): Uint8Array };
}

const SCRATCH_BYTES = 1 << 16;
/** For calls that take no options. A value in memory is no attack, and a cycle ends with the stack. */
const ANY_DEPTH: WriteOptions = { maxDepth: Infinity };

/** Setting up a writer costs more than writing a small value, so one is kept. It is absent while in use. */
let spare: Writer | undefined;

/** @internal The bytes of a value, in memory of their own. */
export function serialize<T>(core: Core<T>, value: T, compress: Compress, options?: WriteOptions): Bytes {
  let writer = spare;
  spare = undefined;
  if (!writer) {
    writer = new Writer();
    writer.use(new Uint8Array(SCRATCH_BYTES));
  }
  const { buffer, view } = writer;
  writer.expectedSize = () => {
    try {
      return core.size(value, { compress, format: options?.format ?? core.defaultFormat ?? "0.4" });
    } catch {
      return 0; // The write itself will say what is wrong with the value, and where.
    }
  };
  try {
    writer.run(core, value, compress, options);
    const isExact = writer.buffer !== buffer && writer.position === writer.buffer.length;
    return isExact ? writer.buffer : writer.toBytes();
  } finally {
    writer.buffer = buffer;
    writer.view = view;
    writer.position = 0;
    writer.expectedSize = writer.thrown = undefined;
    spare = writer;
  }
}

/** @internal */
export function deserialize<T>(
  core: Core<T>,
  input: BytesLike | Reader,
  compress: Compress,
  validate: Validate,
  options?: ReadOptions,
): T {
  const reader = input instanceof Reader ? input : new Reader(input);
  return reader.run(core, compress, validate, options, reader !== input);
}

/** @internal Refuses what a write would refuse, and encodes no point. What needs validating goes to `validation`. */
export function dryRun<T>(
  core: Pick<Core<T>, "write">,
  value: T,
  validation?: Validation,
  compress: Compress = Compress.No,
  options: WriteOptions = ANY_DEPTH,
): void {
  const writer = new Writer();
  writer.sink = () => {};
  writer.isDry = true;
  writer.validation = validation;
  writer.run(core, value, compress, options);
}

/** @internal Throws unless a validated read could have returned `value`. */
export function check<T>(core: Pick<Core<T>, "write">, value: T): void {
  const validation = new Validation();
  dryRun(core, value, validation);
  validation.settle();
}

/** @internal Runs `inspect`, which may assume that the values can be written and may recurse as deep as they go. */
export function inspecting<T, R>(core: Core<T>, values: readonly T[], inspect: () => R): R {
  let result: R | undefined;
  const write = (writer: Writer): void => {
    for (const value of values) core.write(writer, value);
    result = inspect();
  };
  dryRun({ write }, undefined);
  return result as R;
}

/** A custom codec may ask for its parts' sizes. If each of those calls tried its value too, recursion would double the work. */
let isSizing = false;

/** @internal */
export function sizeOf<T>(core: Core<T>, value: T, compress: Compress, options?: WriteOptions): number {
  const size = (): number =>
    core.size(value, { compress, format: options?.format ?? core.defaultFormat ?? "0.4" });
  if (isSizing) return size();
  isSizing = true;
  try {
    dryRun(core, value, undefined, compress, options ?? {});
    try {
      return size();
    } catch (cause) {
      const { code, reason } = problemFrom(cause, "InvalidValue", core.name);
      throw new SerializationError(code, reason, { cause });
    }
  } finally {
    isSizing = false;
  }
}

/** @internal */
export function batchCheck<T>(core: Core<T>, values: Iterable<T>): void {
  const write = (writer: Writer): void => {
    if (typeof values?.[Symbol.iterator] !== "function") writer.refuse(`values of ${core.name}`, values);
    const level = writer.enter();
    let index = 0;
    for (const value of values) {
      writer.path[level] = index++;
      core.write(writer, value);
    }
  };
  check({ write }, undefined);
}

/** @internal The digest of a value's bytes, which pass through a small buffer. */
export function digest<T>(
  core: Core<T>,
  value: T,
  hash: HashFunction,
  compress: Compress,
  options?: WriteOptions,
): Bytes {
  if (typeof hash?.create !== "function") {
    throw new TypeError(`expected a hash function of @noble/hashes, found ${describe(hash)}`);
  }
  const state = hash.create();
  const writer = new Writer();
  writer.sink = (chunk) => state.update(chunk);
  writer.run(core, value, compress, options);
  writer.flush();
  return state.digest() as Bytes;
}
