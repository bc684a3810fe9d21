/**
 * The public face of Groth16. It checks arguments, and leaves the work to setup.ts, prover.ts and
 * verifier.ts.
 */

import type { Vector } from "../../../codecs/elements/packed-vector.js";
import type { NotAny, With } from "../../../decorators/substitute.js";
import type { BW6Curve } from "../../algebra/pairing/bw6.js";
import {
  type PairingCurve,
  type PrepareOptions,
  requirePairingCurve,
} from "../../algebra/pairing/pairing-curve.js";
import type { Rng } from "../../algebra/rng.js";
import type { RandomizedOptions } from "../../parallel/options.js";
import { runAsync } from "../../parallel/run-async.js";
import { runSync, type Work } from "../../parallel/work.js";
import { type Circuit, ConstraintSystem } from "../../r1cs/constraint-system.js";
import type { ConstraintMatrices } from "../../r1cs/matrices.js";
import { assertInstance } from "./arguments.js";
import { PreparedVerifyingKey, ProvingKey, VerifyingKey } from "./keys.js";
import { checkedConstraints } from "./matrices.js";
import { Proof } from "./proof.js";
import { createProof, expectProof, rerandomizeProof } from "./prover.js";
import { assertReduction, type Reduction } from "./qap.js";
import { generateParameters } from "./setup.js";
import { prepareVerifyingKey, requireInputCount, verifierOf, verifyProof } from "./verifier.js";

const schemes = /* @__PURE__ */ new WeakMap<PairingCurve, Partial<Record<Reduction, Groth16>>>();

/** ark-groth16's `Groth16<E, QAP>`. From the same random generator it gives the same keys and proofs. */
export class Groth16 {
  readonly curve: PairingCurve;
  /** It matters to setup and proving. Verification is the same for all. */
  readonly reduction: Reduction;

  private constructor(curve: PairingCurve, reduction: Reduction) {
    this.curve = curve;
    this.reduction = reduction;
  }

  /** `of` for BW6-761, whose points of G2 have other types. */
  static of<E extends BW6Curve>(curve: NotAny<E>, reduction?: Reduction): With<Groth16, BW6Curve>;
  /** The scheme on a pairing curve. The same arguments give the same object. */
  static of(curve: PairingCurve, reduction?: Reduction): Groth16;
  static of(argument: PairingCurve | BW6Curve, reduction: Reduction = "libsnark"): unknown {
    const curve = argument as PairingCurve;
    requirePairingCurve(curve);
    assertReduction(reduction);
    const known = schemes.get(curve) ?? {};
    schemes.set(curve, known);
    known[reduction] ??= new Groth16(curve, reduction);
    return known[reduction];
  }

  /** A setup by one party. Whoever can learn what `rng` gave can forge proofs. */
  setup(circuit: Circuit, rng?: Rng): { provingKey: ProvingKey; verifyingKey: VerifyingKey } {
    return runSync(this.#setup(circuit, rng));
  }

  /** {@link setup} on all cores. */
  setupAsync(
    circuit: Circuit,
    options?: RandomizedOptions,
  ): Promise<{ provingKey: ProvingKey; verifyingKey: VerifyingKey }> {
    return runAsync(this.#setup(circuit, options?.rng), options);
  }

  /** An unsatisfied circuit, or a key for another circuit or reduction, is a RangeError. Not constant-time. */
  prove(provingKey: ProvingKey, circuit: Circuit, rng?: Rng): Proof {
    return runSync(this.#prove(provingKey, circuit, rng));
  }

  /** {@link prove} on all cores. */
  proveAsync(provingKey: ProvingKey, circuit: Circuit, options?: RandomizedOptions): Promise<Proof> {
    return runAsync(this.#prove(provingKey, circuit, options?.rng), options);
  }

  /**
   * `prove` for the matrices of a `.zkey`, an `.arkzkey` or a constraint system. The assignment is 1, the
   * public inputs and the witnesses, as in circom's witness files.
   */
  proveWithMatrices(
    provingKey: ProvingKey,
    matrices: ConstraintMatrices,
    fullAssignment: Vector<bigint>,
    rng?: Rng,
  ): Proof {
    return runSync(this.#proveWithMatrices(provingKey, matrices, fullAssignment, rng));
  }

  /** {@link proveWithMatrices} on all cores. */
  proveWithMatricesAsync(
    provingKey: ProvingKey,
    matrices: ConstraintMatrices,
    fullAssignment: Vector<bigint>,
    options?: RandomizedOptions,
  ): Promise<Proof> {
    return runAsync(this.#proveWithMatrices(provingKey, matrices, fullAssignment, options?.rng), options);
  }

  /** Does once what `verify` would do for every proof. `version` matters only to the key's bytes. */
  prepareVerifyingKey(verifyingKey: VerifyingKey, options?: PrepareOptions): PreparedVerifyingKey {
    assertInstance(VerifyingKey, verifyingKey, this.curve);
    return prepareVerifyingKey(verifyingKey, options);
  }

  /**
   * Whether the proof holds for these inputs, which leave out the constant one. It throws for a wrong number
   * of inputs, one that is not reduced, a proof with a point outside its group, or a key with the identity
   * as α, β, γ or δ. Beyond that the key is trusted.
   */
  verify(key: VerifyingKey | PreparedVerifyingKey, publicInputs: Vector<bigint>, proof: Proof): boolean {
    assertInstance(
      key instanceof PreparedVerifyingKey ? PreparedVerifyingKey : VerifyingKey,
      key,
      this.curve,
    );
    // Before the pairing that an unprepared key takes.
    requireInputCount(key instanceof PreparedVerifyingKey ? key.vk : key, publicInputs);
    this.#checkProof(proof);
    return verifyProof(this.curve, verifierOf(key), publicInputs, proof);
  }

  /** Another proof of the same statement, which cannot be linked to this one. It needs no witness. */
  rerandomizeProof(verifyingKey: VerifyingKey, proof: Proof, rng?: Rng): Proof {
    assertInstance(VerifyingKey, verifyingKey, this.curve);
    this.#checkProof(proof);
    return rerandomizeProof(verifyingKey, proof, rng);
  }

  *#setup(circuit: Circuit, rng: Rng | undefined) {
    const cs = ConstraintSystem.synthesize(this.curve.Fr, circuit, "setup");
    const provingKey = yield* generateParameters(this.curve, this.reduction, cs, rng);
    return { provingKey, verifyingKey: provingKey.vk };
  }

  *#prove(provingKey: ProvingKey, circuit: Circuit, rng: Rng | undefined): Work<Proof> {
    assertInstance(ProvingKey, provingKey, this.curve);
    yield* expectProof(provingKey);
    const cs = ConstraintSystem.synthesize(this.curve.Fr, circuit, "prove");
    const assignment = cs.instanceAssignment().concat(cs.witnessAssignment());
    return yield* createProof(provingKey, this.reduction, cs, assignment, rng);
  }

  *#proveWithMatrices(
    provingKey: ProvingKey,
    matrices: ConstraintMatrices,
    assignment: Vector<bigint>,
    rng: Rng | undefined,
  ): Work<Proof> {
    assertInstance(ProvingKey, provingKey, this.curve);
    return yield* createProof(
      provingKey,
      this.reduction,
      checkedConstraints(this.curve.Fr, matrices),
      assignment,
      rng,
    );
  }

  /** A proof comes from someone else, and may have been read unchecked. */
  #checkProof(proof: Proof): void {
    assertInstance(Proof, proof, this.curve);
    proof.check();
  }
}
