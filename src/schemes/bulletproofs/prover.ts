/** The prover: Protocol 3 of "Bulletproofs", with the second phase and the order of draws of ark-bulletproofs. */

import { join } from "../../algebra/bulk/vectors.js";
import type { Point } from "../../algebra/groups/group.js";
import type { Rng } from "../../algebra/rng.js";
import type { RandomizedOptions } from "../../parallel/options.js";
import { runAsync } from "../../parallel/run-async.js";
import { generate, msm, packScalars } from "../../parallel/steps.js";
import { all, pause, portion, runSync, type Work } from "../../parallel/work.js";
import type { LinearCombination } from "../../r1cs/linear-combination.js";
import type { Transcript } from "../../transcript/transcript.js";
import { generatorsFor, requireInstance } from "./arguments.js";
import type { BulletproofGens } from "./bulletproof-gens.js";
import { BulletproofConstraintSystem } from "./constraint-system.js";
import { Generators, proveInnerProduct } from "./inner-product.js";
import { PedersenGens } from "./pedersen-gens.js";
import { R1CSProof } from "./proof.js";
import { Protocol } from "./protocol.js";
import { vectorsOver } from "./vectors.js";
import { flatten } from "./weights.js";

/** ark-bulletproofs' `Prover`. It makes one proof, which is Rust's for the same random generator. */
export class Prover<F = bigint> extends BulletproofConstraintSystem {
  readonly #pedersen: PedersenGens<F>;
  readonly #protocol: Protocol<F>;
  /** The blinding factor of each commitment. */
  readonly #blindings: bigint[] = [];

  private constructor(pedersenGens: PedersenGens<F>, transcript: Transcript) {
    requireInstance(PedersenGens, pedersenGens);
    super("prover", pedersenGens.typeArgument.scalarField, transcript);
    this.#pedersen = pedersenGens;
    this.#protocol = new Protocol(pedersenGens.typeArgument, transcript);
  }

  /** Starts a proof, which goes on to write to `transcript`. */
  static create<F>(pedersenGens: PedersenGens<F>, transcript: Transcript): Prover<F> {
    return new Prover(pedersenGens, transcript);
  }

  /** Commits to a secret. The verifier gets the commitment, and the constraints the variable. Not constant-time. */
  commit(value: bigint, blinding: bigint): { commitment: Point<F>; variable: LinearCombination } {
    this.requireFirstPhase("commit");
    const commitment = this.#pedersen.commitUnsafe(value, blinding);
    const variable = this.variable("committed", this.#blindings.length, value);
    this.#protocol.commitment(commitment);
    this.#blindings.push(blinding);
    return { commitment, variable };
  }

  /** An unsatisfied constraint, or too few generators, is a RangeError. Not constant-time. */
  prove(bulletproofGens: BulletproofGens<F>, rng?: Rng): R1CSProof<F> {
    return runSync(this.#start(bulletproofGens, rng));
  }

  /** {@link prove} on all cores. */
  async proveAsync(bulletproofGens: BulletproofGens<F>, options?: RandomizedOptions): Promise<R1CSProof<F>> {
    return runAsync(this.#start(bulletproofGens, options?.rng), options);
  }

  /** What must be done by the time that `proveAsync` returns its promise. */
  #start(gens: BulletproofGens<F>, rng: Rng | undefined): Work<R1CSProof<F>> {
    this.requireFirstPhase("prove");
    generatorsFor(this.#pedersen.typeArgument, gens, this.multipliersLen);
    this.#requireSatisfied();
    const isRandomized = this.endFirstPhase();
    this.#protocol.endCommitments(this.#blindings.length);
    return this.#prove(gens, this.#protocol.blindingRng(this.#blindings, rng), isRandomized);
  }

  *#prove(gens: BulletproofGens<F>, rng: Rng, isRandomized: boolean): Work<R1CSProof<F>> {
    const [Fr, protocol, { B, typeArgument: group }] = [this.field, this.#protocol, this.#pedersen];
    const { add, sub, scale, hadamard, inner, powers, repeat, pad } = vectorsOver(Fr);

    // Commit to the wires, phase by phase.
    const n1 = this.multipliersLen;
    const first = yield* portion(0.15, this.#commitToWires(gens, 0, rng));
    const firstMessages = { AI1: first.AI, AO1: first.AO, S1: first.S };
    protocol.firstPhase(firstMessages, isRandomized);
    this.runSecondPhase();
    this.#requireSatisfied();
    const second = yield* portion(0.05, this.#commitToWires(gens, n1, this.multipliersLen > n1 ? rng : null));
    const secondMessages = { AI2: second.AI, AO2: second.AO, S2: second.S };
    const { y, z } = protocol.secondPhase(secondMessages);

    // l(X) = l₁X + l₂X² + l₃X³ and r(X) = r₀ + r₁X + r₃X³, padded with multipliers that hold zeros.
    const { G, H } = generatorsFor(group, gens, this.multipliersLen);
    const n = G.length;
    const [aL, aR, aO, sL, sR] = (["aL", "aR", "aO", "sL", "sR"] as const).map((name) =>
      pad(first[name].concat(second[name]), n),
    );
    const { wL, wR, wO, wV } = yield* flatten(Fr, this.constraints, z, n, this.#blindings.length);
    const [yN, yInverseN] = [powers(y, n), powers(Fr.inverse(y), n)];
    const [l1, l2, l3] = [add(aL, hadamard(yInverseN, wR)), aO, sL];
    const [r0, r1, r3] = [sub(wO, yN), add(hadamard(yN, aR), wL), hadamard(yN, sR)];
    yield* pause();

    // Commit to the coefficients of t(X) = ⟨l(X), r(X)⟩, but for t₂, which the verifier can derive.
    const [tau1, tau3, tau4, tau5, tau6] = Array.from({ length: 5 }, () => Fr.rand(rng));
    const tau2 = inner(wV, this.#blindings);
    const commit = (t: bigint, tau: bigint) => this.#pedersen.commitUnsafe(t, tau);
    const T = {
      T1: commit(inner(l1, r0), tau1),
      T3: commit(Fr.add(inner(l2, r1), inner(l3, r0)), tau3),
      T4: commit(Fr.add(inner(l1, r3), inner(l3, r1)), tau4),
      T5: commit(inner(l2, r3), tau5),
      T6: commit(inner(l3, r3), tau6),
    };
    const { u, x } = protocol.polynomial(T);
    yield* pause();

    // Evaluate at x. The second phase counts u times.
    const [, x1, x2, x3, x4, x5, x6] = powers(x, 7);
    const l = add(scale(x1, l1), scale(x2, l2), scale(x3, l3));
    const r = add(r0, scale(x1, r1), scale(x3, r3));
    const evaluations = {
      tX: inner(l, r),
      tXBlinding: inner([tau1, tau2, tau3, tau4, tau5, tau6], [x1, x2, x3, x4, x5, x6]),
      eBlinding: inner(add(first.blindings, scale(u, second.blindings)), [x1, x2, x3]),
    };
    const w = protocol.evaluations(evaluations);

    // Instead of sending l and r, prove that their inner product is t(x).
    const phaseFactors = repeat(1n, n1).concat(repeat(u, n - n1));
    const ippProof = yield* proveInnerProduct(protocol, B.mulUnsafe(w), {
      G: new Generators(Fr, G, phaseFactors),
      H: new Generators(Fr, H, hadamard(yInverseN, phaseFactors)),
      a: l,
      b: r,
    });
    return R1CSProof.of(group).from({ ...firstMessages, ...secondMessages, ...T, ...evaluations, ippProof });
  }

  /** A_I, A_O and S for the multipliers from `start` on. With no `rng` they are not blinded. */
  *#commitToWires(gens: BulletproofGens<F>, start: number, rng: Rng | null) {
    const [Fr, end, { BBlinding, typeArgument: group }] = [this.field, this.multipliersLen, this.#pedersen];
    const generators = generatorsFor(group, gens, end);
    const [G, H] = [generators.G.slice(start, end), generators.H.slice(start, end)];
    const random = (length: number) =>
      generate(Fr, length, (from, to) => Array.from({ length: to - from }, () => (rng ? Fr.rand(rng) : 0n)));

    const aL = yield* packScalars(Fr, this.wires.left.slice(start));
    const aR = yield* packScalars(Fr, this.wires.right.slice(start));
    const aO = yield* packScalars(Fr, this.wires.output.slice(start));
    const blindings = yield* random(3);
    const [alpha, beta, rho] = blindings;
    const sL = yield* random(end - start);
    const sR = yield* random(end - start);
    const [AI, AO, S] = yield* all([
      msm(group, join(group, [[BBlinding], G, H]), join(Fr, [[alpha], aL, aR])),
      msm(group, join(group, [[BBlinding], G]), join(Fr, [[beta], aO])),
      msm(group, join(group, [[BBlinding], G, H]), join(Fr, [[rho], sL, sR])),
    ]);
    return { aL, aR, aO, sL, sR, blindings, AI, AO, S };
  }

  #requireSatisfied(): void {
    const failing = this.constraints.findIndex((constraint) => constraint.value() !== 0n);
    if (failing >= 0) throw new RangeError(`the constraints are not satisfied: constraint ${failing} fails`);
  }
}
