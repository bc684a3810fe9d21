/**
 * Bits, bytes and field elements in a circuit, and the equality gadget that they have in common. They share a
 * file because each makes the others: a comparison gives a bit, and a bit selects among all three. The
 * constraints that they are built from are in recipes/, arithmetic.ts and bits.ts.
 */

import { bytesToNumberLE } from "@noble/curves/utils.js";
import type { PrimeField } from "../algebra/fields/field.js";
import { type Allocator, allocateElement, allocator, vectorOf } from "./allocation.js";
import { choose, enforceProduct, mulAdd, quotient } from "./arithmetic.js";
import { allocateBit, and, chunks, decompose, not, packBits } from "./bits.js";
import type { ConstraintSystem } from "./constraint-system.js";
import { LinearCombination } from "./linear-combination.js";
import { recipes } from "./recipes/index.js";
import { uniqueBits } from "./recipes/ranges.js";

/**
 * Equality of a variable with an `Other`. A subclass gives `isEq`, and may override the conditional forms
 * with cheaper ones. With the default gadgets, enforcing what constants alone make false throws a
 * `SynthesisError`.
 */
export abstract class EqGadget<Other> {
  /** The system that this variable lives in. Constants have one too. */
  readonly cs: ConstraintSystem;

  protected constructor(cs: ConstraintSystem) {
    this.cs = cs;
  }

  /** Whether the two are equal. */
  abstract isEq(other: Other): BooleanVar;

  /** Whether the two differ. */
  isNeq(other: Other): BooleanVar {
    return this.isEq(other).not();
  }

  /** Enforces that the two are equal. */
  enforceEqual(other: Other): void {
    this.conditionalEnforceEqual(other, true);
  }

  /** Enforces that the two differ. */
  enforceNotEqual(other: Other): void {
    this.conditionalEnforceNotEqual(other, true);
  }

  /** Enforces that the two are equal if `condition` is true, and nothing if it is false. */
  conditionalEnforceEqual(other: Other, condition: BooleanVar | boolean): void {
    this.isEq(other).conditionalEnforceEqual(true, condition);
  }

  /** Enforces that the two differ if `condition` is true, and nothing if it is false. */
  conditionalEnforceNotEqual(other: Other, condition: BooleanVar | boolean): void {
    this.isEq(other).conditionalEnforceEqual(false, condition);
  }
}

/** arkworks' `CondSelectGadget`: what `BooleanVar.select` can choose between. */
export interface Selectable<Self> {
  /** This if `condition` is true, and `otherwise` if it is false. */
  conditionallySelect(condition: BooleanVar, otherwise: Self): Self;
}

/** What a variable takes as the other choice: one of its kind and, for the built-in ones, a plain value. */
type Alternative<T extends Selectable<T>> = Parameters<T["conditionallySelect"]>[1];

type BooleanAllocator = Allocator<boolean, BooleanVar>;

const booleans: BooleanAllocator = /* @__PURE__ */ allocator(
  (cs, value, mode) =>
    new BooleanVar(
      cs,
      allocateBit(cs, () => toBit(value()), mode),
    ),
);

/**
 * arkworks' `Boolean`: a variable that is constrained to be 0 or 1. A plain boolean operand is a constant.
 */
export class BooleanVar extends EqGadget<BooleanVar | boolean> implements Selectable<BooleanVar> {
  /** Allocates in the given mode. Inputs and witnesses cost one constraint. */
  static readonly newVariable: BooleanAllocator["newVariable"] = booleans.newVariable;
  /** A constant. */
  static readonly newConstant: BooleanAllocator["newConstant"] = booleans.newConstant;
  /** A public input: the field element 0 or 1. */
  static readonly newInput: BooleanAllocator["newInput"] = booleans.newInput;
  /** A private bit. */
  static readonly newWitness: BooleanAllocator["newWitness"] = booleans.newWitness;

  /** The bit as a linear combination, for constraints of your own. */
  readonly lc: LinearCombination;

  /** @internal Other constraints must already confine `lc` to 0 and 1. */
  constructor(cs: ConstraintSystem, lc: LinearCombination) {
    super(cs);
    this.lc = lc;
  }

  /** Whether all of one or more bits are true. At most two constraints. */
  static karyAnd(bits: readonly (BooleanVar | boolean)[]): BooleanVar {
    const cs = systemOf(bits);
    return new BooleanVar(cs, recipes(cs).bit.all(cs, toBits(cs, bits)));
  }

  /** Whether any of one or more bits is true. At most two constraints. */
  static karyOr(bits: readonly (BooleanVar | boolean)[]): BooleanVar {
    const cs = systemOf(bits);
    return new BooleanVar(cs, recipes(cs).bit.any(cs, toBits(cs, bits)));
  }

  /** Whether it is a constant, and so has a value in setup mode too. */
  get isConstant(): boolean {
    return this.lc.isConstant;
  }

  /** Its value. In setup mode only a constant has one. */
  value(): boolean {
    return this.lc.value() === 1n;
  }

  /** 1 - this, at no cost. */
  not(): BooleanVar {
    return new BooleanVar(this.cs, not(this.cs, this.lc));
  }

  /** a·b. One constraint, or none with a constant. */
  and(other: BooleanVar | boolean): BooleanVar {
    return new BooleanVar(this.cs, and(this.cs, this.lc, bitOf(this.cs, other)));
  }

  /** One constraint, or none with a constant. */
  or(other: BooleanVar | boolean): BooleanVar {
    const { cs } = this;
    return new BooleanVar(cs, recipes(cs).bit.or(cs, this.lc, bitOf(cs, other)));
  }

  /** a + b - 2ab. One constraint, or none with a constant. */
  xor(other: BooleanVar | boolean): BooleanVar {
    const { cs } = this;
    return new BooleanVar(cs, recipes(cs).bit.xor(cs, this.lc, bitOf(cs, other)));
  }

  /** `ifTrue` or `ifFalse`, as this bit says. */
  select<T extends Selectable<T>>(ifTrue: T, ifFalse: T): T;
  /** A plain value beside a variable is a constant of that kind. */
  select<T extends Selectable<T>>(ifTrue: T, ifFalse: Alternative<T>): T;
  /** A plain value beside a variable is a constant of that kind. */
  select<T extends Selectable<T>>(ifTrue: Alternative<T>, ifFalse: T): T;
  /** One of two constant field elements, at no cost. */
  select(ifTrue: FpVar | bigint, ifFalse: FpVar | bigint): FpVar;
  /** One of two constant bits, at no cost. */
  select(ifTrue: BooleanVar | boolean, ifFalse: BooleanVar | boolean): BooleanVar;
  /** One of two constant bytes, at no cost. */
  select(ifTrue: UInt8 | number, ifFalse: UInt8 | number): UInt8;
  select(ifTrue: unknown, ifFalse: unknown): unknown {
    if (isSelectable(ifTrue)) return ifTrue.conditionallySelect(this, ifFalse);
    // A variable that is never chosen turns a plain value into a constant of its own kind, at no cost.
    const constant = isSelectable(ifFalse)
      ? ifFalse.conditionallySelect(toBooleanVar(this.cs, false), ifTrue)
      : toConstant(this.cs, ifTrue);
    return (constant as Selectable<unknown>).conditionallySelect(this, ifFalse);
  }

  conditionallySelect(condition: BooleanVar | boolean, otherwise: BooleanVar | boolean): BooleanVar {
    const { cs } = this;
    return new BooleanVar(
      cs,
      recipes(cs).bit.select(cs, bitOf(cs, condition), this.lc, bitOf(cs, otherwise)),
    );
  }

  isEq(other: BooleanVar | boolean): BooleanVar {
    return this.xor(other).not();
  }

  override conditionalEnforceEqual(other: BooleanVar | boolean, condition: BooleanVar | boolean): void {
    const { cs } = this;
    recipes(cs).bit.enforceEqual(cs, this.lc, bitOf(cs, other), bitOf(cs, condition));
  }

  override conditionalEnforceNotEqual(other: BooleanVar | boolean, condition: BooleanVar | boolean): void {
    const { cs } = this;
    recipes(cs).bit.enforceNotEqual(cs, this.lc, bitOf(cs, other), bitOf(cs, condition));
  }
}

function toBit(value: boolean): bigint {
  if (typeof value !== "boolean") throw new TypeError(`expected a boolean, found ${typeof value}`);
  return value ? 1n : 0n;
}

/** An operand as a bit of `cs`. Any other kind of variable is refused: it might hold more than 0 or 1. */
export function bitOf(cs: ConstraintSystem, operand: BooleanVar | boolean): LinearCombination {
  return LinearCombination.from(cs, operand instanceof BooleanVar ? operand.lc : toBit(operand));
}

function toBooleanVar(cs: ConstraintSystem, operand: BooleanVar | boolean): BooleanVar {
  return new BooleanVar(cs, bitOf(cs, operand));
}

/** A list of bits, some of which may be plain booleans, as linear combinations of `cs`. */
export function toBits(cs: ConstraintSystem, bits: readonly (BooleanVar | boolean)[]): LinearCombination[] {
  requireBitList(bits);
  return bits.map((bit) => bitOf(cs, bit));
}

/** A plain integer would otherwise pass for an empty list of bits. */
export function requireBitList(bits: unknown): void {
  if (Array.isArray(bits)) return;
  throw new TypeError(`expected an array of bits, each a BooleanVar or a boolean, found ${typeof bits}`);
}

/** The system of the first variable in a list. */
export function systemOf(operands: readonly unknown[]): ConstraintSystem {
  requireBitList(operands);
  if (operands.length === 0) throw new RangeError("expected at least one variable, found an empty list");
  const variable = operands.find((operand) => operand instanceof EqGadget);
  if (variable) return variable.cs;
  throw new TypeError(
    "plain values alone name no constraint system: make one of them with newConstant(cs, value)",
  );
}

function isSelectable(operand: unknown): operand is Selectable<unknown> {
  return typeof (operand as Selectable<unknown> | undefined)?.conditionallySelect === "function";
}

/** The constant that a plain value stands for. */
export function toConstant(cs: ConstraintSystem, value: unknown): FpVar | BooleanVar | UInt8 {
  if (typeof value === "bigint") return FpVar.fromLinearCombination(cs, value);
  if (typeof value === "boolean") return BooleanVar.newConstant(cs, value);
  if (typeof value === "number") return UInt8.newConstant(cs, value);
  throw new TypeError(
    `expected a variable, a bigint, a boolean or a byte, found ${Array.isArray(value) ? "an array" : typeof value}. A point becomes a variable with EdwardsVar.of(G).newConstant(cs, point)`,
  );
}

type ByteAllocator = Allocator<number, UInt8>;

const bytes: ByteAllocator = /* @__PURE__ */ allocator((cs, value, mode) => {
  const bits = () => Array.from({ length: 8 }, (_, i) => ((checkByte(value()) >> i) & 1) === 1);
  return UInt8.fromBitsLe(vectorOf(BooleanVar, 8).newVariable(cs, bits, mode));
});

/** Allocates nothing, and keeps the byte's closure for later. */
const pendingByte = { newVariable: (_: ConstraintSystem, value: () => number) => () => checkByte(value()) };

/** A byte, as eight bits. A plain number operand is a constant. */
export class UInt8 extends EqGadget<UInt8 | number> implements Selectable<UInt8> {
  /** Allocates in the given mode. Inputs and witnesses cost eight constraints. */
  static readonly newVariable: ByteAllocator["newVariable"] = bytes.newVariable;
  /** A constant. */
  static readonly newConstant: ByteAllocator["newConstant"] = bytes.newConstant;
  /** Eight public inputs, least significant bit first. `newInputVec` needs far fewer. */
  static readonly newInput: ByteAllocator["newInput"] = bytes.newInput;
  /** A private byte. */
  static readonly newWitness: ByteAllocator["newWitness"] = bytes.newWitness;

  readonly #bits: readonly BooleanVar[];

  private constructor(cs: ConstraintSystem, bits: readonly BooleanVar[]) {
    super(cs);
    this.#bits = bits;
  }

  /** The byte with these eight bits, least significant first. */
  static fromBitsLe(bits: readonly (BooleanVar | boolean)[]): UInt8 {
    requireBitList(bits);
    if (bits.length !== 8) throw new RangeError(`a byte has 8 bits, not ${bits.length}`);
    const cs = systemOf(bits);
    return new UInt8(
      cs,
      bits.map((bit) => toBooleanVar(cs, bit)),
    );
  }

  /** `length` private bytes. */
  static newWitnessVec(cs: ConstraintSystem, length: number, values: () => ArrayLike<number>): UInt8[] {
    return vectorOf(UInt8, length).newWitness(cs, values);
  }

  /** `length` public bytes, packed into the inputs that `toFieldElements` gives, as arkworks packs them. */
  static newInputVec(cs: ConstraintSystem, length: number, values: () => ArrayLike<number>): UInt8[] {
    const size = bytesPerElement(cs.field);
    const pieces = chunks(vectorOf(pendingByte, length).newWitness(cs, values), size);
    const bits = recipes(cs).byte.inputBits(cs, pieces);
    return chunks(bits, 8).map((byte) => UInt8.fromBitsLe(byte.map((bit) => new BooleanVar(cs, bit))));
  }

  /** The public inputs that a verifier passes for bytes that were allocated with `newInputVec`. */
  static toFieldElements(field: PrimeField, values: ArrayLike<number>): bigint[] {
    const pieces = chunks(Array.from(values, checkByte), bytesPerElement(field));
    return pieces.map((piece) => bytesToNumberLE(Uint8Array.from(piece)));
  }

  /** Whether it is a constant, and so has a value in setup mode too. */
  get isConstant(): boolean {
    return this.#bits.every((bit) => bit.isConstant);
  }

  /** Its value. In setup mode only a constant has one. */
  value(): number {
    return this.#bits.reduce((sum, bit, i) => sum + (Number(bit.value()) << i), 0);
  }

  /** Its bits, least significant first. */
  toBitsLe(): BooleanVar[] {
    return [...this.#bits];
  }

  /** Every bit flipped, at no cost. */
  not(): UInt8 {
    return this.xor(0xff);
  }

  /** Bit by bit: eight constraints, or none with a constant. */
  and(other: UInt8 | number): UInt8 {
    return this.#zip(other, (a, b) => a.and(b));
  }

  /** Bit by bit: eight constraints, or none with a constant. */
  or(other: UInt8 | number): UInt8 {
    return this.#zip(other, (a, b) => a.or(b));
  }

  /** Bit by bit: eight constraints, or none with a constant. */
  xor(other: UInt8 | number): UInt8 {
    return this.#zip(other, (a, b) => a.xor(b));
  }

  conditionallySelect(condition: BooleanVar | boolean, otherwise: UInt8 | number): UInt8 {
    return this.#zip(otherwise, (a, b) => a.conditionallySelect(condition, b));
  }

  /** Whether this ≥ other, in ten constraints. */
  isGe(other: UInt8 | number): BooleanVar {
    const { cs } = this;
    if (cs.field.modulus < 512n)
      throw new RangeError(`a field of ${cs.field.modulus} elements is too small to compare bytes`);
    const gap = packBits(cs, this.#lcsOf(this)).sub(packBits(cs, this.#lcsOf(other)));
    return new BooleanVar(cs, decompose(cs, gap.add(256n), 9)[8]);
  }

  /** Whether this ≤ other, in ten constraints. */
  isLe(other: UInt8 | number): BooleanVar {
    return toUInt8(this.cs, other).isGe(this);
  }

  /** Whether this > other, in ten constraints. */
  isGt(other: UInt8 | number): BooleanVar {
    return this.isLe(other).not();
  }

  /** Whether this < other, in ten constraints. */
  isLt(other: UInt8 | number): BooleanVar {
    return this.isGe(other).not();
  }

  isEq(other: UInt8 | number): BooleanVar {
    const { cs } = this;
    return new BooleanVar(cs, recipes(cs).byte.isEq(cs, this.#lcsOf(this), this.#lcsOf(other)));
  }

  override conditionalEnforceEqual(other: UInt8 | number, condition: BooleanVar | boolean): void {
    const { cs } = this;
    recipes(cs).byte.enforceEqual(cs, this.#lcsOf(this), this.#lcsOf(other), bitOf(cs, condition));
  }

  override conditionalEnforceNotEqual(other: UInt8 | number, condition: BooleanVar | boolean): void {
    const { cs } = this;
    recipes(cs).byte.enforceNotEqual(cs, this.#lcsOf(this), this.#lcsOf(other), bitOf(cs, condition));
  }

  #lcsOf(operand: UInt8 | number): LinearCombination[] {
    return toBits(this.cs, this.#bitsOf(operand));
  }

  #bitsOf(operand: UInt8 | number): readonly BooleanVar[] {
    return toUInt8(this.cs, operand).#bits;
  }

  #zip(other: UInt8 | number, combine: (a: BooleanVar, b: BooleanVar) => BooleanVar): UInt8 {
    return new UInt8(
      this.cs,
      this.#bitsOf(other).map((bit, i) => combine(this.#bits[i], bit)),
    );
  }
}

/** An operand as a byte. */
export function toUInt8(cs: ConstraintSystem, operand: UInt8 | number): UInt8 {
  return operand instanceof UInt8 ? operand : UInt8.newConstant(cs, operand);
}

function checkByte(value: number): number {
  if (typeof value !== "number") throw new TypeError(`a byte must be a number, not ${typeof value}`);
  if (value !== (value & 0xff)) throw new RangeError("a byte must be a whole number from 0 to 255");
  return value;
}

/** How many bytes always fit below the modulus. */
function bytesPerElement(field: PrimeField): number {
  const count = Math.floor((field.modulusBitSize - 1) / 8);
  if (count === 0) throw new RangeError(`a byte does not fit in a field of ${field.modulus} elements`);
  return count;
}

type FpAllocator = Allocator<bigint, FpVar>;

const elements: FpAllocator = /* @__PURE__ */ allocator((cs, value, mode) =>
  FpVar.fromLinearCombination(cs, allocateElement(cs, value, mode)),
);

/** An element of the system's field. A bigint operand, negative ones too, is a constant. */
export class FpVar extends EqGadget<FpVar | bigint> implements Selectable<FpVar> {
  /** Allocates in the given mode, with no constraint. The value must be from 0 to the modulus - 1. */
  static readonly newVariable: FpAllocator["newVariable"] = elements.newVariable;
  /** A constant. */
  static readonly newConstant: FpAllocator["newConstant"] = elements.newConstant;
  /** A public input. */
  static readonly newInput: FpAllocator["newInput"] = elements.newInput;
  /** A private element. */
  static readonly newWitness: FpAllocator["newWitness"] = elements.newWitness;

  /** The element as a linear combination, for constraints of your own. */
  readonly lc: LinearCombination;

  private constructor(cs: ConstraintSystem, lc: LinearCombination) {
    super(cs);
    this.lc = lc;
  }

  /** The element that a linear combination of `cs` holds, such as a bit's `lc`. */
  static fromLinearCombination(cs: ConstraintSystem, lc: LinearCombination | bigint): FpVar {
    return new FpVar(cs, LinearCombination.from(cs, lc));
  }

  /**
   * arkworks' `le_bits_to_fp`: the number with these bits, least significant first. It is free with fewer
   * bits than the modulus has. Otherwise the number is enforced to be below the modulus.
   */
  static fromBitsLe(bits: readonly (BooleanVar | boolean)[]): FpVar {
    const cs = systemOf(bits);
    const operands = toBits(cs, bits);
    recipes(cs).range.enforceInField(cs, operands);
    return new FpVar(cs, packBits(cs, operands));
  }

  /** The constant `table[bits[0] + 2·bits[1]]`, in one constraint. */
  static twoBitLookup(bits: readonly (BooleanVar | boolean)[], table: readonly bigint[]): FpVar {
    requireBitList(bits);
    if (bits.length !== 2 || table.length !== 4) {
      throw new RangeError(`a lookup takes 2 bits and 4 entries, not ${bits.length} and ${table.length}`);
    }
    const cs = systemOf(bits);
    const [low, high] = toBits(cs, bits);
    return new FpVar(cs, recipes(cs).element.lookup(cs, low, high)(table));
  }

  /** Whether it is a constant, and so has a value in setup mode too. */
  get isConstant(): boolean {
    return this.lc.isConstant;
  }

  /** Its value. In setup mode only a constant has one. */
  value(): bigint {
    return this.lc.value();
  }

  /** this + other, at no cost. */
  add(other: FpVar | bigint): FpVar {
    return new FpVar(this.cs, this.lc.add(this.#lcOf(other)));
  }

  /** this - other, at no cost. */
  sub(other: FpVar | bigint): FpVar {
    return new FpVar(this.cs, this.lc.sub(this.#lcOf(other)));
  }

  /** -this, at no cost. */
  negate(): FpVar {
    return this.mul(-1n);
  }

  /** 2·this, at no cost. */
  double(): FpVar {
    return this.mul(2n);
  }

  /** this·other. One constraint, or none with a constant. */
  mul(other: FpVar | bigint): FpVar {
    const { cs } = this;
    const factor = this.#lcOf(other);
    // Rust's product with a plain zero is a constant, although its product with a constant `FpVar` is not.
    if (typeof other === "bigint" && factor.value() === 0n) return new FpVar(cs, cs.zero);
    return new FpVar(cs, mulAdd(cs, this.lc, factor));
  }

  /** this², in one constraint. */
  square(): FpVar {
    return this.mul(this);
  }

  /** 1/this, in one constraint, which zero cannot satisfy. */
  inverse(): FpVar {
    return new FpVar(this.cs, quotient(this.cs, this.cs.one, this.lc));
  }

  /** this/divisor, in two constraints, which a zero divisor cannot satisfy. */
  mulByInverse(divisor: FpVar | bigint): FpVar {
    const { cs } = this;
    return new FpVar(cs, recipes(cs).element.divide(cs, this.lc, this.#lcOf(divisor)));
  }

  /** Enforces this·other = result, in one constraint. */
  mulEquals(other: FpVar | bigint, result: FpVar | bigint): void {
    recipes(this.cs).element.mulEquals(this.cs, this.lc, this.#lcOf(other), this.#lcOf(result));
  }

  /** Enforces this² = result, in one constraint. */
  squareEquals(result: FpVar | bigint): void {
    recipes(this.cs).element.squareEquals(this.cs, this.lc, this.#lcOf(result));
  }

  /** This to the power that `bits` spell, least significant first. */
  powLe(bits: readonly (BooleanVar | boolean)[]): FpVar {
    const { cs } = this;
    return new FpVar(cs, recipes(cs).element.pow(cs, this.lc, toBits(cs, bits)));
  }

  /** Its bits, least significant first, as many as the modulus has. They spell a number below the modulus. */
  toBitsLe(): BooleanVar[] {
    const { cs } = this;
    return uniqueBits(recipes(cs).range, cs, this.lc).map((bit) => new BooleanVar(cs, bit));
  }

  /** Cheaper than `toBitsLe`, but a prover may give the bits of the value plus the modulus instead. */
  toNonUniqueBitsLe(): BooleanVar[] {
    const { cs } = this;
    return recipes(cs)
      .range.toBits(cs, this.lc)
      .map((bit) => new BooleanVar(cs, bit));
  }

  /** `toBitsLe` as bytes, padded with zeros to whole 64-bit limbs as in arkworks. */
  toBytesLe(): UInt8[] {
    const bits = this.toBitsLe();
    while (bits.length % 64 !== 0) bits.push(BooleanVar.newConstant(this.cs, false));
    return chunks(bits, 8).map(UInt8.fromBitsLe);
  }

  /**
   * Whether this is less or greater than `other` as an integer, or else equal to it if `orEqual` is set.
   * Both are enforced to be at most (p - 1)/2.
   */
  isCmp(other: FpVar | bigint, ordering: "less" | "greater", orEqual = false): BooleanVar {
    if (ordering !== "less" && ordering !== "greater") {
      throw new RangeError(`the ordering must be "less" or "greater", not ${String(ordering)}`);
    }
    if (typeof orEqual !== "boolean") throw new TypeError(`orEqual must be a boolean, not ${typeof orEqual}`);
    const { cs } = this;
    const [low, high] = ordering === "less" ? [this, other] : [other, this];
    return new BooleanVar(cs, recipes(cs).range.isLess(cs, this.#lcOf(low), this.#lcOf(high), orEqual));
  }

  /** Enforces that `isCmp` is true. */
  enforceCmp(other: FpVar | bigint, ordering: "less" | "greater", orEqual = false): void {
    enforceProduct(this.cs, this.isCmp(other, ordering, orEqual).lc, this.cs.one, this.cs.one);
  }

  conditionallySelect(condition: BooleanVar | boolean, otherwise: FpVar | bigint): FpVar {
    const { cs } = this;
    return new FpVar(cs, choose(cs, bitOf(cs, condition), this.lc, this.#lcOf(otherwise)));
  }

  isEq(other: FpVar | bigint): BooleanVar {
    const { cs } = this;
    return new BooleanVar(cs, recipes(cs).element.isEq(cs, this.lc, this.#lcOf(other)));
  }

  override conditionalEnforceEqual(other: FpVar | bigint, condition: BooleanVar | boolean): void {
    const { cs } = this;
    recipes(cs).element.enforceEqual(cs, this.lc, this.#lcOf(other), bitOf(cs, condition));
  }

  override conditionalEnforceNotEqual(other: FpVar | bigint, condition: BooleanVar | boolean): void {
    const { cs } = this;
    recipes(cs).element.enforceNotEqual(cs, this.lc, this.#lcOf(other), bitOf(cs, condition));
  }

  #lcOf(operand: FpVar | bigint): LinearCombination {
    return LinearCombination.from(this.cs, operand instanceof FpVar ? operand.lc : operand);
  }
}
