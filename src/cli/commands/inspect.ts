import { UndecidedError } from "../../inspect/detect/identify.js";
import { type Document, inUsersFile, readingJson, titleOf } from "../../inspect/document.js";
import { outline, treeJson } from "../../inspect/outline.js";
import { concerning, Exit } from "../errors.js";
import { nameOf } from "../files.js";
import { print, printJson } from "../terminal.js";
import { renderTree } from "../tree.js";
import { type Context, type InputOptions, openDocument } from "./context.js";

/** The options of `arkwire inspect`. */
export interface InspectOptions extends InputOptions {
  readonly items: number;
  readonly json?: boolean;
}

/** Shows the fields of a file, or the ways to read it if there is not just one. */
export async function inspect(context: Context, path: string, options: InspectOptions): Promise<Exit> {
  const { streams } = context;
  const file = nameOf(path);
  let document: Document;
  try {
    document = await openDocument(context, path, options);
  } catch (error) {
    if (!(error instanceof UndecidedError)) throw error;
    if (options.json) await printJson(streams, { file, fits: error.fits.map(readingJson) });
    if (error.fits.length === 0) throw error;
    if (!options.json) await print(streams, [error.message, ...error.details]);
    return Exit.Undecided;
  }

  return concerning(file, async () => {
    const { type, importedFrom } = document;
    const { root, errors } = await outline(document, { items: options.items });
    const hasOffsets = !importedFrom;
    if (options.json)
      await printJson(streams, { file, fits: [readingJson(document)], tree: treeJson(root, hasOffsets) });
    else await print(streams, [`${file}: ${titleOf(document)}`, ...renderTree(root, type.curve, hasOffsets)]);
    if (errors.length > 0) throw inUsersFile(document, errors[0]);
    return Exit.Ok;
  });
}
