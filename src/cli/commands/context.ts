/** What all commands share: their streams and files, and how they open an input. */

import { type Expectation, identify } from "../../inspect/detect/identify.js";
import type { Document } from "../../inspect/document.js";
import { usageError } from "../../inspect/messages.js";
import { requireCurve } from "../../inspect/types/curves.js";
import { resolveType } from "../../inspect/types/resolve.js";
import { concerning } from "../errors.js";
import { type Files, nameOf } from "../files.js";
import { loadModule } from "../module.js";
import { type Streams, tell, warning } from "../terminal.js";

/** What a command works with. */
export interface Context {
  readonly streams: Streams;
  readonly files: Files;
}

/** The options that every command has for its input. */
export interface InputOptions extends Omit<Expectation, "types" | "curve" | "companion"> {
  readonly type?: string;
  readonly curve?: string;
  readonly module?: string;
}

/** Looks up the names in the options, and runs the user's module if there is one. */
export async function expectationOf(options: InputOptions): Promise<Expectation> {
  if (options.module !== undefined && options.type === undefined)
    throw usageError("--module needs --type, to say which export to use");
  const curve = options.curve === undefined ? undefined : requireCurve(options.curve);
  const exports = options.module === undefined ? {} : await loadModule(options.module);
  const types = options.type === undefined ? undefined : resolveType(options.type, curve, exports);
  return { ...options, types, curve: curve ?? (types?.length === 1 ? types[0].curve : undefined) };
}

/** Opens an input and decides how to read it. */
export async function openDocument(
  { files, streams }: Context,
  path: string,
  options: InputOptions,
): Promise<Document> {
  const expectation = await expectationOf(options);
  const companion: Expectation["companion"] = (nameFor) => files.openBeside(path, nameFor);
  const document = await concerning(nameOf(path), async () =>
    identify(nameOf(path), await files.open(path), { ...expectation, companion }),
  );
  if (document.caution) tell(streams, [warning(document.caution)]);
  return document;
}
