import { expectationOf, type InputOptions, identify } from "../../inspect/detect/identify.js";
import type { Document } from "../../inspect/document.js";
import { concerning } from "../errors.js";
import { type Files, nameOf } from "../files.js";
import type { Streams } from "../terminal.js";

/** What a command works with. */
export interface Context {
  readonly streams: Streams;
  readonly files: Files;
}

/** Opens an input and decides how to read it. */
export async function openDocument(
  { files }: Context,
  path: string,
  options: InputOptions,
): Promise<Document> {
  const expectation = await expectationOf(options);
  return concerning(nameOf(path), async () => identify(nameOf(path), await files.open(path), expectation));
}
