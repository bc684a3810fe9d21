/** The verifier. Both of its equations become one sum of points, and so do those of a whole batch. */

import { describe, SerializationError } from "../../../codecs/core/errors.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { Packed } from "../../../codecs/types/packed.js";
import { join } from "../../algebra/bulk/vectors.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import type { Rng } from "../../algebra/rng.js";
import { runSync } from "../../parallel/work.js";
import type { LinearCombination } from "../../r1cs/linear-combination.js";
import type { Transcript } from "../../transcript/transcript.js";
import { generatorsFor, requireInstance } from "./arguments.js";
import { BulletproofGens } from "./bulletproof-gens.js";
import { BulletproofConstraintSystem } from "./constraint-system.js";
import { innerProductScalars } from "./inner-product.js";
import { PedersenGens } from "./pedersen-gens.js";
import { R1CSProof } from "./proof.js";
import { Protocol } from "./protocol.js";
import { type Scalars, vectorsOver } from "./vectors.js";
import { flatten } from "./weights.js";

/** ⟨g, G⟩ + ⟨h, H⟩ + ⟨scalars, points⟩ = 0. */
interface Equation<F> {
  readonly g: Scalars;
  readonly h: Scalars;
  readonly scalars: Scalars;
  readonly points: PackedVector<Point<F>>;
}

/** As a generator, the identity would bind the prover to nothing. Rust refuses it in a proof too. */
const hasIdentity = <F>(points: Point<F>[]): boolean => points.some((point) => point.isIdentity);

/** Whether the proof has the rounds of `n` padded multipliers, reduced scalars, and the identity only where it may. */
function isWellFormed<F>(proof: R1CSProof<F>, n: number): boolean {
  const { AI1, AO1, S1, T1, T3, T4, T5, T6, tX, tXBlinding, eBlinding } = proof;
  const { lVec, rVec, a, b } = proof.ippProof;
  return (
    2 ** lVec.length === n &&
    rVec.length === lVec.length &&
    [tX, tXBlinding, eBlinding, a, b].every(proof.typeArgument.scalarField.isElement) &&
    !hasIdentity([AI1, AO1, S1, T1, T3, T4, T5, T6, ...lVec, ...rVec])
  );
}

/** A part of small order would drop out of the equation for some challenges, so a prover could try until it does. */
function areInGroup<F>(group: Group<F>, points: PackedVector<Point<F>>): boolean {
  try {
    Packed(group).check(points);
    return true;
  } catch (error) {
    if (error instanceof SerializationError) return false;
    throw error;
  }
}

function holds<F>({ g, h, scalars, points }: Equation<F>, gens: BulletproofGens<F>): boolean {
  const group = gens.typeArgument;
  const { G, H } = generatorsFor(group, gens, g.length);
  if (hasIdentity([...G, ...H])) return false;
  return areInGroup(group, points) && group.msm(G.concat(H, points), g.concat(h, scalars)).isIdentity;
}

/** ark-bulletproofs' `Verifier`. Give it the prover's commitments and constraints, in the same order. */
export class Verifier<F = bigint> extends BulletproofConstraintSystem {
  readonly #pedersen: PedersenGens<F>;
  readonly #protocol: Protocol<F>;
  readonly #commitments: Point<F>[] = [];

  private constructor(pedersenGens: PedersenGens<F>, transcript: Transcript) {
    requireInstance(PedersenGens, pedersenGens);
    super("verifier", pedersenGens.typeArgument.scalarField, transcript);
    this.#pedersen = pedersenGens;
    this.#protocol = new Protocol(pedersenGens.typeArgument, transcript);
  }

  /** Starts to verify one proof. `transcript` must be in the state that the prover's started in. */
  static create<F>(pedersenGens: PedersenGens<F>, transcript: Transcript): Verifier<F> {
    return new Verifier(pedersenGens, transcript);
  }

  /** The variable for the value behind a commitment. */
  commit(commitment: Point<F>): LinearCombination {
    this.requireFirstPhase("commit");
    this.#protocol.commitment(commitment);
    this.#commitments.push(commitment);
    return this.variable("committed", this.#commitments.length - 1);
  }

  /**
   * Whether the proof holds. A malformed one, or a point outside the group, gives false. It throws for an argument
   * of another class or group, and for too few generators. The generators are trusted, unless one is the identity.
   */
  verify(proof: R1CSProof<F>, bulletproofGens: BulletproofGens<F>): boolean {
    const equation = this.#equation(proof, bulletproofGens);
    return equation !== undefined && holds(equation, bulletproofGens);
  }

  /** Whether every proof holds for its verifier, by one MSM. The provers must not be able to predict `rng`. */
  static batchVerify<F>(
    instances: Iterable<readonly [verifier: Verifier<F>, proof: R1CSProof<F>]>,
    bulletproofGens: BulletproofGens<F>,
    rng?: Rng,
  ): boolean {
    requireInstance(BulletproofGens, bulletproofGens);
    const group = bulletproofGens.typeArgument;
    const Fr = group.scalarField;
    const { add, scale, pad } = vectorsOver(Fr);
    let [g, h] = [pad([], 1), pad([], 1)];
    const scalars: Scalars[] = [];
    const points: PackedVector<Point<F>>[] = [];
    for (const instance of instances) {
      if (!(instance?.[0] instanceof Verifier)) {
        throw new TypeError(`expected a pair [verifier, proof], found ${describe(instance)}`);
      }
      const equation = instance[0].#equation(instance[1], bulletproofGens);
      if (!equation) return false;
      const [weight, n] = [Fr.rand(rng), Math.max(g.length, equation.g.length)];
      g = add(pad(g, n), pad(scale(weight, equation.g), n));
      h = add(pad(h, n), pad(scale(weight, equation.h), n));
      scalars.push(scale(weight, equation.scalars));
      points.push(equation.points);
    }
    return holds({ g, h, scalars: join(Fr, scalars), points: join(group, points) }, bulletproofGens);
  }

  /** Replays the protocol. Undefined for a malformed proof. */
  #equation(proof: R1CSProof<F>, gens: BulletproofGens<F>): Equation<F> | undefined {
    const [Fr, protocol, { B, BBlinding, typeArgument: group }] = [
      this.field,
      this.#protocol,
      this.#pedersen,
    ];
    const { add, sub, scale, hadamard, inner, powers, repeat } = vectorsOver(Fr);
    this.requireFirstPhase("verify");
    requireInstance(R1CSProof, proof, group);
    generatorsFor(group, gens, this.multipliersLen);

    const [V, n1] = [this.#commitments, this.multipliersLen];
    protocol.endCommitments(V.length);
    protocol.firstPhase(proof, this.endFirstPhase());
    this.runSecondPhase();
    const n = generatorsFor(group, gens, this.multipliersLen).G.length;
    if (!isWellFormed(proof, n) || hasIdentity([B, BBlinding])) return undefined;
    const { y, z } = protocol.secondPhase(proof);
    const { u, x } = protocol.polynomial(proof);
    const w = protocol.evaluations(proof);
    const { uSquared, uInverseSquared, s, sInverse } = innerProductScalars(Fr, protocol, proof.ippProof);
    const r = protocol.weight(proof.ippProof);

    const { AI1, AO1, S1, AI2, AO2, S2, T1, T3, T4, T5, T6, tX, tXBlinding, eBlinding } = proof;
    const { lVec, rVec, a, b } = proof.ippProof;
    const { wL, wR, wO, wV, wc } = runSync(flatten(Fr, this.constraints, z, n, V.length));
    const [, x1, x2, x3, x4, x5, x6] = powers(x, 7);
    const yInverseN = powers(Fr.inverse(y), n);
    const scaledWR = hadamard(yInverseN, wR);
    const delta = inner(scaledWR, wL);
    const phaseFactors = repeat(1n, n1).concat(repeat(u, n - n1));

    // The inner-product equation, for the P that commits to l(x) and r(x), with Q = w·B.
    const g = sub(scale(x, scaledWR), scale(a, s));
    const h = sub(hadamard(yInverseN, sub(add(scale(x, wL), wO), scale(b, sInverse))), repeat(1n, n));
    const product = {
      points: join(group, [[B, BBlinding, AI1, AO1, S1, AI2, AO2, S2], lVec, rVec]),
      scalars: [
        w * (tX - a * b),
        -eBlinding,
        x1,
        x2,
        x3,
        u * x1,
        u * x2,
        u * x3,
        ...uSquared,
        ...uInverseSquared,
      ],
    };
    // t(x)·B + tXBlinding·BBlinding = x²·((wc + δ)·B + ⟨wV, V⟩) + Σ xⁱ·Tᵢ.
    const polynomial = {
      points: [B, BBlinding, T1, T3, T4, T5, T6, ...V],
      scalars: [x2 * (wc + delta) - tX, -tXBlinding, x1, x3, x4, x5, x6, ...scale(x2, wV)],
    };
    return {
      g: hadamard(phaseFactors, g),
      h: hadamard(phaseFactors, h),
      scalars: join(Fr, [product.scalars.map(Fr.from), scale(r, polynomial.scalars.map(Fr.from))]),
      points: product.points.concat(polynomial.points),
    };
  }
}
