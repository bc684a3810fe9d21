import type { Codec } from "../../../codecs/core/codec.js";
import { usize } from "../../../codecs/types/integers.js";
import { Vec } from "../../../codecs/types/sequence.js";
import { Tuple } from "../../../codecs/types/tuple.js";
import { CanonicalGeneric, canonical, field, typeArgumentOf } from "../../../decorators/index.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { ConstraintMatrices, MatrixRow } from "../../r1cs/matrices.js";
import { assertInstance } from "../../schemes/groth16/arguments.js";
import { ProvingKey } from "../../schemes/groth16/keys.js";
import { findMatricesFault } from "../../schemes/groth16/matrices.js";
import type { Zkey } from "../snarkjs/zkey.js";

type Matrix = readonly MatrixRow[];

/** @internal */
export const matrixOn = ({ Fr }: PairingCurve) => Vec(Vec(Tuple(Fr, usize))) as unknown as Codec<Matrix>;
/** @internal */
export const countEntries = (matrix: Matrix): number => matrix.reduce((total, row) => total + row.length, 0);

/** An `.arkzkey` file, as zerokit and mopro have them: a proving key and its matrices in arkworks' bytes. */
@canonical
export class ArkZkey extends CanonicalGeneric<PairingCurve> implements Zkey {
  @field((curve: PairingCurve) => ProvingKey.of(curve)) provingKey!: ProvingKey;
  /** The public inputs and the constant one. */
  @field(usize) numInstanceVariables!: number;
  /** As stored. ark-circom counts one too many, which `matrices` corrects. */
  @field(usize) numWitnessVariables!: number;
  @field(usize) numConstraints!: number;
  /** How many entries `a` has in all its rows. The next two count those of `b` and `c`. */
  @field(usize) aNumNonZero!: number;
  @field(usize) bNumNonZero!: number;
  @field(usize) cNumNonZero!: number;
  @field(matrixOn) a!: Matrix;
  @field(matrixOn) b!: Matrix;
  @field(matrixOn) c!: Matrix;

  /** What the Rust converters make of a `.zkey`, byte for byte. */
  static create({ provingKey, matrices }: Zkey): ArkZkey {
    assertInstance(ProvingKey, provingKey, typeArgumentOf(this));
    const [aNumNonZero, bNumNonZero, cNumNonZero] = [matrices.a, matrices.b, matrices.c].map(countEntries);
    const numWitnessVariables = matrices.numWitnessVariables + 1;
    return this.from({ ...matrices, provingKey, numWitnessVariables, aNumNonZero, bNumNonZero, cNumNonZero });
  }

  /** The circuit, for `proveWithMatrices`. */
  get matrices(): ConstraintMatrices {
    const { numInstanceVariables, numConstraints, a, b, c } = this;
    return {
      numInstanceVariables,
      numWitnessVariables: this.provingKey.lQuery.length,
      numConstraints,
      a,
      b,
      c,
    };
  }

  /** @internal The counts must agree with the key and with the matrices. */
  checkInvariants(): void {
    const { vk, lQuery } = this.provingKey;
    const expect = (name: keyof ArkZkey, ...allowed: number[]): void => {
      if (!allowed.includes(this[name] as number))
        throw new Error(`${name} is ${this[name]} instead of ${allowed[0]}`);
    };
    expect("numInstanceVariables", vk.gammaAbcG1.length);
    expect("numWitnessVariables", lQuery.length, lQuery.length + 1);
    for (const name of ["a", "b", "c"] as const) expect(`${name}NumNonZero`, countEntries(this[name]));
    const fault = findMatricesFault(this.typeArgument.Fr, this.matrices);
    if (fault !== undefined) throw new Error(fault);
  }
}
