/** Multilinear extensions: polynomials in n variables that are given by their values on {0, 1}ⁿ. */

import { requireInteger } from "../../codecs/core/arguments.js";
import type { PackedVector, Vector } from "../../codecs/elements/packed-vector.js";
import { BTreeMap } from "../../codecs/types/collections.js";
import { usize } from "../../codecs/types/integers.js";
import { canonical } from "../../decorators/class-decorators.js";
import { field, vec } from "../../decorators/field.js";
import { CanonicalGeneric, typeArgumentOf } from "../../decorators/generic.js";
import type { PrimeField } from "../algebra/fields/field.js";
import { generate, scalars } from "./vectors.js";

/** An index is a safe integer. */
const INDEX_BITS = 53;

/** The coordinates of a point with one for each variable. */
export function coordinates(F: PrimeField, point: Vector<bigint>, numVars: number): bigint[] {
  if (point.length === numVars) return scalars(F, point).toArray();
  throw new RangeError(`expected a point with ${numVars} coordinates, found ${point.length}`);
}

/** ark-poly's `DenseMultilinearExtension<F>`: a multilinear polynomial given by its values on {0, 1}ⁿ. */
@canonical
export class DenseMultilinearExtension extends CanonicalGeneric<PrimeField> {
  /** The lowest bit of an index is the first variable. */
  @vec((F: PrimeField) => F, { packed: true }) evaluations!: PackedVector<bigint>;
  @field(usize) numVars!: number;

  /** There must be 2^numVars values. */
  static fromEvaluationsVec(numVars: number, values: Vector<bigint>): DenseMultilinearExtension {
    const extension = this.from({ evaluations: scalars(typeArgumentOf(this), values), numVars });
    extension.checkInvariants();
    return extension;
  }

  /** The polynomial in the remaining variables, with the first ones set to `values`. */
  fixVariables(values: Vector<bigint>): DenseMultilinearExtension {
    const F = this.typeArgument;
    requireInteger("the number of fixed variables", values.length, 0, this.numVars);
    let table = this.evaluations;
    for (const x of scalars(F, values)) {
      const wide = table;
      table = generate(F, wide.length / 2, (i) => F.from(wide.at(2 * i) * (1n - x) + wide.at(2 * i + 1) * x));
    }
    return DenseMultilinearExtension.of(F).fromEvaluationsVec(this.numVars - values.length, table);
  }

  /** The value at a point with one coordinate for each variable. */
  evaluate(point: Vector<bigint>): bigint {
    return this.fixVariables(coordinates(this.typeArgument, point, this.numVars)).evaluations.at(0);
  }

  /** @internal */
  checkInvariants(): void {
    if (this.evaluations.length === 2 ** this.numVars) return;
    throw new RangeError(`expected 2^${this.numVars} values, found ${this.evaluations.length}`);
  }
}

/** ark-poly's `SparseMultilinearExtension<F>`: the same, with the values that are not listed being zero. */
@canonical
export class SparseMultilinearExtension extends CanonicalGeneric<PrimeField> {
  /** The lowest bit of an index is the first variable. */
  @field((F: PrimeField) => BTreeMap(usize, F)) evaluations!: Map<number, bigint>;
  @field(usize) numVars!: number;
  /** Rust serializes the zero that its indexing operator lends out. */
  @field((F: PrimeField) => F) zero!: bigint;

  /** From pairs of an index below 2^numVars and a value. */
  static fromEvaluations(
    numVars: number,
    entries: Iterable<readonly [number, bigint]>,
  ): SparseMultilinearExtension {
    const F = typeArgumentOf(this);
    const evaluations = new Map(
      Array.from(entries, ([index, value]) => [index, F.fromBasePrimeField(value)]),
    );
    const extension = this.from({ evaluations, numVars, zero: 0n });
    extension.checkInvariants();
    return extension;
  }

  /** The value at a point with one coordinate for each variable. */
  evaluate(point: Vector<bigint>): bigint {
    const F = this.typeArgument;
    const xs = coordinates(F, point, this.numVars);
    // All indices have zeros beyond their bits, so those variables give every value the same factor.
    const shared = xs.splice(INDEX_BITS).reduce((product, x) => F.mul(product, F.sub(1n, x)), 1n);
    let sum = 0n;
    for (const [index, value] of this.evaluations) {
      const factor = (x: bigint, bit: number): bigint =>
        Math.floor(index / 2 ** bit) % 2 ? x : F.sub(1n, x);
      sum += xs.reduce((product, x, bit) => F.mul(product, factor(x, bit)), value);
    }
    return F.from(sum * shared);
  }

  /** The same polynomial with all 2^numVars values written out. */
  toDense(): DenseMultilinearExtension {
    const F = this.typeArgument;
    const values = generate(F, 2 ** this.numVars, (index) => this.evaluations.get(index) ?? 0n);
    return DenseMultilinearExtension.of(F).fromEvaluationsVec(this.numVars, values);
  }

  /** @internal */
  checkInvariants(): void {
    requireInteger("the number of variables", this.numVars);
    for (const index of this.evaluations.keys()) requireInteger("an index", index, 0, 2 ** this.numVars - 1);
    if (this.zero !== 0n) throw new Error(`the field named zero holds ${this.zero}`);
  }
}
