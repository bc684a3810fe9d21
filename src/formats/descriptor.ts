/** What is known about one kind of foreign file. Detection, conversion, help and hints all follow from it. */
import type { SerializationError } from "../../codecs/core/errors.js";
import type { PairingCurve } from "../algebra/pairing/pairing-curve.js";
import type { WorkerOptions } from "../parallel/options.js";
import type { Bytes } from "./bytes.js";
import type { Sample } from "./sample.js";

/** A project that has formats of its own. */
export interface ForeignSystem {
  readonly name: string;
  readonly curves: readonly PairingCurve[];
  /** What messages call its JSON files, taken together. */
  readonly json?: string;
}

/** A way to go through a file that may be larger than memory. */
export interface Streaming {
  /** The uncompressed bytes of what the file holds, made as they are read. Nothing is validated or checked. */
  open(file: Bytes): Promise<Bytes>;
  /** Whether those bytes threw this error, whose path and offset are then the file's own. */
  isOwnError(error: SerializationError): boolean;
}

/** A way to write a value in a format. */
export interface FormatWriter<T> {
  /** The word after `convert --to`. Formats can share one, and the type decides. Without it, none is offered. */
  readonly option?: string;
  /** What messages call the value, and the file that is made of it. */
  readonly takes: string;
  readonly gives: string;
  write(value: T, curve: PairingCurve): Uint8Array;
}

/** One kind of file, which holds a `T`. */
export interface ForeignFormat<T = unknown> {
  /** In titles, and in the output of `--json`. */
  readonly name: string;
  readonly system: ForeignSystem;
  /** The end of "The input looks like". */
  readonly description: string;
  /** What the command's help calls it among the inputs. The command opens only formats that have this. */
  readonly help?: string;
  /** The end of a file name that promises this format, without the dot. */
  readonly extension?: string;
  /** The type of `T`, as `--type` takes it. */
  readonly holds: string;
  /**
   * Whether a file is meant to be of this format, damaged or not. A format with no magic number can read any part
   * of the file, to hold its counts against its size. One that nothing tells from other bytes has no such method.
   */
  recognize?(file: Sample): boolean | Promise<boolean>;
  /** The curve that a file names, if it does. */
  curveOf?(file: Sample): PairingCurve | undefined | Promise<PairingCurve | undefined>;
  /** The whole value, validated and checked. */
  read(file: Sample, curve: PairingCurve, options?: WorkerOptions): T | Promise<T>;
  /** Where there is one, the command uses it in place of `read`, and runs the checks itself. */
  readonly streaming?: Streaming;
  readonly writer?: FormatWriter<T>;
}
