/** The interface through which fields and groups are read, written and validated in bulk. */
import type { Failure } from "./errors.js";
import type { Mode, ReadMode } from "./modes.js";

/**
 * How a fixed-size type (a field or a group) lives in flat memory, one record an item.
 *
 * A record holds plain little-endian numbers and no pointer, so it means the same with and without
 * WebAssembly and in every thread. All routines work on whole runs; one item is a run of one.
 */
export interface Packing<T> {
  /** The type's name in messages. */
  readonly name: string;
  /** Bytes in a record, a multiple of 8. */
  readonly stride: number;
  /** Bytes an item takes on the wire. */
  wireSize(mode: Mode): number;
  /** Why `value` is not of this type, if it is not. */
  reject(value: unknown): string | undefined;
  get(records: DataView, index: number): T;
  /** `value` must have passed `reject`. */
  set(records: DataView, index: number, value: T): void;
  /** `get` for all of a run, where that is quicker. */
  getAll?(records: Uint8Array): T[];
  /** `set` for all of a new run, likewise. */
  recordsOf?(values: readonly T[]): Uint8Array;
  /** A valid item, made from numbers that `draw` gives below each bound. */
  sample(draw: (bound: bigint) => bigint): T;
  /** Fills `records` from `wire` with no validation, and reports the first item that is no encoding. */
  decode(wire: Uint8Array, records: Uint8Array, mode: ReadMode): Failure | undefined;
  encode(records: Uint8Array, wire: Uint8Array, mode: Mode): void;
  /** Finds the first invalid item of `runs`, counted as one sequence. Absent if every record is valid. */
  findInvalid?(runs: readonly Uint8Array[]): Failure | undefined;
  /** A likely cause to add to the message about an item. `wire` is the item, or what there is of it. */
  suggest?(wire: Uint8Array, mode: ReadMode): string | undefined;
  /** @internal For points: the byte that carries flags, and the coordinate that the wire leaves out. */
  layoutFor?(mode: Mode): { flags: { index: number; mask: number }; omits: "x" | "y" | undefined };
}

/** A DataView over the same memory as `bytes`. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
