/** What gnark's `WriteTo` and `WriteRawTo` make of Groth16's verifying key, proof and witness. Counts are u32. */
import type { Bytes } from "../../../codecs/core/arguments.js";
import { describe } from "../../../codecs/core/errors.js";
import { Compress } from "../../../codecs/core/modes.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import { Validation } from "../../../codecs/core/validation.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Work } from "../../parallel/work.js";
import { assertInstance } from "../../schemes/groth16/arguments.js";
import type { ProvingKey, VerifyingKey } from "../../schemes/groth16/keys.js";
import { Proof } from "../../schemes/groth16/proof.js";
import { parseKey, partsOf, writeKey } from "../bellman/key.js";
import { type ByteView, concat } from "../bytes.js";
import { compressionOf } from "../shared/encoding.js";
import { readProof, scanProof, writeEach } from "../shared/groth16.js";
import { Scanner, writeInteger } from "../shared/scanner.js";
import { readWords, WORD, writeWords } from "../shared/words.js";
import { encodingAt, gnarkEncoding } from "./points.js";
import { isPlonkProof, refusalOfDomain, withCommitments } from "./refusals.js";

/** Options of gnark's writers. */
export interface GnarkOptions {
  /** `Compress.Yes`, the default, is `WriteTo`, and `Compress.No` is `WriteRawTo`. gnark reads either. */
  compress?: Compress;
}

/** @internal A key with no tail, as before gnark 0.9, or with either of the later two. */
export function* parseGnarkKey(file: ByteView, curve: PairingCurve): Work<VerifyingKey> {
  const scanner = new Scanner(file, "gnark's key");
  const refusal = yield* refusalOfDomain(file, curve);
  if (refusal) scanner.fail(refusal);
  const key = yield* parseKey(scanner, curve, yield* encodingAt(scanner, curve.G1));
  if (scanner.remaining === 0) return key;
  const { offset } = scanner;
  const refuse = () => scanner.fail(withCommitments("key"), "PublicAndCommitmentCommitted", offset);
  if ((yield* scanner.integer("u32be", "PublicAndCommitmentCommitted")) > 0) refuse();
  if (scanner.remaining <= 4) {
    if ((yield* scanner.integer("u32be", "CommitmentKeys")) > 0) refuse();
    return key;
  }
  // The old tail has one key for commitments, even if there are none.
  const batch = new Validation();
  const tail = scanner.points(curve.G2, yield* encodingAt(scanner, curve.G2), "CommitmentKey", 2);
  scanner.end();
  yield* tail.read(batch);
  batch.settle();
  return key;
}

/** @internal Passes over a proof. Before gnark 0.9, nothing follows C. */
export function* scanGnarkProof(file: ByteView, curve: PairingCurve) {
  const scanner = new Scanner(file, "gnark's proof");
  const encoding = yield* encodingAt(scanner, curve.G1);
  const parts = scanProof(scanner, curve, encoding);
  if (scanner.remaining === 0) return { scanner, parts };
  const commitments = yield* scanner.counted("u32be", curve.G1, encoding, "Commitments");
  const knowledge = scanner.points(curve.G1, encoding, "CommitmentPok");
  scanner.end();
  return { scanner, parts, tail: { commitments, knowledge } };
}

/** @internal What is said of a proof for PLONK. */
export const PLONK_PROOF = "found a gnark proof for PLONK. Only Groth16's proofs can be carried over";

/** @internal */
export function* parseGnarkProof(file: ByteView, curve: PairingCurve): Work<Proof> {
  if (yield* isPlonkProof(file, curve)) new Scanner(file, "").fail(PLONK_PROOF);
  const { scanner, parts, tail } = yield* scanGnarkProof(file, curve);
  const batch = new Validation();
  if (tail?.commitments.count) {
    scanner.fail(withCommitments("proof"), "Commitments", tail.commitments.placement.offset - 4);
  }
  if (tail) yield* tail.knowledge.read(batch);
  return yield* readProof(curve, parts, batch);
}

/** @internal Passes over the counts of a witness. Before gnark 0.8 there is only the last, and all values are taken as public. */
export function* scanWitness(file: ByteView) {
  const scanner = new Scanner(file, "gnark's witness");
  const publics = yield* scanner.integer("u32be", "nbPublic");
  if (scanner.remaining === publics * WORD) return { scanner, publics, count: publics, isOld: true };
  const secrets = yield* scanner.integer("u32be", "nbSecret");
  const count = yield* scanner.integer("u32be", "length");
  if (count !== publics + secrets) {
    scanner.fail(
      `expected gnark's witness, with ${publics} public and ${secrets} secret values, found a length of ${count}`,
      "length",
      8,
    );
  }
  return { scanner, publics, count, isOld: false };
}

/** @internal The public values. The secret ones are passed over. */
export function* parseGnarkWitness(file: ByteView, curve: PairingCurve): Work<bigint[]> {
  const { scanner, publics, count } = yield* scanWitness(file);
  const values = scanner.fork();
  scanner.skip(count * WORD, "values");
  scanner.end();
  const { offset } = values;
  return readWords(curve.Fr, yield* values.take(publics * WORD, "values"), offset);
}

function encodingFor({ G1 }: PairingCurve, options: GnarkOptions = {}) {
  if (typeof options !== "object")
    throw new TypeError(`expected options such as { compress }, found ${describe(options)}`);
  warnOfTypos(options, ["compress"]);
  return gnarkEncoding(G1, compressionOf(options.compress ?? Compress.Yes));
}

/** What gnark's `VerifyingKey.ReadFrom` takes. β and δ in G1 are the identity unless `key` is a proving key. */
export function toGnarkVerifyingKey(key: VerifyingKey | ProvingKey, options?: GnarkOptions): Bytes {
  const parts = partsOf(key);
  // No committed wires, and no keys for commitments.
  return concat(writeKey(parts, encodingFor(parts.curve, options)), new Uint8Array(8));
}

/** What gnark's `Proof.ReadFrom` takes. */
export function toGnarkProof(proof: Proof, options?: GnarkOptions): Bytes {
  const curve = assertInstance(Proof, proof);
  const encoding = encodingFor(curve, options);
  return concat(
    writeEach(encoding, proof.a, proof.b, proof.c),
    writeInteger("u32be", 0),
    writeEach(encoding, curve.G1.identity),
  );
}

/** The public witness that gnark's `Witness.ReadFrom` takes. */
export function toGnarkWitness(curve: PairingCurve, publicInputs: Vector<bigint>): Bytes {
  requireGnarkCurve(curve);
  const words = writeWords(curve.Fr, publicInputs);
  const count = words.length / WORD;
  return concat(...[count, 0, count].map((each) => writeInteger("u32be", each)), words);
}

/** @internal */
export function requireGnarkCurve(curve: PairingCurve): void {
  requirePairingCurve(curve);
  gnarkEncoding(curve.G1, Compress.Yes);
}
