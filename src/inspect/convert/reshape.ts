/** One type's bytes as another's. Points keep their bytes, so all of it is cutting and joining. */

import { type ByteView, join, made, slice, withCount } from "../../formats/bytes.js";
import { CommitterKey, kzg10, UnivariateUniversalParams } from "../../schemes/kzg/index.js";
import type { Document } from "../document.js";
import { counted, usageError } from "../messages.js";
import { descendants, type Field, fieldsOf, outline } from "../outline.js";
import { type BoundType, BUILT_INS, bindClass, type Generic } from "../types/built-in.js";
import type { Curve } from "../types/curves.js";

const COUNT_BYTES = 8;
const NO_ITEMS = withCount(0, made(new Uint8Array()));

/** A list of items of one size, without its count. */
interface List {
  readonly length: number;
  readonly items: ByteView;
}

const bytesOf = ({ length, items }: List): ByteView => withCount(length, items);

function cut({ length, items }: List, most: number): List {
  return length <= most
    ? { length, items }
    : { length: most, items: slice(items, 0, (items.size / length) * most) };
}

/** The layouts of a KZG reference string, each from the powers in G1 and in G2. */
const SRS_LAYOUTS = new Map<unknown, (inG1: List, inG2: List) => ByteView[]>([
  [CommitterKey, (inG1, inG2) => [bytesOf(inG1), bytesOf(inG2)]],
  [UnivariateUniversalParams, (inG1, inG2) => [bytesOf(inG1), cut(inG2, 2).items, bytesOf(inG2)]],
  [kzg10.UniversalParams, (inG1, inG2) => [bytesOf(inG1), NO_ITEMS, cut(inG2, 2).items, NO_ITEMS]],
]);

/** Whether a type is one of the three layouts of a KZG reference string. */
export const isSrs = (type: BoundType): boolean => SRS_LAYOUTS.has(type.builtIn?.type);

const rangeOf = ({ bytes }: Document, { offset, size = 0 }: Field): ByteView => slice(bytes, offset, size);

function listAt({ bytes }: Document, { offset, size = 0, length = 0 }: Field): List {
  return { length, items: slice(bytes, offset + COUNT_BYTES, size - COUNT_BYTES) };
}

function requirePowers(flag: string, degree: number | undefined, length: number): void {
  if (degree === undefined || degree < length) return;
  const found = length.toLocaleString("en-US");
  throw usageError(`${flag} ${degree} needs ${counted(degree + 1, "power")}, but the input has ${found}`);
}

/** One half of a reference string, from a system that keeps each group's powers in a file. */
async function trimPoints(document: Document, degree: number): Promise<Document> {
  const list = listAt(document, (await outline(document)).root);
  requirePowers("--degree", degree, list.length);
  return { ...document, bytes: bytesOf(cut(list, degree + 1)) };
}

/** Keeps the powers up to `degree` in G1, and up to `g2Degree`, or at most `degree`, in G2. */
export async function trim(document: Document, degree?: number, g2Degree?: number): Promise<Document> {
  if (document.importedFrom?.role === "points") return trimPoints(document, degree ?? g2Degree ?? 0);
  if (!isSrs(document.type))
    throw usageError(`only a KZG reference string has a degree, and this is ${document.type.name}`);
  const fields = await fieldsOf(document);
  const lengthOf = (name: string) => fields.find((field) => field.name === name)?.length;
  const inG2 = lengthOf("powersOfG2") ?? Math.max(lengthOf("powersOfH") ?? 0, 2);
  requirePowers("--degree", degree, lengthOf("powersOfG") ?? 0);
  requirePowers("--g2-degree", g2Degree, inG2);
  const [g1Count, g2Count] = [(degree ?? Infinity) + 1, (g2Degree ?? degree ?? Infinity) + 1];
  // The maps of kzg10 get the sizes that its own setup gives them.
  const limits: Record<string, number> = {
    powersOfG: g1Count,
    powersOfG2: g2Count,
    powersOfH: g2Count,
    powersOfGammaG: g1Count + 1,
    negPowersOfH: g1Count,
  };
  const parts = fields.map((field) =>
    field.name in limits
      ? bytesOf(cut(listAt(document, field), limits[field.name]))
      : rangeOf(document, field),
  );
  return { ...document, bytes: join(parts) };
}

/** Refuses a `CommitterKey` with too few powers for `target`, another system's file, to commit and open with. */
export async function requireUsableSrs(document: Document, target: string): Promise<void> {
  const [inG1, inG2] = (await fieldsOf(document)).map(({ length = 0 }) => length);
  if (inG1 < 1 || inG2 < 2)
    throw usageError(`${target} needs a power in G1 and two in G2, but the input has ${inG1} and ${inG2}`);
}

function toOtherSrs(
  document: Document,
  top: Field[],
  target: BoundType,
  warn: (text: string) => void,
): ByteView {
  const fields = Object.fromEntries(top.map((field) => [field.name, field]));
  const { powersOfG, powersOfG2, powersOfH, h, betaH, powersOfGammaG, negPowersOfH } = fields;
  const list = powersOfG2 ?? ((powersOfH?.length ?? 0) >= 2 ? powersOfH : undefined);
  const inG2 = list
    ? listAt(document, list)
    : { length: 2, items: join([rangeOf(document, h), rangeOf(document, betaH)]) };
  if (inG2.length < 2)
    throw usageError(`${target.name} needs two powers in G2, but the input has ${inG2.length}`);
  for (const map of [powersOfGammaG, negPowersOfH])
    if (map?.length) warn(`${target.name} has no place for ${map.name}`);
  if (target.builtIn?.type === kzg10.UniversalParams && inG2.length > 2)
    warn(`${target.name} has room for 2 of the ${inG2.length} powers in G2`);
  const layout = SRS_LAYOUTS.get(target.builtIn?.type) as (inG1: List, inG2: List) => ByteView[];
  return join(layout(listAt(document, powersOfG), inG2));
}

const partOf = (fields: readonly Field[], target: BoundType): Field | undefined =>
  fields.flatMap(descendants).find(({ core }) => core === target.core);

/** The other built-in types that a document's bytes can be cut into: the layouts of an SRS, and keys inside it. */
export async function typesWithin(document: Document): Promise<BoundType[]> {
  const { type } = document;
  if (type.builtIn?.takes !== "pairing curve") return [];
  const fields = await fieldsOf(document);
  return BUILT_INS.filter((each) => each.takes === "pairing curve" && each !== type.builtIn)
    .map((each) => bindClass(each.type, type.curve as Curve))
    .filter((target) => (isSrs(type) && isSrs(target)) || partOf(fields, target));
}

/** The document as its own type, or as one of {@link typesWithin}. */
export async function retype(
  document: Document,
  generic: Generic,
  warn: (text: string) => void,
): Promise<Document> {
  if (document.type.builtIn?.type === generic) return document;
  const [type, fields] = [bindClass(generic, document.type.curve as Curve), await fieldsOf(document)];
  const part = partOf(fields, type);
  return {
    ...document,
    type,
    bytes: part ? rangeOf(document, part) : toOtherSrs(document, fields, type, warn),
  };
}
