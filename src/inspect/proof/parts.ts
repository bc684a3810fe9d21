/** The keys and the proof, out of files in any format. */
import { Compress, Validate } from "../../../codecs/core/modes.js";
import { deserialize } from "../../../codecs/core/operations.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { ForeignFormat } from "../../formats/descriptor.js";
import type { Sample } from "../../formats/sample.js";
import { refusedProofs } from "../../formats/shared/groth16.js";
import { coefficientsOf, pointFrom } from "../../formats/shared/points.js";
import { PreparedVerifyingKey, Proof, VerifyingKey } from "../../schemes/groth16/index.js";
import { type Pass, valueIn } from "../checks/check.js";
import { holdsVerifyingKey } from "../checks/groth16-keys.js";
import { retype } from "../convert/reshape.js";
import { type Expectation, identify, UndecidedError } from "../detect/identify.js";
import { documentOf, refusedFiles, SeveralValuesError } from "../detect/imports.js";
import { type Document, type NamedFile, titleOf } from "../document.js";
import { InspectError, isDataError, usageError, within } from "../messages.js";
import type { BoundType } from "../types/built-in.js";

/** More keys than this in one file need an index. */
const MAX_KEYS = 256;

/** What a file is wanted for. */
interface Role {
  readonly noun: string;
  readonly among: (type: BoundType) => boolean;
}

const KEY: Role = { noun: "a Groth16 key", among: holdsVerifyingKey };
const PROOF: Role = { noun: "a Groth16 proof", among: ({ builtIn }) => builtIn?.type === Proof };

async function openAs({ noun, among }: Role, file: NamedFile, expectation: Expectation): Promise<Document> {
  const { name, bytes, companion } = file;
  const open = (more: Expectation) => identify(name, bytes, { ...expectation, companion, ...more });
  const document = await open({ among }).catch(async (error) => {
    if (!(error instanceof UndecidedError) || error.fits.length > 0) throw error;
    const message = error.message.replace("fits no known layout", `is not ${noun} in any known format`);
    const invalid = new InspectError("Invalid", message, error.details, { cause: error });
    return error.closest.length > 0 ? Promise.reject(invalid) : open({}).catch(() => Promise.reject(invalid));
  });
  if (among(document.type)) return document;
  throw usageError(`${name} is ${titleOf(document)}, not ${noun}`);
}

/** A verifying key, and where it is from. */
export interface Key {
  readonly value: VerifyingKey;
  readonly document: Document;
  /** Its place, in a file of several. */
  readonly index: number | undefined;
}

/** The key in a file, or all of them if it has several and no index is given. Of a proving key only that part is validated. */
export async function openKeys(file: NamedFile, expectation: Expectation, pass: Pass): Promise<Key[]> {
  async function keyOf(document: Document, index: number | undefined): Promise<Key> {
    // Other verifiers use its prepared parts, so they must be those of its key.
    if (document.type.builtIn?.type === PreparedVerifyingKey)
      return { value: (await valueIn<PreparedVerifyingKey>(document, pass)).vk, document, index };
    return { value: await valueIn(await retype(document, VerifyingKey, pass.warn), pass), document, index };
  }
  return within(file.name, async () => {
    try {
      return [await keyOf(await openAs(KEY, file, expectation), expectation.index)];
    } catch (error) {
      if (!(error instanceof SeveralValuesError) || error.count > MAX_KEYS) throw error;
      const { importedFrom, original } = await openAs(KEY, file, { ...expectation, index: 0 });
      const keys = [];
      for (let index = 0; index < error.count; index++) {
        const options = { ...expectation, index };
        keys.push(
          await keyOf(await documentOf(importedFrom as ForeignFormat, original as Sample, options), index),
        );
      }
      return keys;
    }
  });
}

/** A proof with valid points, and where it is from. */
export interface OpenProof {
  readonly value: Proof;
  readonly document: Document;
  /** Whether the file has no valid B, and this one has the halves of its coordinates swapped. */
  readonly isRepaired: boolean;
}

/** The proof with B's halves swapped, if all its points are valid then. */
function repaired(proof: Proof): Proof | undefined {
  const [x, y] = coefficientsOf(proof.b);
  const b = pointFrom(proof.b.group, x.reverse(), y.reverse());
  const isValid = [proof.a, b, proof.c].every((point) => point.isOnCurve() && point.isInSubgroup());
  return isValid ? Proof.of(proof.typeArgument).from({ ...proof, b }) : undefined;
}

/** The same for arkworks' bytes. A compressed B may not decode until its halves are swapped, so that is done there. */
async function repairedBytes({ bytes, type, compress, format }: Document): Promise<Proof | undefined> {
  const data = await bytes.read(0, bytes.size);
  const read = (each: Uint8Array, validate: Validate): Proof | undefined => {
    try {
      return deserialize(type.core, each, compress, validate, { format }) as Proof;
    } catch (error) {
      if (isDataError(error)) return undefined;
      throw error;
    }
  };
  if (compress === Compress.No) {
    const proof = read(data, Validate.No);
    return proof && repaired(proof);
  }
  const half = data.length / 4;
  const swapped = Uint8Array.from(data);
  swapped.set(data.subarray(2 * half, 3 * half), half);
  swapped.set(data.subarray(half, 2 * half), 2 * half);
  return read(swapped, Validate.Yes);
}

/** The proof that a refused file holds if B's halves are swapped. */
async function repair(error: unknown, named: Document | undefined): Promise<OpenProof | undefined> {
  const { cause } = error as Error;
  const refused = isDataError(cause) ? refusedProofs.get(cause) : undefined;
  const closest = cause instanceof UndecidedError ? cause.closest[0] : undefined;
  const document = refused ? refusedFiles.get(cause as Error) : (named ?? closest);
  if (!document || !PROOF.among(document.type)) return undefined;
  const value = refused ? repaired(refused) : await repairedBytes(document);
  return value && { value, document, isRepaired: true };
}

/** The proof in a file. */
export async function openProof(file: NamedFile, expectation: Expectation, pass: Pass): Promise<OpenProof> {
  let document: Document | undefined;
  try {
    const found = await openAs(PROOF, file, expectation);
    document = found;
    return { value: await within(file.name, () => valueIn(found, pass)), document, isRepaired: false };
  } catch (error) {
    return (await repair(error, document)) ?? Promise.reject(error);
  }
}

/** The curve of a key or a proof. */
export const curveOf = ({ value }: Key | OpenProof): PairingCurve => value.typeArgument;
