/** Compares two files in any formats: as wholes, or in the part that two Groth16 keys share. */
import { ProvingKey, VerifyingKey } from "../schemes/groth16/index.js";
import { holdsVerifyingKey } from "./checks/groth16-keys.js";
import { type Difference, firstDifference } from "./compare.js";
import { retype, typesWithin } from "./convert/reshape.js";
import { type Expectation, identify, UndecidedError } from "./detect/identify.js";
import type { Document, NamedDocument, NamedFile } from "./document.js";
import { within } from "./messages.js";

/** Two of a kind. */
export type Pair<T> = readonly [T, T];

/** Identifies both files. One that cannot be told by itself, such as a damaged copy, gets the type of the other. */
export async function identifyBoth(
  files: Pair<NamedFile>,
  expectation: Expectation,
): Promise<Pair<NamedDocument>> {
  const open = ({ name, bytes, companion }: NamedFile, more?: Expectation) =>
    identify(name, bytes, { ...expectation, companion, ...more });
  const found: (Document | UndecidedError)[] = [];
  for (const file of files)
    found.push(
      await open(file).catch((error) => (error instanceof UndecidedError ? error : Promise.reject(error))),
    );
  const documents = found.filter((each): each is Document => !(each instanceof UndecidedError));
  const known = documents.find(({ isAnyCurve }) => !isAnyCurve) ?? documents[0];
  if (!known) throw found[0];
  const { type, isAnyCurve } = known;
  async function settle(side: number): Promise<NamedDocument> {
    const [file, own] = [files[side], found[side]];
    if (own instanceof UndecidedError)
      return { name: file.name, document: await open(file, { types: [type], curve: type.curve }) };
    const takesCurve = own.isAnyCurve && !isAnyCurve && type.name === own.type.name;
    return { name: file.name, document: takesCurve ? await open(file, { curve: type.curve }) : own };
  }
  return [await settle(0), await settle(1)];
}

/** What two files have to compare. */
export interface Comparison {
  /** The name of the type, if it is only a part of one of them. */
  readonly shared: string | undefined;
  /** The bytes of the first that `run` goes through and reports. */
  readonly size: number;
  run(report: (offset: number) => void): Promise<Difference | undefined>;
}

/** Undefined if the two have no type in common. */
export async function planComparison([a, b]: Pair<NamedDocument>): Promise<Comparison | undefined> {
  const types = [a, b].map(({ document }) => document.type);
  const plan = (sides: Pair<NamedDocument>, shared?: string): Comparison => ({
    shared,
    size: sides[0].document.bytes.size,
    run: (report) => firstDifference(sides, report),
  });
  if (types[0].core.name === types[1].core.name) return plan([a, b]);
  if (!types.every(holdsVerifyingKey) || types[0].curve !== types[1].curve) return undefined;
  const holdsProvingKey = async ({ name, document }: NamedDocument) =>
    [document.type, ...(await within(name, () => typesWithin(document)))].some(
      ({ builtIn }) => builtIn?.type === ProvingKey,
    );
  const shared = (await holdsProvingKey(a)) && (await holdsProvingKey(b)) ? ProvingKey : VerifyingKey;
  const partOf = async ({ name, document }: NamedDocument) => ({
    name,
    document: await retype(document, shared, () => {}),
  });
  const parts = [await partOf(a), await partOf(b)] as const;
  return plan(parts, parts[0].document.type.name);
}
