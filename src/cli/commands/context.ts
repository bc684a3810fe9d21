/** What all commands share: their streams and files, and how they open an input. */

import type { SourceOptions } from "../../generate/open.js";
import { type Expectation, identify } from "../../inspect/detect/identify.js";
import type { Document, NamedFile } from "../../inspect/document.js";
import { usageError } from "../../inspect/messages.js";
import { type Curve, requireCurve } from "../../inspect/types/curves.js";
import { partsBelow, partsOf, structsIn } from "../../inspect/types/model.js";
import { type Exports, modelOf, resolveType } from "../../inspect/types/resolve.js";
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
export interface InputOptions
  extends Omit<Expectation, "types" | "curve" | "among" | "companion">,
    Omit<SourceOptions, "format"> {
  readonly type?: string;
  readonly curve?: string;
  readonly module?: string;
  readonly rust?: string;
}

/** The types of `--rust`, and the format of their crate. */
async function rustTypes(path: string, options: InputOptions, curve: Curve | undefined, exports: Exports) {
  if (options.type === undefined) throw usageError("--rust needs --type, to say which type to use");
  const { loadCodecs, openRust } = await import("../rust/source.js");
  const { project } = await openRust(path, options);
  const model = modelOf(options.type, exports, project);
  await loadCodecs(project, [...partsOf(model), ...partsBelow(structsIn([model]))]);
  const types = resolveType(options.type, curve, exports, project);
  return { types, format: options.format ?? types[0].core.defaultFormat ?? project.roots[0].crate.format };
}

/** Looks up the names in the options, and runs the user's module if there is one. */
export async function expectationOf(options: InputOptions): Promise<Expectation> {
  if (options.module !== undefined && options.type === undefined)
    throw usageError("--module needs --type, to say which export to use");
  const curve = options.curve === undefined ? undefined : requireCurve(options.curve);
  const exports = options.module === undefined ? {} : await loadModule(options.module);
  const { types, format } =
    options.rust === undefined
      ? {
          ...options,
          types: options.type === undefined ? undefined : resolveType(options.type, curve, exports),
        }
      : await rustTypes(options.rust, options, curve, exports);
  return {
    ...options,
    types,
    format: format ?? types?.[0].core.defaultFormat,
    curve: curve ?? (types?.length === 1 ? types[0].curve : undefined),
  };
}

/** Opens an input. */
export async function openFile({ files }: Context, path: string): Promise<NamedFile> {
  const name = nameOf(path);
  const bytes = await concerning(name, () => files.open(path));
  return { name, bytes, companion: (nameFor) => files.openBeside(path, nameFor) };
}

/** Opens an input and decides how to read it. */
export async function openDocument(
  context: Context,
  path: string,
  options: InputOptions,
  warn = (text: string) => tell(context.streams, [warning(text)]),
): Promise<Document> {
  const expectation = await expectationOf(options);
  const { name, bytes, companion } = await openFile(context, path);
  const document = await concerning(name, () => identify(name, bytes, { ...expectation, companion }));
  if (document.caution) warn(document.caution);
  return document;
}
