/** gnark's files that have no counterpart in arkworks, and the words for each. */
import { bytesToNumberBE } from "@noble/curves/utils.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Work } from "../../parallel/work.js";
import type { ByteView } from "../bytes.js";
import { sizeOf } from "../shared/encoding.js";
import { Scanner } from "../shared/scanner.js";
import { WORD } from "../shared/words.js";
import { encodingAt } from "./points.js";

/** The reason to refuse a key or a proof of a circuit that calls `Commit`, as range checks and lookups do. */
export const withCommitments = (what: "key" | "proof"): string =>
  `found a gnark ${what} with commitments. They need a further check, which plain Groth16 does not have`;

/** Passes over the domain's coset and flag and the prover's points, to the number of wires. */
function* countWires(scanner: Scanner, { G1, G2 }: PairingCurve): Work<number> {
  scanner.skip(2 * WORD + 1, "domain");
  const encoding = yield* encodingAt(scanner, G1);
  scanner.points(G1, encoding, "G1", 3);
  for (const name of ["A", "B", "Z", "K"]) yield* scanner.counted("u32be", G1, encoding, name);
  scanner.points(G2, encoding, "G2", 2);
  yield* scanner.counted("u32be", G2, encoding, "B");
  return yield* scanner.integer("u64be", "wires");
}

/** Why a file that starts with an evaluation domain is refused: Groth16's proving key does, and PLONK's keys. */
export function* refusalOfDomain(file: ByteView, curve: PairingCurve): Work<string | undefined> {
  if (file.size < 24 + 3 * WORD) return undefined;
  const scanner = new Scanner(file, "gnark's proving key");
  // Later keys for PLONK start with a zero and a version.
  if ((yield* scanner.fork().integer("u64be", "")) === 0) scanner.skip(16, "");
  const size = yield* scanner.integer("u64be", "domain");
  function* scalar() {
    return bytesToNumberBE(yield* scanner.take(WORD, "domain"));
  }
  const areInverses = (a: bigint, b: bigint) => (a * b) % curve.Fr.modulus === 1n;
  if (!areInverses(BigInt(size), yield* scalar())) return undefined;
  if (!areInverses(yield* scalar(), yield* scalar())) {
    return "found a gnark key for PLONK. Only Groth16's keys can be carried over";
  }
  let sizes = `a domain of ${size}`;
  try {
    sizes += ` and ${yield* countWires(scanner, curve)} wires`;
  } catch {
    // The refusal holds for a damaged or an older key too.
  }
  return `found gnark's proving key, for ${sizes}. It has neither γ nor the inputs' points, so take the verifying key's file`;
}

/** Whether a file starts as a PLONK proof does: eight points in G1, and a few counted scalars. */
export function* isPlonkProof(file: ByteView, { G1 }: PairingCurve): Work<boolean> {
  const scanner = new Scanner(file, "");
  const encoding = yield* encodingAt(scanner, G1);
  if (file.size < 8 * sizeOf(G1, encoding) + 4) return false;
  const points = scanner.points(G1, encoding, "", 8);
  const count = yield* scanner.integer("u32be", "");
  return count >= 6 && count < 64 && (yield* points.startsValid(8));
}
