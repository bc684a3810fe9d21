/** `arkwire diff`. */
import { identifyBoth, planComparison } from "../../inspect/diff.js";
import { titleOf } from "../../inspect/document.js";
import { concerning, Exit } from "../errors.js";
import { print, tell, warning, withProgress } from "../terminal.js";
import { type Context, expectationOf, type InputOptions, openFile } from "./context.js";

/** Shows the first field in which two files differ. */
export async function diff(
  context: Context,
  paths: readonly [string, string],
  options: InputOptions,
): Promise<Exit> {
  const { streams } = context;
  const expectation = await expectationOf(options);
  const files = [await openFile(context, paths[0]), await openFile(context, paths[1])] as const;
  const both = await identifyBoth(files, expectation);
  tell(streams, both.flatMap(({ document }) => document.caution ?? []).map(warning));
  const titles = both.map(({ name, document }) => `  ${name}: ${titleOf(document)}`);
  const comparison = await planComparison(both);
  if (!comparison) {
    await print(streams, ["The files differ in type", ...titles]);
    return Exit.Different;
  }
  const { shared, size, run } = comparison;
  const difference = await concerning(both[0].name, () => withProgress(streams, "comparing", size, run));
  if (!difference) {
    const what = shared ? `${shared}, which is the part that they share` : "value";
    await print(streams, [`The files hold the same ${what}`, ...titles]);
    return Exit.Ok;
  }
  const sides = difference.sides.map(
    ({ text, offset }, i) => `  ${both[i].name}${offset === undefined ? "" : `, byte ${offset}`}: ${text}`,
  );
  const where = difference.path ? `first differ at ${difference.path}` : "differ";
  await print(streams, [`The files ${where}${shared ? ` of their ${shared}` : ""}`, ...sides]);
  return Exit.Different;
}
