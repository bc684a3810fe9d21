import { checkDocument, type PassOptions } from "../../inspect/checks/check.js";
import { titleOf } from "../../inspect/document.js";
import { counted } from "../../inspect/messages.js";
import { concerning, Exit } from "../errors.js";
import { nameOf } from "../files.js";
import { print, tell, warning, withProgress } from "../terminal.js";
import type { InputOptions } from "./context.js";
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
      checkDocument(document, { ...options, checksPowers: options.powers, report, warn }),
    ),
  );
  tell(context.streams, warnings);
  const lines = [...points].map(([group, count]) => `  ${counted(count, "element")} of ${group}`);
  if (powers)
    lines.push(
      powers.obstacle ? `  the powers check could not run: ${powers.obstacle}` : "  the powers check passed",
    );
  const isProof = document.type.builtIn?.name.endsWith(".Proof");
  if (isProof)
    lines.push("  only its points were checked: whether the proof is true depends on its key and inputs");
  await print(context.streams, [
    `${nameOf(path)}: ${powers?.obstacle || isProof ? "well-formed" : "valid"} ${titleOf(document)}`,
    ...lines,
  ]);
  return powers?.obstacle ? Exit.Undecided : Exit.Ok;
}
