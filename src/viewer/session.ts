/** What `arkwire view` tells the page, as `session.json`. The static folder has one that names no file. */
import type { Compress, Format } from "../../codecs/core/modes.js";
import type { Resolution } from "../generate/crates/packages.js";
import type { SourceOptions } from "../generate/open.js";
import type { Encoding } from "../inspect/encoding.js";

/** How to read a file, as the options of the same names say it. What is undefined is left to detection. */
export interface Request {
  readonly type?: string | undefined;
  /** Pasted Rust. With no `type`, each of its structs is tried. */
  readonly source?: string | undefined;
  readonly curve?: string | undefined;
  readonly mode?: Compress;
  readonly format?: Format;
  readonly encoding?: Encoding;
  readonly from?: string | undefined;
  readonly index?: number | undefined;
}

/** What a file is for in the check of a proof. */
export type Role = "proof" | "key" | "inputs";

/** What the generator read for `--rust`, so that it can read the same in the page. */
export interface RustRecord {
  readonly path: string;
  readonly options: SourceOptions;
  readonly files: Record<string, string>;
  readonly folders: Record<string, string[]>;
  /** What Cargo answered, or why it could not. */
  cargo?: [string, NonNullable<ReturnType<Resolution["get"]>>][] | string;
}

export interface Session {
  readonly files: readonly {
    readonly name: string;
    readonly size: number;
    readonly url: string;
    readonly request: Request;
    readonly role?: Role | undefined;
  }[];
  /** How many items the tree shows at the start of a list. */
  readonly items?: number | undefined;
  /** The address of `--module`. */
  readonly module?: string | undefined;
  /** The addresses of the modules with the codecs that `--rust` needs, by their paths. */
  readonly codecs?: Record<string, string>;
  readonly rust?: RustRecord | undefined;
}
