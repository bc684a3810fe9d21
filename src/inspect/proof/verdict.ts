/** Whether a proof is true, from its files. */
import type { Json } from "../../../codecs/views/json.js";
import { faultOfSp1Inputs } from "../../formats/evm/sp1.js";
import { listed } from "../../formats/list.js";
import { type Verifier, verifierOf, verifyProof } from "../../schemes/groth16/verifier.js";
import type { Pass, PassOptions } from "../checks/check.js";
import type { Expectation } from "../detect/identify.js";
import { type NamedDocument, type NamedFile, readingJson } from "../document.js";
import { counted, InspectError, usageError, within } from "../messages.js";
import { type ByteOrder, type Inputs, inputsWith, namesVkRoot, openInputs } from "./inputs.js";
import { type Attempt, attemptsFor } from "./mistakes.js";
import { curveOf, type Key, type OpenProof, openKeys, openProof } from "./parts.js";

/** The most verifications to spend on looking for a mistake. */
const MAX_ATTEMPTS = 128;

/** The files of a check. Without `inputs`, those in the proof's file are used. */
export interface ProofFiles {
  readonly proof: NamedFile;
  readonly key: NamedFile;
  readonly inputs?: NamedFile | undefined;
}

/** `curve` is about all the files, `index` about the key's, and the rest of the expectation about the proof's. */
export interface ProofOptions extends Expectation, PassOptions {
  /** The order of inputs that are bare numbers. */
  readonly byteOrder?: ByteOrder;
  /** The inputs must be those of a run of SP1 6 that succeeded, under this root of recursion keys. */
  readonly vkRoot?: bigint;
}

/** The answer, and what it is about. */
export interface Verdict {
  readonly isTrue: boolean;
  /** For a false proof, a change that would make it pass. It ends "It would pass with". */
  readonly mistake: string | undefined;
  /** For a false proof, what is wrong with it whatever the equation says. */
  readonly fault: string | undefined;
  readonly proof: NamedDocument;
  /** `index` is that of the key that was chosen or that fits, and `tried` says how many there were to try. */
  readonly key: NamedDocument & { readonly index: number | undefined; readonly tried: number };
  /** `name` is undefined if the key takes none and none were given. */
  readonly inputs: Inputs & { readonly name: string | undefined };
}

async function findInputs(
  files: ProofFiles,
  proof: OpenProof,
  count: number,
  { byteOrder }: ProofOptions,
  warn: Pass["warn"],
): Promise<Verdict["inputs"]> {
  const own = within(files.proof.name, () => inputsWith(proof.document));
  if (!files.inputs) {
    const values = await own;
    if (values)
      return {
        name: files.proof.name,
        values,
        title: "in the proof's file",
        namesVkRoot: await namesVkRoot(proof.document),
      };
    if (count === 0) return { name: undefined, values: [], title: "none" };
    throw usageError(
      `${files.key.name} takes ${counted(count, "public input")}, and ${files.proof.name} has none`,
      "Name their file with --inputs.",
    );
  }
  const unused = await own.catch(() => undefined);
  const usualOrder = proof.document.importedFrom ? "big" : "little";
  const inputs = await openInputs(files.inputs, { curve: curveOf(proof), count, byteOrder, usualOrder });
  if (unused && String(unused) !== String(inputs.values))
    warn(`${files.proof.name} has other inputs than ${files.inputs.name}, and they are not used`);
  return { name: files.inputs.name, ...inputs };
}

/** What SP1's verifier checks before the pairing. A root that is given binds inputs from a file of any format. */
function requireVkRoot(
  { name = "the inputs", values, namesVkRoot }: Verdict["inputs"],
  { vkRoot }: ProofOptions,
): void {
  if (vkRoot === undefined && namesVkRoot) {
    throw usageError(
      `${name} is a proof of SP1 6, which shows nothing under a vk_root of the prover's choice`,
      "Pass --vk-root with the VK_ROOT() of SP1's verifier.",
    );
  }
  const fault = vkRoot !== undefined && faultOfSp1Inputs(values, vkRoot);
  if (fault) throw new InspectError("Invalid", `${name}: ${fault}`);
}

const countOf = ({ value }: Key): number => value.gammaAbcG1.length - 1;

/** Why these cannot be inputs for a key, if so. */
function faultOfInputs(inputs: readonly bigint[], key: Key): string | undefined {
  const { Fr } = curveOf(key);
  if (inputs.length !== countOf(key))
    return `the key takes ${counted(countOf(key), "public input")}, but there ${inputs.length === 1 ? "is" : "are"} ${inputs.length}`;
  const index = inputs.findIndex((value) => value >= Fr.modulus);
  return index < 0 ? undefined : `input [${index}] is not below the modulus of ${Fr.name}`;
}

/** A search for the key, if any, for which an attempt is true. */
function searchIn(name: string, keys: readonly Key[]): (attempt: Attempt) => Key | undefined {
  const verifiers = new Map<Key, Verifier>();
  return ({ proof, inputs }) =>
    keys.find((key) => {
      if (faultOfInputs(inputs, key)) return false;
      const verifier = verifiers.get(key) ?? verifierOf(key.value);
      verifiers.set(key, verifier);
      try {
        return verifyProof(curveOf(key), verifier, inputs, proof);
      } catch (error) {
        throw error instanceof RangeError ? new InspectError("Invalid", `${name}: ${error.message}`) : error;
      }
    });
}

/**
 * Checks a Groth16 proof. Only the proof and the inputs as they are given can be true. Files that state no claim,
 * such as too few inputs, are an error, unless one of the usual mistakes explains them.
 */
export async function checkProof(
  files: ProofFiles,
  options: ProofOptions,
  warn: Pass["warn"],
): Promise<Verdict> {
  const { curve, index, strict = false, workers = 0 } = options;
  const pass: Pass = { strict, workers, checksPowers: false, report() {}, warn };
  const proof = await openProof(files.proof, { ...options, index: undefined }, pass);
  const keys = await openKeys(files.key, { curve, index, workers: options.workers }, pass);
  const [first] = keys;
  if (curveOf(first) !== curveOf(proof)) {
    const [here, there] = [proof, first].map((each) => curveOf(each).name);
    throw new InspectError(
      "Invalid",
      `${files.proof.name} is on ${here}, but ${files.key.name} is on ${there}`,
    );
  }
  if (countOf(first) < 0)
    throw new InspectError("Invalid", `${files.key.name}: gammaAbcG1 is empty, so the key fits no circuit`);
  const inputs = await findInputs(files, proof, countOf(first), options, warn);
  requireVkRoot(inputs, options);

  const keyFor = searchIn(files.key.name, keys);
  const changes = proof.isRepaired ? ["the two halves of each of B's coordinates swapped"] : [];
  const given: Attempt = { proof: proof.value, inputs: inputs.values, changes };
  let [key, passing]: [Key?, Attempt?] = [];
  for (const attempt of [given, ...attemptsFor(given).slice(0, Math.ceil(MAX_ATTEMPTS / keys.length))]) {
    [key, passing] = [keyFor(attempt), attempt];
    if (key) break;
  }
  const faults = keys.map((each) => faultOfInputs(inputs.values, each));
  const inputsFault = faults.every(Boolean) ? faults[0] : undefined;
  if (inputsFault && !key) throw new InspectError("Invalid", `${inputs.name}: ${inputsFault}`);
  const needed = key && passing?.changes;
  return {
    isTrue: needed?.length === 0,
    mistake: needed?.length ? listed(needed, "and") : undefined,
    fault: proof.isRepaired ? "B is not a point of G2" : inputsFault,
    proof: { name: files.proof.name, document: proof.document },
    key: {
      name: files.key.name,
      document: (key ?? first).document,
      index: key ? key.index : index,
      tried: keys.length,
    },
    inputs,
  };
}

/** The verdict, for `--json`. */
export function verdictJson({ isTrue, mistake, fault, proof, key, inputs }: Verdict): Record<string, Json> {
  return {
    file: proof.name,
    valid: isTrue,
    verdict: String(isTrue),
    ...readingJson(proof.document),
    key: { file: key.name, ...readingJson(key.document), index: key.index ?? null },
    inputs: { file: inputs.name ?? null, values: inputs.values.map(String) },
    fault: fault ?? null,
    mistake: mistake ?? null,
  };
}
