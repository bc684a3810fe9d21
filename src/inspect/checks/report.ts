/** The check of one file, and what it covered. */
import type { Json } from "../../../codecs/views/json.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { type Document, readingJson } from "../document.js";
import { counted } from "../messages.js";
import { outline } from "../outline.js";
import { checkDocument, type Findings, type Pass } from "./check.js";

/** What can be said of a file in which no fault was found. */
export interface Report extends Omit<Findings, "value"> {
  /** It is only well-formed if it is a proof, or if its powers check could not run. */
  readonly verdict: "valid" | "well-formed";
  /** The parts of another system's file that were passed over. */
  readonly notChecked: string | undefined;
  /** What was checked, and what was not. */
  readonly lines: readonly string[];
}

/** The size of an imported file that has no points to count. */
async function sizeOf(document: Document): Promise<string[]> {
  const role = document.importedFrom?.role;
  if (role !== "inputs" && role !== "witness" && role !== "matrices") return [];
  const { root } = await outline(document);
  return [
    role === "matrices"
      ? counted(root.children.at(-1)?.length ?? 0, "constraint")
      : counted(root.length ?? 0, "value"),
  ];
}

/** Validates all of a file. A fault is an error. */
export async function reportOn(document: Document, pass: Pass): Promise<Report> {
  const { points, powers } = await checkDocument(document, pass);
  const lines = [...points].map(([group, count]) => `${counted(count, "element")} of ${group}`);
  lines.push(...(await sizeOf(document)));
  if (powers)
    lines.push(`the powers check ${powers.obstacle ? `could not run: ${powers.obstacle}` : "passed"}`);
  const { importedFrom, original, type } = document;
  const notChecked = original && (await importedFrom?.skips?.(original, type.curve as PairingCurve));
  if (notChecked) lines.push(`not checked: ${notChecked}`);
  const name = type.builtIn?.name;
  const isProof = name?.endsWith("Proof");
  if (isProof) {
    const advice =
      name === "groth16.Proof"
        ? "pass --key to see whether the proof is true"
        : "whether the proof is true depends on its key and inputs";
    lines.push(`only its points were checked: ${advice}`);
  }
  return {
    verdict: powers?.obstacle || isProof ? "well-formed" : "valid",
    points,
    powers,
    notChecked,
    lines,
  };
}

/** The report, for `--json`. */
export function reportJson(
  file: string,
  document: Document,
  { verdict, points, powers, notChecked }: Report,
): Record<string, Json> {
  return {
    file,
    valid: verdict === "valid" || null,
    verdict,
    ...readingJson(document),
    points: Object.fromEntries(points),
    powers: powers ? (powers.obstacle ? `could not run: ${powers.obstacle}` : "passed") : null,
    notChecked: notChecked ?? null,
  };
}
