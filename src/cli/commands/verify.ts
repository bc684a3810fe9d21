import { checkedWalk, drain, type PassOptions } from "../../inspect/checks/checked-walk.js";
import type { InputOptions } from "../../inspect/detect/identify.js";
import { titleOf } from "../../inspect/document.js";
import { concerning, Exit } from "../errors.js";
import { nameOf } from "../files.js";
import { counted, print, tell, warning, withProgress } from "../terminal.js";
import { type Context, openDocument } from "./context.js";

/** The options of `arkwire verify`. */
export interface VerifyOptions extends InputOptions, PassOptions {
  readonly powers: boolean;
}

/** Validates all of a file, and says what that covered. */
export async function verify(context: Context, path: string, options: VerifyOptions): Promise<Exit> {
  const document = await openDocument(context, path, options);
  const warnings: string[] = [];
  const warn = (text: string) => warnings.push(warning(text));
  const { points, powers } = await concerning(nameOf(path), () =>
    withProgress(context.streams, "verifying", document.bytes.size, (report) =>
      drain(checkedWalk(document, { ...options, checksPowers: options.powers, report, warn })),
    ),
  );
  tell(context.streams, warnings);
  const lines = [...points].map(([group, count]) => `  ${counted(count, "element")} of ${group}`);
  if (powers)
    lines.push(
      powers.obstacle ? `  the powers check could not run: ${powers.obstacle}` : "  the powers check passed",
    );
  await print(context.streams, [
    `${nameOf(path)}: ${powers?.obstacle ? "well-formed" : "valid"} ${titleOf(document)}`,
    ...lines,
  ]);
  return powers?.obstacle ? Exit.Undecided : Exit.Ok;
}
