/** What all commands share: their streams and files, and how they open an input. */

import type { SourceOptions } from "../../generate/open.js";
import { expectationFrom } from "../../inspect/detect/expectation.js";
import { type Expectation, identify } from "../../inspect/detect/identify.js";
import type { Document, NamedFile } from "../../inspect/document.js";
import { usageError } from "../../inspect/messages.js";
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

/** The source of `--rust`, with the codecs that the type needs. */
async function projectFor(path: string, options: InputOptions, exports: Exports) {
  if (options.type === undefined) throw usageError("--rust needs --type, to say which type to use");
  const { loadCodecs, openRust } = await import("../rust/source.js");
  const { project } = await openRust(path, options);
  const model = modelOf(options.type, exports, project);
  await loadCodecs(project, [...partsOf(model), ...partsBelow(structsIn([model]))]);
  return project;
}

/** Looks up the names in the options, and runs the user's module if there is one. */
export async function expectationOf(options: InputOptions): Promise<Expectation> {
  const { type, module, rust } = options;
  if (module !== undefined && type === undefined)
    throw usageError("--module needs --type, to say which export to use");
  const exports = module === undefined ? {} : await loadModule(module);
  const project = rust === undefined ? undefined : await projectFor(rust, options, exports);
  return expectationFrom(
    options,
    (curve) => (type === undefined ? undefined : resolveType(type, curve, exports, project)),
    project?.roots[0].crate.format,
  );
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
