/** Collects a circuit's variables and constraints, and gives its matrices and assignment. */

import type { PrimeField } from "../algebra/fields/field.js";
import { assignmentMissing } from "./errors.js";
import { checkGadgetSet, type GadgetSet } from "./gadget-set.js";
import { LinearCombination, ONE, type Term } from "./linear-combination.js";
import { type ConstraintMatrices, firstUnsatisfied, type MatrixRow } from "./matrices.js";

/** `"setup"` builds only the matrices and calls no value closure. `"prove"` builds the assignment too. */
export type SynthesisMode = "setup" | "prove";

/** ark-relations' `ConstraintSynthesizer`. It must make the same calls in both modes. */
export interface Circuit {
  /** Which constraints its gadgets add. `"arkworks-0.5"` lets a circuit ported from Rust use Rust's keys. */
  readonly gadgets?: GadgetSet;
  generateConstraints(cs: ConstraintSystem): void;
}

/** Witnesses are numbered from here, since their columns are unknown until the last input is allocated. */
const FIRST_WITNESS = 2 ** 29;

/** A rank-1 constraint system: variables, and constraints a·b = c on linear combinations of them. */
export class ConstraintSystem {
  readonly field: PrimeField;
  readonly mode: SynthesisMode;
  /** Which constraints the gadgets add. */
  readonly gadgets: GadgetSet;
  /** The combination with no terms. */
  readonly zero: LinearCombination;
  /** The variable in column 0. */
  readonly one: LinearCombination;

  readonly #instance: bigint[] = [1n];
  readonly #witness: bigint[] = [];
  readonly #constraints: {
    a: readonly Term[];
    b: readonly Term[];
    c: readonly Term[];
    path: string;
    name: string | undefined;
  }[] = [];
  #path = "";
  #matrices: ConstraintMatrices | undefined;

  private constructor(field: PrimeField, mode: SynthesisMode, gadgets: GadgetSet) {
    this.field = field;
    this.mode = mode;
    this.gadgets = gadgets;
    this.zero = LinearCombination.constant(this, 0n);
    this.one = LinearCombination.variable(this, ONE, 1n);
  }

  /** An empty system. */
  static create(
    field: PrimeField,
    mode: SynthesisMode = "prove",
    options: { readonly gadgets?: GadgetSet } = {},
  ): ConstraintSystem {
    if (typeof field?.modulus !== "bigint") throw new TypeError("a constraint system needs a prime field");
    if (mode !== "setup" && mode !== "prove") {
      throw new RangeError(`the mode must be "setup" or "prove", not ${String(mode)}`);
    }
    if (typeof options !== "object" || options === null) {
      throw new TypeError('the options must be an object, such as { gadgets: "arkworks-0.5" }');
    }
    const { gadgets = "default" } = options;
    return new ConstraintSystem(field, mode, checkGadgetSet(gadgets));
  }

  /** The system that a circuit generates, with the gadgets that it names. */
  static synthesize(field: PrimeField, circuit: Circuit, mode: SynthesisMode = "prove"): ConstraintSystem {
    const cs = ConstraintSystem.create(field, mode, { gadgets: circuit.gadgets });
    refusePromise(circuit.generateConstraints(cs), "generateConstraints");
    return cs;
  }

  /** The number of rows. */
  get numConstraints(): number {
    return this.#constraints.length;
  }

  /** The number of public inputs, plus one for the constant. */
  get numInstanceVariables(): number {
    return this.#instance.length;
  }

  /** The number of private variables. */
  get numWitnessVariables(): number {
    return this.#witness.length;
  }

  /** Allocates a public input. `value` is called once in prove mode, and never in setup mode. */
  newInputVariable(value: () => bigint): LinearCombination {
    return this.#allocate(this.#instance, 0, value);
  }

  /** Allocates a private variable. `value` is called once in prove mode, and never in setup mode. */
  newWitnessVariable(value: () => bigint): LinearCombination {
    return this.#allocate(this.#witness, FIRST_WITNESS, value);
  }

  #allocate(values: bigint[], first: number, compute: () => bigint): LinearCombination {
    requireClosure(compute);
    const value = this.mode === "prove" ? checkElement(this.field, compute()) : undefined;
    const index = values.push(value ?? 0n) - 1;
    this.#matrices = undefined;
    return LinearCombination.variable(this, first + index, value);
  }

  /** Adds the constraint a·b = c, under a name if one is given. */
  enforceConstraint(
    a: LinearCombination | bigint,
    b: LinearCombination | bigint,
    c: LinearCombination | bigint,
    name?: string,
  ): void {
    this.#constraints.push({
      a: LinearCombination.from(this, a).terms(),
      b: LinearCombination.from(this, b).terms(),
      c: LinearCombination.from(this, c).terms(),
      path: this.#path,
      name,
    });
    this.#matrices = undefined;
  }

  /** Runs `body` and returns its result. The names of the constraints that it adds begin with `name/`. */
  namespace<T>(name: string, body: () => T): T {
    const outer = this.#path;
    this.#path = `${outer}${name}/`;
    try {
      return refusePromise(body(), "a namespace's body");
    } finally {
      this.#path = outer;
    }
  }

  /** @internal The open namespaces, each followed by a slash. */
  get path(): string {
    return this.#path;
  }

  /** The name of the constraint in a row: its namespaces, then its own name or `constraint <row>`. */
  constraintName(row: number): string {
    const constraint = this.#constraints[row];
    if (constraint === undefined) throw new RangeError(`no constraint ${row} among ${this.numConstraints}`);
    return constraint.path + (constraint.name ?? `constraint ${row}`);
  }

  /** The matrices so far. Unlike in Rust, nothing needs finalizing first. */
  toMatrices(): ConstraintMatrices {
    this.#matrices ??= {
      numInstanceVariables: this.numInstanceVariables,
      numWitnessVariables: this.numWitnessVariables,
      numConstraints: this.numConstraints,
      a: this.rows("a"),
      b: this.rows("b"),
      c: this.rows("c"),
    };
    return this.#matrices;
  }

  /** @internal The rows of one matrix from `start` up to `end`. */
  rows(matrix: "a" | "b" | "c", start?: number, end?: number): MatrixRow[] {
    const shift = this.numInstanceVariables - FIRST_WITNESS;
    return this.#constraints
      .slice(start, end)
      .map((constraint) =>
        constraint[matrix].map((term) => [term[0], term[1] < FIRST_WITNESS ? term[1] : term[1] + shift]),
      );
  }

  /** The constant one, then the public inputs. An error in setup mode. */
  instanceAssignment(): bigint[] {
    if (this.mode === "setup") throw assignmentMissing();
    return this.#instance.slice();
  }

  /** The witnesses. An error in setup mode. */
  witnessAssignment(): bigint[] {
    if (this.mode === "setup") throw assignmentMissing();
    return this.#witness.slice();
  }

  /** Whether the assignment satisfies every constraint. An error in setup mode. */
  isSatisfied(): boolean {
    return this.whichIsUnsatisfied() === null;
  }

  /** The name of the first constraint that the assignment breaks, or null. An error in setup mode. */
  whichIsUnsatisfied(): string | null {
    const z = this.instanceAssignment().concat(this.#witness);
    const row = firstUnsatisfied(this.field, this.toMatrices(), z);
    return row < 0 ? null : this.constraintName(row);
  }
}

/** Returns `value` if it is an element of the field. Nothing that is allocated is reduced silently. */
export function checkElement(field: PrimeField, value: bigint): bigint {
  if (typeof value !== "bigint") throw new TypeError(`a field element must be a bigint, not ${typeof value}`);
  if (value < 0n || value >= field.modulus) {
    throw new RangeError("a field element must be at least 0 and below the modulus");
  }
  return value;
}

/** Setup mode calls no closure, so without this a plain value would fail only when proving. */
export function requireClosure(value: () => unknown): void {
  if (typeof value !== "function") throw new TypeError("pass the value as a closure: () => value");
}

/** The constraints after an `await` would be missing from the keys, and nothing else would tell. */
function refusePromise<T>(result: T, what: string): T {
  if (result instanceof Promise) throw new TypeError(`${what} must be synchronous, but returned a promise`);
  return result;
}
