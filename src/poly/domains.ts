/** The three kinds of domain, and values on them. They share a file because each makes the other. */

import { describe } from "../../codecs/core/errors.js";
import type { PackedVector, Vector } from "../../codecs/elements/packed-vector.js";
import { Enum } from "../../codecs/types/enum.js";
import { Mapped } from "../../codecs/types/mapped.js";
import { unit } from "../../codecs/types/unit.js";
import { canonical } from "../../decorators/class-decorators.js";
import { field, vec } from "../../decorators/field.js";
import { CanonicalGeneric, typeArgumentOf } from "../../decorators/generic.js";
import { addEach, mulEach, subEach } from "../algebra/bulk/scalars.js";
import { resize } from "../algebra/bulk/vectors.js";
import type { PrimeField } from "../algebra/fields/field.js";
import { requireOver } from "./arguments.js";
import { scale } from "./arithmetic.js";
import { DensePolynomial } from "./dense.js";
import {
  checkConstants,
  constantsCodec,
  type DomainConstants,
  type DomainKind,
  domainConstants,
  domainSize,
} from "./domain-constants.js";
import { DomainOperations } from "./domain-operations.js";
import { SparsePolynomial } from "./sparse.js";
import type { DomainCoeff, SameForm } from "./transforms.js";
import { type Scalars, scalars } from "./vectors.js";

/** One of the three domain classes, whose instances are `D`. */
type DomainClass<D extends EvaluationDomain = EvaluationDomain> = { readonly prototype: D };

/** The static side that the shared constructors rely on. */
interface Statics<D extends EvaluationDomain> extends DomainClass<D> {
  readonly kinds: readonly DomainKind[];
  of(F: PrimeField): DomainClass<D>;
  from(fields: { kind: DomainKind; constants: DomainConstants }): D;
}

/** The first of the class's kinds that has room for `count` coefficients. */
function choose(type: DomainClass, count: number): { kind: DomainKind; size: number } | undefined {
  for (const kind of (type as Statics<EvaluationDomain>).kinds) {
    const size = domainSize(typeArgumentOf(type), kind, count);
    if (size !== null) return { kind, size };
  }
  return undefined;
}

/** ark-poly's `EvaluationDomain<F>`: a multiplicative subgroup of a field, or a coset of one. */
export abstract class EvaluationDomain extends DomainOperations {
  /** Which sizes this domain was chosen from. */
  abstract readonly kind: DomainKind;

  /** The smallest domain that holds `count` coefficients. If the field has none, it is a RangeError. */
  static create<D extends EvaluationDomain>(this: DomainClass<D>, count: number): D {
    return EvaluationDomain.createCoset.call(this, count, 1n) as D;
  }

  /** The same, with every element multiplied by `offset`. */
  static createCoset<D extends EvaluationDomain>(this: DomainClass<D>, count: number, offset: bigint): D {
    const F = typeArgumentOf<PrimeField>(this);
    const type = this as Statics<D>;
    const chosen = choose(type, count);
    if (chosen) return type.from({ kind: chosen.kind, constants: domainConstants(F, chosen.size, offset) });
    const small = F.smallSubgroup;
    const declared = small ? `a small subgroup of ${small.base}^${small.adicity}` : "no small subgroup";
    const limits = `its 2-adicity is ${F.twoAdicity}, and it declares ${declared}`;
    throw new RangeError(
      `${F.name} has no ${type.kinds.join(" or ")} domain for ${count} coefficients: ${limits}`,
    );
  }

  /** The size that `create` would choose, or null if the field has no such domain. */
  static computeSizeOfDomain(count: number): number | null {
    return choose(this, count)?.size ?? null;
  }

  /** Returns values[i]·gⁱ. It is static in Rust, and needs no particular domain. */
  static distributePowers<V extends Vector<DomainCoeff>>(values: V, g: bigint): SameForm<V> {
    return this.distributePowersAndMulByConst(values, g, 1n);
  }

  /** Returns values[i]·c·gⁱ. */
  static distributePowersAndMulByConst<V extends Vector<DomainCoeff>>(
    values: V,
    g: bigint,
    c: bigint,
  ): SameForm<V> {
    return Radix2EvaluationDomain.of(typeArgumentOf(this))
      .create(1)
      .distributePowersAndMulByConst(values, g, c);
  }

  /** The coset of the same subgroup through `offset`, which replaces any offset that this domain has. */
  getCoset(offset: bigint): this {
    const constants = domainConstants(this.typeArgument, this.size, offset);
    return (this.constructor as unknown as Statics<this>).from({ kind: this.kind, constants });
  }

  /** The values of a polynomial of any degree on this domain. */
  evaluate(polynomial: DensePolynomial | SparsePolynomial): Evaluations {
    const F = this.typeArgument;
    requireOver(F, polynomial);
    let reduced: DensePolynomial;
    if (polynomial instanceof SparsePolynomial) {
      // On the domain, X^size is a constant.
      const terms = polynomial.coeffs.map(([degree, coefficient]): [number, bigint] => [
        degree % this.size,
        F.mul(coefficient, F.pow(this.cosetOffsetPowSize, BigInt(degree) / BigInt(this.size))),
      ]);
      reduced = SparsePolynomial.of(F).fromCoefficientsVec(terms).toDense();
    } else {
      reduced = polynomial.divideByVanishingPoly(this).remainder;
    }
    return Evaluations.of(F, this.constructor).fromVecAndDomain(this.fft(reduced.coeffs), this);
  }

  /** @internal */
  checkInvariants(): void {
    checkConstants(this.typeArgument, this.kind, this.constants);
  }
}

/** A domain whose size is a power of two. */
@canonical
export class Radix2EvaluationDomain extends EvaluationDomain {
  /** @internal */
  static readonly kinds = ["radix2"];
  readonly kind = "radix2";
  @field(constantsCodec) constants!: DomainConstants;
}

/** A domain of size 2ᵃ·qᵇ, for a field that declares a small subgroup with the base q. */
@canonical
export class MixedRadixEvaluationDomain extends EvaluationDomain {
  /** @internal */
  static readonly kinds = ["mixedRadix"];
  readonly kind = "mixedRadix";
  @field(constantsCodec) constants!: DomainConstants;
}

const kindTag = Mapped(Enum({ radix2: unit, mixedRadix: unit }, { name: "GeneralEvaluationDomain" }), {
  decode: ({ kind }): DomainKind => kind,
  encode: (kind) => ({ kind }),
});

/** A radix-2 domain, or a mixed-radix one where the size is beyond the field's 2-adicity. */
@canonical
export class GeneralEvaluationDomain extends EvaluationDomain {
  /** @internal */
  static readonly kinds = ["radix2", "mixedRadix"];
  @field(kindTag) kind!: DomainKind;
  @field(constantsCodec) constants!: DomainConstants;
}

/** ark-poly's `Evaluations<F, D>`: a polynomial given by its values on a domain. */
@canonical
export class Evaluations extends CanonicalGeneric<DomainClass> {
  /** One value for each element of the domain. */
  @vec((type: DomainClass) => typeArgumentOf(type), { packed: true }) evals!: PackedVector<bigint>;
  @field((type: DomainClass) => type) domain!: EvaluationDomain;

  /** The class for a field and a domain class. As in Rust, that is `GeneralEvaluationDomain` by default. */
  static override of(F: PrimeField, domain: DomainClass = GeneralEvaluationDomain): typeof Evaluations {
    return super.of((domain as Statics<EvaluationDomain>).of(F)) as typeof Evaluations;
  }

  /** There must be as many values as the domain has elements. */
  static fromVecAndDomain(values: Vector<bigint>, domain: EvaluationDomain): Evaluations {
    const type = typeArgumentOf(this);
    if (domain?.constructor !== type) {
      throw new TypeError(`${this.name} has another type of domain than ${describe(domain)}`);
    }
    const evaluations = this.from({ evals: scalars(domain.typeArgument, values), domain });
    evaluations.checkInvariants();
    return evaluations;
  }

  /** The values of the zero polynomial. */
  static zero(domain: EvaluationDomain): Evaluations {
    return this.fromVecAndDomain(resize(domain.typeArgument, [], domain.size), domain);
  }

  /** The polynomial of a degree below the domain's size that has these values. */
  interpolate(): DensePolynomial {
    // After an unchecked read, a huge size with few values would otherwise be padded.
    this.checkInvariants();
    return DensePolynomial.of(this.#field).fromCoefficientsVec(this.domain.ifft(this.evals));
  }

  /** The sums, one by one. The domains must be equal. */
  add(other: Evaluations): Evaluations {
    return this.#with(addEach(this.#field, this.evals, this.#valuesOf(other)));
  }

  /** The differences, one by one. The domains must be equal. */
  sub(other: Evaluations): Evaluations {
    return this.#with(subEach(this.#field, this.evals, this.#valuesOf(other)));
  }

  /** The products with a field element, or with the values on an equal domain. */
  mul(other: Evaluations | bigint): Evaluations {
    const F = this.#field;
    if (typeof other === "bigint") return this.#with(scale(F, this.evals, F.fromBasePrimeField(other)));
    return this.#with(mulEach(F, this.evals, this.#valuesOf(other)));
  }

  /** The quotients, one by one. A zero among the divisors is a RangeError, where Rust gives zero. */
  div(other: Evaluations): Evaluations {
    const divisors = this.#valuesOf(other).toArray();
    if (divisors.includes(0n)) throw new RangeError(`the divisor is zero at index ${divisors.indexOf(0n)}`);
    return this.#with(mulEach(this.#field, this.evals, this.#field.batchInverse(divisors)));
  }

  /** @internal */
  checkInvariants(): void {
    if (this.evals.length === this.domain.size) return;
    throw new RangeError(`expected ${this.domain.size} values for the domain, found ${this.evals.length}`);
  }

  get #field(): PrimeField {
    return this.domain.typeArgument;
  }

  #valuesOf(other: Evaluations): Scalars {
    if (other instanceof Evaluations && this.domain.equals(other.domain)) return other.evals;
    throw new RangeError("expected evaluations on the same domain");
  }

  #with(values: Scalars): Evaluations {
    return (this.constructor as typeof Evaluations).fromVecAndDomain(values, this.domain);
  }
}
