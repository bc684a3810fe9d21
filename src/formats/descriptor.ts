/**
 * What is known about one kind of foreign file. Detection, conversion, help and hints all follow from it.
 *
 * Most of these files have no magic number, so a file is asked about in three steps:
 * 1. `recognize`, before arkworks' own types are tried. It is sure, and so it overrules them.
 * 2. `isMistakable`, if one of those types fits. Neither reading may then be taken in silence.
 * 3. `resembles`, if none fits. The file is cut short or damaged, or too plain to be sure of; `read` tells which.
 */
import type { CodecLike } from "../../codecs/core/core.js";
import type { SerializationError } from "../../codecs/core/errors.js";
import type { Compress } from "../../codecs/core/modes.js";
import type { PairingCurve } from "../algebra/pairing/pairing-curve.js";
import type { WorkerOptions } from "../parallel/options.js";
import type { ByteView } from "./bytes.js";
import type { Sample } from "./sample.js";

type Eventually<T> = T | Promise<T>;

/** A project that has formats of its own. */
export interface ForeignSystem {
  readonly name: string;
  /** The lower-case word for it in options, as in `convert --to gnark`. The type picks one of its formats. */
  readonly option: string;
  readonly curves: readonly PairingCurve[];
  /** What messages call its JSON files, taken together. */
  readonly json?: string;
}

/** What a file is for. Keys, proofs and inputs are Groth16's. A witness starts with 1 and the public inputs. */
export type Role =
  "verifying key" | "proving key" | "proof" | "inputs" | "SRS" | "points" | "matrices" | "witness";

/** Options of {@link ForeignFormat.read}. */
export interface FormatReadOptions extends WorkerOptions {
  /** Which value to take of a file that has several; see {@link ForeignFormat.countOf}. */
  readonly index?: number | undefined;
  /** The highest power of an SRS that is needed. It lets a file of several ceremonies choose one. */
  readonly degree?: number | undefined;
}

/** A way to go through a file that may be larger than memory. */
export interface Streaming {
  /** The uncompressed bytes of what the file holds, made as they are read. Nothing is validated or checked. */
  open(file: Sample, curve: PairingCurve): Promise<ByteView>;
  /** Whether those bytes threw this error, whose path and offset are then the file's own. */
  isOwnError(error: SerializationError): boolean;
}

/** A second file, without which the first is not the whole value. */
export interface Companion {
  /** Such as `the point in G2`. */
  readonly description: string;
  /** Its name, in the same folder, given the first file's name without the folder. */
  nameFor(name: string): string;
}

/** Options of {@link FormatWriter.write}. */
export interface FormatWriteOptions extends WorkerOptions {
  /** One of the writer's `modes`. */
  readonly compress?: Compress | undefined;
  /** Is told of what the format has no place for, such as powers beyond a power of two. */
  warn?(text: string): void;
}

/** A way to write a value in a format. A value that the format cannot hold is a `SerializationError`. */
export interface FormatWriter<T> {
  /** What messages call the value, and the file that is made of it. */
  readonly takes: string;
  readonly gives: string;
  /** If points can be either compressed or raw: both modes, with the default first. */
  readonly modes?: readonly Compress[];
  /** Whether it writes text, such as JSON, and not bytes. */
  readonly isText?: boolean;
  write(value: T, curve: PairingCurve, options?: FormatWriteOptions): Eventually<Uint8Array>;
  /** The second file, for a format with a `companion`. */
  writeCompanion?(value: T, curve: PairingCurve): Uint8Array;
}

/** One kind of file, which holds a `T`. */
export interface ForeignFormat<T = unknown> {
  /** In titles, and in the output of `--json`. */
  readonly name: string;
  readonly system: ForeignSystem;
  /** The end of "The input looks like". */
  readonly description: string;
  /** What the command's help calls it among the inputs. */
  readonly help?: string;
  /** The end of a file name that promises this format, without the dot. */
  readonly extension?: string;
  readonly role: Role;
  /** The type of `T`, as `--type` takes it unless there is a `typeOn`. */
  readonly holds: string;
  /** The codec of `T`, if `--type` has no name for it. */
  typeOn?(curve: PairingCurve): CodecLike<T>;
  /** Its second file, which `Sample.companion` opens. Without that file, the first is some other format. */
  readonly companion?: Companion;

  /** Whether a file is surely meant to be of this format. One that nothing tells from other bytes has none. */
  recognize?(file: Sample): Eventually<boolean>;
  /** Whether a file that is not recognized is valid in this format, with other values than arkworks reads from it. */
  isMistakable?(file: Sample): Eventually<boolean>;
  /** Whether a file that fits nothing else starts like this format. */
  resembles?(file: Sample): Eventually<boolean>;
  /** Whether a file that fits nothing else of the system that was named has enough of this format to be no bare numbers. */
  hasRemains?(file: Sample, curve: PairingCurve): Eventually<boolean>;
  /**
   * For a file of a kind that cannot be carried over: the error that says what it is, and why. Ask before
   * `curveOf`, as such a file may have no known curve. `read` throws for it too, and alone for what shows only
   * further in, such as gnark's commitments.
   */
  refusalOf?(file: Sample): Eventually<SerializationError | undefined>;
  /** The curve that a file names or that its points are on. A file of scalars suits `wanted`, if there is one. */
  curveOf?(file: Sample, wanted?: PairingCurve): Eventually<PairingCurve | undefined>;
  /** How many values a file has, if it has several. `read` then refuses a call with no `index`, or picks by `degree`. */
  countOf?(file: Sample): Eventually<number | undefined>;

  /** The whole value, validated and checked. A file that is cut short is an error with the code `UnexpectedEnd`. */
  read(file: Sample, curve: PairingCurve, options?: FormatReadOptions): Eventually<T>;
  /** What a valid file has that `read` does not validate, if anything. It ends "not checked:". A proof needs none. */
  skips?(file: Sample, curve: PairingCurve): Eventually<string | undefined>;
  /** The public inputs, if a proof's file has them too. */
  inputsOf?(file: Sample, curve: PairingCurve): Eventually<bigint[] | undefined>;
  /** Whether those inputs have SP1's `vk_root`, with which a prover can prove anything unless it is checked. */
  namesVkRoot?(file: Sample, curve: PairingCurve): Eventually<boolean>;
  /** Where there is one, the command uses it in place of `read`, and runs the checks itself. */
  readonly streaming?: Streaming;
  readonly writer?: FormatWriter<T>;
}
