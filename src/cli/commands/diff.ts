import { firstDifference } from "../../inspect/compare.js";
import { identify, UndecidedError } from "../../inspect/detect/identify.js";
import { type Document, titleOf } from "../../inspect/document.js";
import { concerning, Exit } from "../errors.js";
import { nameOf } from "../files.js";
import { print, withProgress } from "../terminal.js";
import type { Context } from "./context.js";
import { expectationOf, type InputOptions } from "./context.js";

/** Opens both files. One that cannot be told by itself, such as a damaged copy, gets the type of the other. */
async function openBoth(
  { files }: Context,
  paths: readonly string[],
  options: InputOptions,
): Promise<Document[]> {
  const expectation = await expectationOf(options);
  const opened = [];
  for (const path of paths) {
    const name = nameOf(path);
    const bytes = await concerning(name, () => files.open(path));
    const found = await identify(name, bytes, expectation).catch((error) => {
      if (error instanceof UndecidedError) return error;
      throw error;
    });
    opened.push({ name, bytes, found });
  }
  const known = opened
    .map(({ found }) => found)
    .find((found): found is Document => !(found instanceof UndecidedError));
  if (!known) throw opened[0].found;
  const alike = { ...expectation, types: [known.type], curve: known.type.curve };
  return Promise.all(
    opened.map(({ name, bytes, found }) =>
      found instanceof UndecidedError ? identify(name, bytes, alike) : found,
    ),
  );
}

/** Shows the first field in which two files differ. */
export async function diff(
  context: Context,
  paths: readonly [string, string],
  options: InputOptions,
): Promise<Exit> {
  const documents = await openBoth(context, paths, options);
  const [a, b] = documents.map((document, i) => ({ name: nameOf(paths[i]), document }));
  const titles = [a, b].map(({ name, document }) => `  ${name}: ${titleOf(document)}`);
  if (a.document.type.core.name !== b.document.type.core.name) {
    await print(context.streams, ["The files differ in type", ...titles]);
    return Exit.Different;
  }
  const difference = await concerning(a.name, () =>
    withProgress(context.streams, "comparing", a.document.bytes.size, (report) =>
      firstDifference([a, b], report),
    ),
  );
  if (!difference) {
    await print(context.streams, ["The files hold the same value", ...titles]);
    return Exit.Ok;
  }
  const sides = difference.sides.map(
    ({ text, offset }, i) => `  ${[a, b][i].name}${offset === undefined ? "" : `, byte ${offset}`}: ${text}`,
  );
  await print(context.streams, [
    difference.path ? `The files first differ at ${difference.path}` : "The files differ",
    ...sides,
  ]);
  return Exit.Different;
}
