/**
 * Points of a twisted Edwards curve inside a circuit, in affine coordinates, since a division costs one
 * constraint.
 */

import type { Group, Point } from "../algebra/groups/group.js";
import { type Allocator, allocator, hasValue } from "./allocation.js";
import { quotient, twoBitLookup } from "./arithmetic.js";
import { chunks } from "./bits.js";
import type { ConstraintSystem } from "./constraint-system.js";
import {
  type BooleanVar,
  EqGadget,
  FpVar,
  requireBitList,
  type Selectable,
  toBooleanVar,
} from "./variables.js";

/** One of four constant points, picked by two bits: `table[bits[0] + 2·bits[1]]`. */
interface PointLookup {
  readonly bits: readonly (BooleanVar | boolean)[];
  readonly table: readonly Point[];
}

/** One of two constant points, picked by a bit. */
interface PointChoice {
  readonly bit: BooleanVar | boolean;
  readonly ifFalse: Point;
  readonly ifTrue: Point;
}

/**
 * A point of a twisted Edwards curve over the system's field. A native point operand is a constant.
 *
 * However it is allocated, it is constrained to the subgroup of prime order. That makes addition sound
 * where the curve's law is incomplete: a denominator vanishes only if P + Q or P - Q lies at infinity, and
 * the points there have order 2 or 4.
 */
export class EdwardsVar extends EqGadget<EdwardsVar | Point> implements Selectable<EdwardsVar> {
  readonly group: Group;
  readonly x: FpVar;
  readonly y: FpVar;

  private constructor(group: Group, x: FpVar, y: FpVar) {
    super(x.cs);
    this.group = group;
    this.x = x;
    this.y = y;
  }

  /** Allocates points of a group. An input is two public inputs, x and then y. */
  static of(group: Group): Allocator<Point, EdwardsVar> {
    const { a, d } = coefficients(group);
    const { cofactor, scalarField } = group;
    return allocator((cs, point, mode) => {
      checkCurve(cs, group);
      if (hasValue(cs, mode)) checkMember(group, point());
      if (mode === "constant") return EdwardsVar.#constant(cs, point());

      // The subgroup is the image of the curve under multiplication by the cofactor.
      const root = hasValue(cs, mode)
        ? point().mul(scalarField.inverse(scalarField.from(cofactor)))
        : group.identity;
      const x = FpVar.newWitness(cs, () => root.x);
      const y = FpVar.newWitness(cs, () => root.y);
      const [xx, yy] = [x.square(), y.square()];
      xx.mul(d).sub(1n).mulEquals(yy, xx.mul(a).sub(1n));
      const member = new EdwardsVar(group, x, y).#clearCofactor();
      if (mode === "witness") return member;

      const [publicX, publicY] = [member.x, member.y].map((coordinate) => {
        const input = FpVar.newInput(cs, () => coordinate.value());
        input.enforceEqual(coordinate);
        return input;
      });
      return new EdwardsVar(group, publicX, publicY);
    });
  }

  /** @internal The sum of the points looked up, which must be in the group. Seven constraints each. */
  static sumOfLookups(cs: ConstraintSystem, group: Group, lookups: readonly PointLookup[]): EdwardsVar {
    let sum = EdwardsVar.#constant(cs, group.identity);
    for (const { bits, table } of lookups) {
      const [low, high] = bits.map((bit) => toBooleanVar(cs, bit).lc);
      const lookUp = twoBitLookup(cs, low, high);
      const x = FpVar.fromLinearCombination(cs, lookUp(table.map((point) => point.x)));
      const y = FpVar.fromLinearCombination(cs, lookUp(table.map((point) => point.y)));
      sum = sum.add(new EdwardsVar(group, x, y));
    }
    return sum;
  }

  /** @internal The sum of the chosen points, which must be in the group. Two choices share a lookup. */
  static sumOfChoices(cs: ConstraintSystem, group: Group, choices: readonly PointChoice[]): EdwardsVar {
    const nothing = { bit: false, ifFalse: group.identity, ifTrue: group.identity };
    const lookups = chunks(choices, 2).map(([low, high = nothing]) => ({
      bits: [low.bit, high.bit],
      table: [high.ifFalse, high.ifTrue].flatMap((point) => [low.ifFalse.add(point), low.ifTrue.add(point)]),
    }));
    return EdwardsVar.sumOfLookups(cs, group, lookups);
  }

  /** Whether it is a constant, and so has a value in setup mode too. */
  get isConstant(): boolean {
    return this.x.isConstant && this.y.isConstant;
  }

  /** Its value. In setup mode only a constant has one. */
  value(): Point {
    return this.group.fromAffineUnchecked(this.x.value(), this.y.value());
  }

  /** this + other. Six constraints, or three with a constant. */
  add(other: EdwardsVar | Point): EdwardsVar {
    const that = this.#operand(other);
    if (this.#isConstantIdentity()) return that;
    if (that.#isConstantIdentity()) return this;
    // The affine law as ark-r1cs-std arranges it: y₁y₂ - a·x₁x₂ takes one product more, not two.
    const { a, d } = coefficients(this.group);
    const x1y2 = this.x.mul(that.y);
    const y1x2 = this.y.mul(that.x);
    const mixed = this.y.sub(this.x.mul(a)).mul(that.x.add(that.y));
    const dxxyy = x1y2.mul(d).mul(y1x2);
    const x = divide(x1y2.add(y1x2), dxxyy.add(1n));
    const y = divide(mixed.add(x1y2.mul(a)).sub(y1x2), dxxyy.negate().add(1n));
    return new EdwardsVar(this.group, x, y);
  }

  /** this - other, at the cost of an addition. */
  sub(other: EdwardsVar | Point): EdwardsVar {
    return this.add(this.#operand(other).negate());
  }

  /** -this, at no cost. */
  negate(): EdwardsVar {
    return new EdwardsVar(this.group, this.x.negate(), this.y);
  }

  /** 2·this, in five constraints. */
  double(): EdwardsVar {
    // The addition law, with 1 + d·x²·y² replaced by a·x² + y² from the curve's equation.
    const axx = this.x.square().mul(coefficients(this.group).a);
    const yy = this.y.square();
    const x = divide(this.x.mul(this.y).double(), axx.add(yy));
    const y = divide(yy.sub(axx), axx.add(yy).negate().add(2n));
    return new EdwardsVar(this.group, x, y);
  }

  /** The multiple that `bits` spell, least significant first. 13 constraints a bit, or 3.5 for a constant. */
  scalarMulLe(bits: readonly (BooleanVar | boolean)[]): EdwardsVar {
    requireBitList(bits);
    const { cs, group } = this;
    const powers: EdwardsVar[] = [this];
    for (let i = 1; i < bits.length; i++) powers.push(powers[i - 1].double());
    if (this.isConstant) {
      const choices = bits.map((bit, i) => ({ bit, ifFalse: group.identity, ifTrue: powers[i].value() }));
      return EdwardsVar.sumOfChoices(cs, group, choices);
    }
    const identity = EdwardsVar.#constant(cs, group.identity);
    return bits.reduce((sum, bit, i) => sum.add(powers[i].conditionallySelect(bit, identity)), identity);
  }

  conditionallySelect(condition: BooleanVar | boolean, otherwise: EdwardsVar | Point): EdwardsVar {
    const { x, y } = this.#operand(otherwise);
    return new EdwardsVar(
      this.group,
      this.x.conditionallySelect(condition, x),
      this.y.conditionallySelect(condition, y),
    );
  }

  // x alone tells points of the subgroup apart: the only other point with the x of P is (0, -1) - P,
  // whose order is even.

  isEq(other: EdwardsVar | Point): BooleanVar {
    return this.x.isEq(this.#operand(other).x);
  }

  override conditionalEnforceEqual(other: EdwardsVar | Point, condition: BooleanVar | boolean): void {
    this.x.conditionalEnforceEqual(this.#operand(other).x, condition);
  }

  override conditionalEnforceNotEqual(other: EdwardsVar | Point, condition: BooleanVar | boolean): void {
    this.x.conditionalEnforceNotEqual(this.#operand(other).x, condition);
  }

  /**
   * The cofactor times any point of the curve. The doublings come first: they are sound on the whole curve,
   * since neither of their quotients can be 0/0, and they leave a point of odd order, which is safe to add.
   */
  #clearCofactor(): EdwardsVar {
    let odd: EdwardsVar = this;
    let factor = this.group.cofactor;
    for (; factor % 2n === 0n; factor /= 2n) odd = odd.double();
    let result = odd;
    for (const digit of factor.toString(2).slice(1)) {
      result = digit === "1" ? result.double().add(odd) : result.double();
    }
    return result;
  }

  #isConstantIdentity(): boolean {
    return this.isConstant && this.x.value() === 0n && this.y.value() === 1n;
  }

  #operand(other: EdwardsVar | Point): EdwardsVar {
    if (!(other instanceof EdwardsVar)) return EdwardsVar.of(this.group).newConstant(this.cs, other);
    if (other.group !== this.group) throw new TypeError(`expected a point of ${this.group.name}`);
    if (other.cs !== this.cs) throw new TypeError("the variable belongs to another constraint system");
    return other;
  }

  static #constant(cs: ConstraintSystem, point: Point): EdwardsVar {
    return new EdwardsVar(point.group, FpVar.newConstant(cs, point.x), FpVar.newConstant(cs, point.y));
  }
}

function coefficients({ name, equation }: Group): { a: bigint; d: bigint } {
  if (equation.model !== "edwards") throw new TypeError(`${name} is not a twisted Edwards curve`);
  return equation;
}

/** Throws unless `group` is a twisted Edwards curve over the system's field. */
export function checkCurve(cs: ConstraintSystem, group: Group): void {
  coefficients(group);
  if (group.baseField.basePrimeField.modulus !== cs.field.modulus) {
    throw new TypeError(`the coordinates of ${group.name} are not in the constraint system's field`);
  }
}

function checkMember(group: Group, point: Point): void {
  if (point?.group !== group) throw new TypeError(`expected a point of ${group.name}`);
  if (!point.isInSubgroup())
    throw new RangeError(`the point is not in the prime-order subgroup of ${group.name}`);
}

/** One constraint, for quotients that cannot be 0/0. */
function divide(numerator: FpVar, denominator: FpVar): FpVar {
  const { cs } = numerator;
  return FpVar.fromLinearCombination(cs, quotient(cs, numerator.lc, denominator.lc));
}
