import assert from "node:assert/strict";
import { it } from "vitest";
import type { PrimeField } from "../../src/algebra/fields/field.js";
import { primeField } from "../../src/algebra/fields/prime.js";
import {
  type AllocationMode,
  type Allocator,
  BooleanVar,
  ConstraintSystem,
  EdwardsVar,
  type EqGadget,
  FpVar,
  type LinearCombination,
  SynthesisError,
  UInt8,
} from "../../src/r1cs/index.js";
import { fullAssignment, idleInverses, malleableColumns, solutions } from "./search.js";

/** The field of a small prime. */
export function smallField(p: number): PrimeField {
  const powers = (g: bigint) => new Set(range(p).map((i) => g ** BigInt(i) % BigInt(p)));
  const generator = range(p)
    .map(BigInt)
    .find((g) => g > 1n && powers(g).size === p - 1) as bigint;
  return primeField({ name: `F${p}`, modulus: BigInt(p), generator });
}

export const range = (length: number) => Array.from({ length }, (_, i) => i);

/** A value closure for setup mode. */
export function forbidden(): never {
  throw new Error("a value closure was called in setup mode");
}

/** Every way to pick one item from each list. */
export function product<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);
}

/** An operand of a gadget, and the values to try. */
export interface Operand<Value = unknown, Variable = unknown> {
  type: Pick<Allocator<Value, Variable>, "newVariable">;
  values: readonly Value[];
}

export const bit: Operand<boolean, BooleanVar> = { type: BooleanVar, values: [false, true] };

/** What a native function returns for operands that its gadget must reject. */
export const REJECT = Symbol("reject");
export const only = (isAllowed: boolean) => (isAllowed ? undefined : REJECT);

/** A gadget, and the native function that it must equal. */
export interface Gadget {
  name: string;
  operands: readonly Operand[];
  /** The most constraints that it may add, in any mix. */
  cost: number;
  run(...variables: unknown[]): unknown;
  native(...values: unknown[]): unknown;
}

export function gadget<const Operands extends readonly Operand[]>(
  name: string,
  cost: number,
  operands: Operands,
  run: (...variables: { [I in keyof Operands]: ReturnType<Operands[I]["type"]["newVariable"]> }) => unknown,
  native: (...values: { [I in keyof Operands]: Operands[I]["values"][number] }) => unknown,
): Gadget {
  return { name, cost, operands, run, native } as Gadget;
}

/** The six operations of the equality gadget. */
export function equalityGadgets<Value, Variable extends EqGadget<Variable>>(
  operand: Operand<Value, Variable>,
  costs: { isEq: number; equal: number; notEqual: number },
  same = (a: Value, b: Value) => a === b,
): Gadget[] {
  const two = [operand, operand] as const;
  const three = [operand, operand, bit] as const;
  return [
    gadget("isEq", costs.isEq, two, (a, b) => a.isEq(b), same),
    gadget(
      "isNeq",
      costs.isEq,
      two,
      (a, b) => a.isNeq(b),
      (a, b) => !same(a, b),
    ),
    gadget(
      "enforceEqual",
      costs.equal,
      two,
      (a, b) => a.enforceEqual(b),
      (a, b) => only(same(a, b)),
    ),
    gadget(
      "enforceNotEqual",
      costs.notEqual,
      two,
      (a, b) => a.enforceNotEqual(b),
      (a, b) => only(!same(a, b)),
    ),
    gadget(
      "conditionalEnforceEqual",
      costs.equal,
      three,
      (a, b, c) => a.conditionalEnforceEqual(b, c),
      (a, b, c) => only(!c || same(a, b)),
    ),
    gadget(
      "conditionalEnforceNotEqual",
      costs.notEqual,
      three,
      (a, b, c) => a.conditionalEnforceNotEqual(b, c),
      (a, b, c) => only(!c || !same(a, b)),
    ),
  ];
}

/** Text is several times quicker to compare than nested arrays. */
function matricesAsText(cs: ConstraintSystem): string {
  const { a, b, c, ...sizes } = cs.toMatrices();
  return [Object.values(sizes), ...a, ...b, ...c].join("\n");
}

/** The field elements that a gadget's result is made of. */
export function wires(result: unknown): LinearCombination[] {
  if (result === undefined) return [];
  if (result instanceof UInt8) return wires(result.toBitsLe());
  if (result instanceof EdwardsVar) return wires([result.x, result.y]);
  if (result instanceof FpVar || result instanceof BooleanVar) return [result.lc];
  return (result as unknown[]).flatMap(wires);
}

/** The same for a native result. A number is a byte. */
function elements(value: unknown): bigint[] {
  if (value === undefined) return [];
  if (typeof value === "bigint" || typeof value === "boolean") return [BigInt(value)];
  if (typeof value === "number") return range(8).map((i) => BigInt((value >> i) & 1));
  if (Array.isArray(value)) return value.flatMap(elements);
  const point = value as { x: bigint; y: bigint };
  return [point.x, point.y];
}

/** Runs a gadget and ties its result to new public inputs. Undefined if constants alone are rejected. */
function synthesize(
  cs: ConstraintSystem,
  { operands, run }: Gadget,
  modes: AllocationMode[],
  values: unknown[],
) {
  const variables = operands.map(({ type }, i) =>
    type.newVariable(
      cs,
      cs.mode === "setup" && modes[i] !== "constant" ? forbidden : () => values[i],
      modes[i],
    ),
  );
  const { numConstraints, numInstanceVariables: firstResult, numWitnessVariables: operandWitnesses } = cs;
  try {
    const result = wires(run(...variables));
    const cost = cs.numConstraints - numConstraints;
    for (const lc of result)
      cs.enforceConstraint(
        lc,
        1n,
        cs.newInputVariable(() => lc.value()),
      );
    return { cost, firstResult, firstOwnWitness: cs.numInstanceVariables + operandWitnesses };
  } catch (error) {
    if (!(error instanceof SynthesisError && error.code === "Unsatisfiable")) throw error;
    return undefined;
  }
}

/** Checks one gadget on every mix of `modes` and every choice of operand values. */
function check(field: PrimeField, gadget: Gadget, modes: AllocationMode[], isSmall: boolean): void {
  for (const values of product(gadget.operands.map((operand) => operand.values))) {
    const expected = gadget.native(...values);
    const result = expected === REJECT ? undefined : elements(expected);
    for (const mix of product(gadget.operands.map(() => modes))) {
      const where = `${mix} with ${values.map(elements).join("; ")}`;
      const [cs, setup] = [ConstraintSystem.create(field), ConstraintSystem.create(field, "setup")];
      const layout = synthesize(cs, gadget, mix, values);
      assert.deepEqual(synthesize(setup, gadget, mix, values), layout, where);
      assert.equal(matricesAsText(setup), matricesAsText(cs), where);
      assert.equal(layout !== undefined && cs.isSatisfied(), result !== undefined, where);
      if (layout === undefined) continue;

      const { cost, firstResult, firstOwnWitness } = layout;
      const inputs = cs.numInstanceVariables;
      assert.ok(
        cost <= (mix.every((mode) => mode === "constant") ? 0 : gadget.cost),
        `${cost} constraints: ${where}`,
      );
      if (result !== undefined) assert.deepEqual(cs.instanceAssignment().slice(firstResult), result, where);

      if (isSmall) {
        const isOperand = (column: number) =>
          column < firstResult || (column >= inputs && column < firstOwnWitness);
        const pinned = new Map([...fullAssignment(cs).entries()].filter(([column]) => isOperand(column)));
        const outputs = new Set(solutions(setup, pinned).map((z) => `${z.slice(firstResult, inputs)}`));
        assert.deepEqual([...outputs], result === undefined ? [] : [`${result}`], where);
      } else if (result !== undefined) {
        const idle = idleInverses(cs);
        const malleable = malleableColumns(cs, firstOwnWitness).filter((column) => !idle.includes(column));
        assert.deepEqual(malleable, [], where);
      }
    }
  }
}

/**
 * For each gadget: both modes give the same matrices, the result is the native one, the cost is within
 * bounds, and no assignment at all to the gadget's witnesses gives another result.
 */
export function checkExhaustively(field: PrimeField, gadgets: readonly Gadget[]): void {
  for (const gadget of gadgets) {
    it(`${gadget.name}: only the native result is satisfiable over ${field.name}`, () =>
      check(field, gadget, ["constant", "witness"], true));
  }
}

/** The same at full size, with public inputs too, where changing any one witness must break a constraint. */
export function checkByMutation(field: PrimeField, gadgets: readonly Gadget[]): void {
  for (const gadget of gadgets) {
    it(`${gadget.name}: gives the native result and notices a changed witness over ${field.name}`, () =>
      check(field, gadget, ["constant", "input", "witness"], false));
  }
}
