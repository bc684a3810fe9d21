/** The modes and options of reads and writes. */

/** Whether curve points are written as one coordinate and a sign, or as both coordinates. */
export const Compress = { Yes: "compressed", No: "uncompressed" } as const;
/** `Compress.Yes` or `Compress.No`. */
export type Compress = (typeof Compress)[keyof typeof Compress];

/** Whether a read tests that points are in their group and that a class's invariants hold. */
export const Validate = { Yes: "checked", No: "unchecked" } as const;
/** `Validate.Yes` or `Validate.No`. */
export type Validate = (typeof Validate)[keyof typeof Validate];

/** `"0.4"` is the layout of arkworks 0.4, 0.5 and 0.6; `"0.3"` is that of 0.2 and 0.3. */
export type Format = "0.3" | "0.4";

/** Options of every write. */
export interface WriteOptions {
  /** The generation of layouts. The default is `"0.4"`; it is never guessed. */
  format?: Format;
  /** How deeply values may nest. The default is 256. */
  maxDepth?: number;
}

/** Options of every read. */
export interface ReadOptions extends WriteOptions {
  /** Accept only bytes that serialize back to themselves. */
  strict?: boolean;
  /** How many items that take no bytes one read may yield. The default is 65,536. */
  maxZeroSizedItems?: number;
  /** How much of the engine's heap the value may take, by an estimate. The default is half to three quarters of it. */
  maxHeapBytes?: number;
  /**
   * Steps for each byte read, of the work that can grow faster than the input: keys with equal hashes, sets inside
   * keys, and nested custom codecs under `strict`. The default is 16, and the first 2^21 steps are free.
   */
  maxWorkPerByte?: number;
}

/** @internal The keys of `WriteOptions`. */
export const WRITE_OPTIONS: readonly string[] = ["format", "maxDepth"];
/** @internal The keys of `ReadOptions`. */
export const READ_OPTIONS: readonly string[] = [
  "format",
  "maxDepth",
  "strict",
  "maxZeroSizedItems",
  "maxHeapBytes",
  "maxWorkPerByte",
];

/** What decides the bytes of a value. */
export interface Mode {
  readonly compress: Compress;
  readonly format: Format;
}

/** What decides the meaning of bytes. */
export interface ReadMode extends Mode {
  readonly strict: boolean;
}
