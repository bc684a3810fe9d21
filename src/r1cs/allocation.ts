/**
 * How native values become variables. Values come in closures, so that one circuit serves both setup, which
 * has none, and proving.
 */

import { requireInteger } from "../../codecs/core/arguments.js";
import { type ConstraintSystem, checkElement, requireClosure } from "./constraint-system.js";
import { assignmentMissing } from "./errors.js";
import type { LinearCombination } from "./linear-combination.js";

/** Whether a value is part of the circuit, a public input, or private. */
export type AllocationMode = "constant" | "input" | "witness";

/** arkworks' `AllocVar`: the ways to turn a native `Value` into a `Variable`. */
export interface Allocator<Value, Variable> {
  /** In setup mode, `value` is called only for a constant. */
  newVariable(cs: ConstraintSystem, value: () => Value, mode: AllocationMode): Variable;
  /** A value that is part of the circuit. It costs nothing. */
  newConstant(cs: ConstraintSystem, value: Value): Variable;
  /** A public input. `value` is called once in prove mode, and never in setup mode. */
  newInput(cs: ConstraintSystem, value: () => Value): Variable;
  /** A private value. `value` is called once in prove mode, and never in setup mode. */
  newWitness(cs: ConstraintSystem, value: () => Value): Variable;
}

/**
 * An allocator for a type made of other variables. `allocate` passes closures on to its parts. The `value`
 * that it gets may be called any number of times inside them: the caller's own closure runs at most once.
 */
export function allocator<Value, Variable>(
  allocate: (cs: ConstraintSystem, value: () => Value, mode: AllocationMode) => Variable,
): Allocator<Value, Variable> {
  const newVariable: typeof allocate = (cs, compute, mode) => {
    if (mode !== "constant" && mode !== "input" && mode !== "witness") {
      throw new RangeError(`the mode must be "constant", "input" or "witness", not ${String(mode)}`);
    }
    if (cs?.mode === undefined) throw new TypeError("pass the constraint system first, and then the value");
    requireClosure(compute);
    if (!hasValue(cs, mode)) return allocate(cs, missing, mode);
    const value = compute();
    return allocate(cs, () => value, mode);
  };
  return {
    newVariable,
    newConstant: (cs, value) => newVariable(cs, () => value, "constant"),
    newInput: (cs, value) => newVariable(cs, value, "input"),
    newWitness: (cs, value) => newVariable(cs, value, "witness"),
  };
}

function missing(): never {
  throw assignmentMissing();
}

/** Whether an allocation may look at its value. */
export function hasValue(cs: ConstraintSystem, mode: AllocationMode): boolean {
  return mode === "constant" || cs.mode === "prove";
}

/** Allocates one field element. */
export function allocateElement(
  cs: ConstraintSystem,
  value: () => bigint,
  mode: AllocationMode,
): LinearCombination {
  if (mode === "constant") return cs.zero.add(checkElement(cs.field, value()));
  return mode === "input" ? cs.newInputVariable(value) : cs.newWitnessVariable(value);
}

/**
 * Allocates arrays of `length` items, and nests. The length is part of the circuit, so it is given apart
 * from the values, which setup mode never asks for. Values of another length are a RangeError.
 */
export function vectorOf<Value, Variable>(
  item: Pick<Allocator<Value, Variable>, "newVariable">,
  length: number,
): Allocator<ArrayLike<Value>, Variable[]> {
  requireInteger("a vector's length", length);
  return allocator((cs, values, mode) => {
    if (hasValue(cs, mode) && values()?.length !== length) {
      throw new RangeError(`expected a vector of ${length} values, found ${values()?.length ?? "no vector"}`);
    }
    return Array.from({ length }, (_, i) => item.newVariable(cs, () => values()[i], mode));
  });
}
