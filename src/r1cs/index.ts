/**
 * `arkwire/r1cs`: a rank-1 constraint system and the variables that circuits are written with, after
 * ark-relations and ark-r1cs-std.
 */

export { type AllocationMode, type Allocator, allocator, vectorOf } from "./allocation.js";
// `Boolean` is arkworks' name. Importing it hides JavaScript's own, so the class has a second one.
export { BooleanVar, BooleanVar as Boolean, EqGadget, type Selectable, FpVar, UInt8 } from "./variables.js";
export { type Circuit, ConstraintSystem, type SynthesisMode } from "./constraint-system.js";
export { Radix2DomainVar } from "./domain.js";
export { EdwardsVar } from "./edwards.js";
export { SynthesisError } from "./errors.js";
export type { GadgetSet } from "./gadget-set.js";
export type { LinearCombination } from "./linear-combination.js";
export type { ConstraintMatrices, MatrixRow } from "./matrices.js";
export { SliceVar } from "./slice.js";
