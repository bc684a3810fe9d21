/** A range proof as a constraint system, with one multiplier for each bit, and its statement in the transcript. */

import { requireInteger } from "../../../codecs/core/arguments.js";
import { describe } from "../../../codecs/core/errors.js";
import { Compress } from "../../../codecs/core/modes.js";
import { PackedVector, type Vector } from "../../../codecs/elements/packed-vector.js";
import { Packed } from "../../../codecs/types/packed.js";
import { assertSameLength } from "../../algebra/bulk/vectors.js";
import type { Point } from "../../algebra/groups/group.js";
import type { Rng } from "../../algebra/rng.js";
import type { RandomizedOptions } from "../../parallel/options.js";
import type { LinearCombination } from "../../r1cs/linear-combination.js";
import { requireTranscript, type Transcript } from "../../transcript/transcript.js";
import { generatorsFor, requireInstance } from "./arguments.js";
import { BulletproofGens } from "./bulletproof-gens.js";
import type { BulletproofConstraintSystem } from "./constraint-system.js";
import { PedersenGens } from "./pedersen-gens.js";
import type { R1CSProof } from "./proof.js";
import { Prover } from "./prover.js";
import { Verifier } from "./verifier.js";

/** Requires 0 ≤ v < 2^bits. */
function constrainRange(cs: BulletproofConstraintSystem, v: LinearCombination, bits: number): void {
  let rest = v;
  for (let i = 0n; i < bits; i++) {
    const bit = () => (v.value() >> i) & 1n;
    const { left, right, output } = cs.allocateMultiplier(() => 1n - bit(), bit);
    cs.constrain(output);
    cs.constrain(left.add(right).sub(1n));
    rest = rest.addScaled(-(1n << i), right);
  }
  cs.constrain(rest);
}

function requireList<T>(name: string, list: Vector<T>): void {
  const isList = Array.isArray(list) || list instanceof PackedVector;
  // The message leaves the value out, because it may be a secret.
  if (!isList) throw new TypeError(`expected the ${name} as an array, found type ${typeof list}`);
  if (list.length === 0) throw new RangeError(`expected at least one of the ${name}, found none`);
}

/** Proves that committed values are from 0 to 2^bits − 1. One proof covers any number of them. */
export class RangeProof<F = bigint> {
  /** The width of the range. */
  readonly bits: number;
  readonly #pedersen: PedersenGens<F>;
  readonly #gens: BulletproofGens<F>;

  private constructor(pedersenGens: PedersenGens<F>, bulletproofGens: BulletproofGens<F>, bits: number) {
    requireInstance(PedersenGens, pedersenGens);
    requireInstance(BulletproofGens, bulletproofGens, pedersenGens.typeArgument);
    // With more, the sum of the bits could wrap around the modulus.
    requireInteger("bits", bits, 1, pedersenGens.typeArgument.scalarField.modulusBitSize - 1);
    this.bits = bits;
    this.#pedersen = pedersenGens;
    this.#gens = bulletproofGens;
  }

  /** The scheme for one width. A proof takes `bits` generators a value, rounded up to a power of two in all. */
  static create<F>(
    pedersenGens: PedersenGens<F>,
    bulletproofGens: BulletproofGens<F>,
    bits: number,
  ): RangeProof<F> {
    return new RangeProof(pedersenGens, bulletproofGens, bits);
  }

  /** Commits to each value with its blinding factor. A value outside the range is a RangeError. */
  prove(
    transcript: Transcript,
    values: Vector<bigint>,
    blindings: Vector<bigint>,
    rng?: Rng,
  ): { commitments: Point<F>[]; proof: R1CSProof<F> } {
    const { prover, commitments } = this.#prover(transcript, values, blindings);
    return { commitments, proof: prover.prove(this.#gens, rng) };
  }

  /** {@link prove} on all cores. */
  async proveAsync(
    transcript: Transcript,
    values: Vector<bigint>,
    blindings: Vector<bigint>,
    options?: RandomizedOptions,
  ): Promise<{ commitments: Point<F>[]; proof: R1CSProof<F> }> {
    const { prover, commitments } = this.#prover(transcript, values, blindings);
    return { commitments, proof: await prover.proveAsync(this.#gens, options) };
  }

  /** Whether the proof shows that each commitment holds a value in the range. */
  verify(transcript: Transcript, commitments: Vector<Point<F>>, proof: R1CSProof<F>): boolean {
    return this.#verifier(transcript, commitments).verify(proof, this.#gens);
  }

  /** {@link verify} for many proofs, by one MSM. The provers must not be able to predict `rng`. */
  batchVerify(
    instances: Iterable<
      readonly [transcript: Transcript, commitments: Vector<Point<F>>, proof: R1CSProof<F>]
    >,
    rng?: Rng,
  ): boolean {
    const pairs = Array.from(instances, (instance) => {
      if (Array.isArray(instance)) return [this.#verifier(instance[0], instance[1]), instance[2]] as const;
      throw new TypeError(`expected [transcript, commitments, proof], found ${describe(instance)}`);
    });
    return Verifier.batchVerify(pairs, this.#gens, rng);
  }

  #prover(transcript: Transcript, values: Vector<bigint>, blindings: Vector<bigint>) {
    requireList("values", values);
    requireList("blinding factors", blindings);
    assertSameLength("values and blinding factors", values, blindings);
    for (const [i, value] of [...values].entries()) {
      if (typeof value === "bigint" && value >> BigInt(this.bits) === 0n) continue;
      throw new RangeError(`value ${i} must be a bigint from 0 to 2^${this.bits} - 1`);
    }
    this.#appendStatement(transcript, values.length);
    const prover = Prover.create(this.#pedersen, transcript);
    const commitments = Array.from(values, (value, i) => {
      const { commitment, variable } = prover.commit(value, blindings.at(i) as bigint);
      constrainRange(prover, variable, this.bits);
      return commitment;
    });
    return { prover, commitments };
  }

  #verifier(transcript: Transcript, commitments: Vector<Point<F>>): Verifier<F> {
    requireList("commitments", commitments);
    this.#appendStatement(transcript, commitments.length);
    const verifier = Verifier.create(this.#pedersen, transcript);
    for (const commitment of commitments) constrainRange(verifier, verifier.commit(commitment), this.bits);
    return verifier;
  }

  /** All that the constraints depend on, and the generators. The commitments follow as in any proof. */
  #appendStatement(transcript: Transcript, count: number): void {
    requireTranscript(transcript);
    const { B, BBlinding, typeArgument: group } = this.#pedersen;
    const { G, H } = generatorsFor(group, this.#gens, count * this.bits);
    transcript.appendMessage("dom-sep", "arkwire range proof v1");
    transcript.appendU64("bits", this.bits);
    transcript.appendU64("count", count);
    transcript.append("B", group, B, Compress.No);
    transcript.append("B_blinding", group, BBlinding, Compress.No);
    transcript.append("G", Packed(group), G, Compress.No);
    transcript.append("H", Packed(group), H, Compress.No);
  }
}
