/** Points of a twisted Edwards curve inside a circuit. Their constraints are in recipes/points.ts. */

import type { Group, Point } from "../algebra/groups/group.js";
import { type Allocator, allocator, hasValue } from "./allocation.js";
import type { ConstraintSystem } from "./constraint-system.js";
import {
  type Coordinates,
  checkCurve,
  checkMember,
  choosePoint,
  coefficients,
  constantPoint,
} from "./edwards-curve.js";
import { recipes } from "./recipes/index.js";
import { BooleanVar, bitOf, EqGadget, FpVar, type Selectable, toBits } from "./variables.js";

/**
 * A point of a twisted Edwards curve over the system's field. A native point operand is a constant.
 *
 * With the default gadgets it is constrained to the subgroup of prime order, however it is allocated.
 * With `"arkworks-0.5"`, an input is constrained only to the curve.
 */
export class EdwardsVar extends EqGadget<EdwardsVar | Point> implements Selectable<EdwardsVar> {
  readonly group: Group;
  readonly x: FpVar;
  readonly y: FpVar;

  private constructor(cs: ConstraintSystem, group: Group, { x, y }: Coordinates) {
    super(cs);
    this.group = group;
    this.x = FpVar.fromLinearCombination(cs, x);
    this.y = FpVar.fromLinearCombination(cs, y);
  }

  /** Allocates points of a group. An input is two public inputs, x and then y. */
  static of(group: Group): Allocator<Point, EdwardsVar> {
    coefficients(group);
    return allocator((cs, point, mode) => {
      checkCurve(cs, group);
      if (hasValue(cs, mode) && point()?.group !== group)
        throw new TypeError(`expected a point of ${group.name}`);
      if (mode !== "constant") return new EdwardsVar(cs, group, recipes(cs).point[mode](cs, group, point));
      checkMember(group, point());
      return new EdwardsVar(cs, group, constantPoint(cs, point()));
    });
  }

  /** @internal Other constraints must already confine the coordinates to the group. */
  static fromCoordinates(cs: ConstraintSystem, group: Group, coordinates: Coordinates): EdwardsVar {
    return new EdwardsVar(cs, group, coordinates);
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
    const { cs, group } = this;
    return this.#with(recipes(cs).point.add(cs, group, this.#coordinates, this.#operand(other).#coordinates));
  }

  /** this - other, at the cost of an addition. */
  sub(other: EdwardsVar | Point): EdwardsVar {
    return this.add(this.#operand(other).negate());
  }

  /** -this, at no cost. */
  negate(): EdwardsVar {
    return this.#with({ x: this.x.negate().lc, y: this.y.lc });
  }

  /** 2·this, in five constraints. */
  double(): EdwardsVar {
    const { cs, group } = this;
    return this.#with(recipes(cs).point.double(cs, group, this.#coordinates));
  }

  /**
   * The multiple that `bits` spell, least significant first. 13 constraints a bit; by default 3.5 for a
   * constant.
   */
  scalarMulLe(bits: readonly (BooleanVar | boolean)[]): EdwardsVar {
    const { cs, group } = this;
    return this.#with(recipes(cs).point.scalarMul(cs, group, this.#coordinates, toBits(cs, bits)));
  }

  conditionallySelect(condition: BooleanVar | boolean, otherwise: EdwardsVar | Point): EdwardsVar {
    const { cs } = this;
    return this.#with(
      choosePoint(cs, bitOf(cs, condition), this.#coordinates, this.#operand(otherwise).#coordinates),
    );
  }

  isEq(other: EdwardsVar | Point): BooleanVar {
    const { cs } = this;
    return new BooleanVar(
      cs,
      recipes(cs).point.isEq(cs, this.#coordinates, this.#operand(other).#coordinates),
    );
  }

  override conditionalEnforceEqual(other: EdwardsVar | Point, condition: BooleanVar | boolean): void {
    const { cs } = this;
    recipes(cs).point.enforceEqual(
      cs,
      this.#coordinates,
      this.#operand(other).#coordinates,
      bitOf(cs, condition),
    );
  }

  override conditionalEnforceNotEqual(other: EdwardsVar | Point, condition: BooleanVar | boolean): void {
    const { cs } = this;
    recipes(cs).point.enforceNotEqual(
      cs,
      this.#coordinates,
      this.#operand(other).#coordinates,
      bitOf(cs, condition),
    );
  }

  get #coordinates(): Coordinates {
    return { x: this.x.lc, y: this.y.lc };
  }

  #with(coordinates: Coordinates): EdwardsVar {
    return new EdwardsVar(this.cs, this.group, coordinates);
  }

  #operand(other: EdwardsVar | Point): EdwardsVar {
    if (!(other instanceof EdwardsVar)) return EdwardsVar.of(this.group).newConstant(this.cs, other);
    if (other.group !== this.group) throw new TypeError(`expected a point of ${this.group.name}`);
    if (other.cs !== this.cs) throw new TypeError("the variable belongs to another constraint system");
    return other;
  }
}
