/** Other people's formats, each shown as the bytes of the type that it holds. */
import { SerializationError } from "../../../codecs/core/errors.js";
import { Compress } from "../../../codecs/core/modes.js";
import { serialize } from "../../../codecs/core/operations.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { made } from "../../formats/bytes.js";
import type { ForeignSystem } from "../../formats/descriptor.js";
import { FORMATS, findFormat, listed, wordsOf } from "../../formats/list.js";
import type { Sample } from "../../formats/sample.js";
import type { Document } from "../document.js";
import { InspectError, usageError } from "../messages.js";
import type { Curve } from "../types/curves.js";
import { resolveType } from "../types/resolve.js";

function chooseCurve({ name, curves }: ForeignSystem, given: Curve | undefined, what: string): PairingCurve {
  const curve = curves.find((each) => each === given);
  if (curve) return curve;
  const names = curves.map((each) => each.name);
  if (given) throw usageError(`${name} has only ${listed(names, "and")}, not ${given.name}`);
  const flags = names.map((each) => `--curve ${each}`);
  throw new InspectError("Undecided", `the ${what} names no known curve; pass ${listed(flags, "or")}`);
}

/** The file as a document, if one of the other formats recognizes it. */
export async function importFile(
  sample: Sample,
  given: Curve | undefined,
  workers?: number,
): Promise<Document | undefined> {
  const format = await findFormat(
    sample,
    FORMATS.filter(({ help }) => help),
  );
  const isJson = (await sample.json()) !== undefined;
  if (!format) {
    if (!isJson) return undefined;
    const known = wordsOf(({ system }) => system.json).join(", or ");
    throw new SerializationError("InvalidData", `expected ${known}, found other JSON`);
  }
  const curve =
    (await format.curveOf?.(sample)) ?? chooseCurve(format.system, given, isJson ? "JSON" : "file");
  const [type] = resolveType(format.holds, curve);
  const bytes = format.streaming
    ? await format.streaming.open(sample.bytes)
    : made(serialize(type.core, await format.read(sample, curve, { workers }), Compress.No));
  return { importedFrom: format, type, bytes, compress: Compress.No, format: "0.4", encoding: "binary" };
}
