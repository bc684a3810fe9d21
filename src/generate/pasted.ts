/** Codecs for Rust that someone has pasted. It needs no files, so it runs in a browser. */

import type { BoundType } from "../inspect/types/built-in.js";
import type { Curve } from "../inspect/types/curves.js";
import { resolveType } from "../inspect/types/resolve.js";
import { formatOfText } from "./crates/manifest.js";
import { Project, type Refused } from "./project.js";

/** What pasted source offers. */
export interface PastedRust {
  /** The paths of its structs, in the order of the source, as `resolve` takes them. */
  readonly types: readonly string[];
  readonly refused: readonly Refused[];
  /** What a type expression means with these structs in scope. With no curve, it comes once for each that suits it. */
  resolve(type: string, curve?: Curve): BoundType[];
}

/**
 * Reads the text of one Rust file. Imports may be left out: `Fr` or `G1Affine` is then that of the chosen curve. So may
 * the derives, if no struct has one.
 */
export function readPastedRust(source: string): PastedRust {
  const text = /Canonical(?:Des|S)erialize/.test(source)
    ? source
    : source.replace(/^(?=[ \t]*(?:pub\S{0,9} )?struct )/gm, "#[derive(CanonicalSerialize)] ");
  const rootFile = "/pasted.rs";
  const project = new Project({
    files: { read: (path) => (path === rootFile ? text : undefined), list: () => [] },
    crates: [
      {
        name: "pasted",
        folder: "",
        rootFile,
        features: new Set(),
        format: formatOfText(text),
        dependencies: new Map(),
      },
    ],
    isLoose: true,
  });
  const { structs, refused } = project.all();
  return {
    types: structs.map(({ origin }) => origin?.path.join("::") as string),
    refused,
    resolve: (type, curve) => resolveType(type, curve, {}, project),
  };
}
