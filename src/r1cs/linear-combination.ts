/**
 * Linear combinations of variables. Each carries its value and knows whether it is constant, so gadgets can
 * fold constants as they go.
 */

import type { PrimeField } from "../algebra/fields/field.js";
import { assignmentMissing } from "./errors.js";
import type { GadgetSet } from "./gadget-set.js";

/** A coefficient and the number of the variable that it multiplies. */
export type Term = readonly [coefficient: bigint, variable: number];

/** The constraint system that a combination belongs to. */
interface Owner {
  readonly field: PrimeField;
  readonly gadgets?: GadgetSet;
}

/** left + factor·right, not yet written out as terms. */
interface PendingSum {
  readonly left: LinearCombination;
  readonly factor: bigint;
  readonly right: LinearCombination;
}

/** The number of the variable that always holds one. */
export const ONE = 0;
/** Combinations with up to this many terms between them are merged at once. */
const SHORT = 8;

/**
 * An immutable sum of multiples of a constraint system's variables. Where a method takes a bigint,
 * any integer will do: it stands for its image in the field.
 */
export class LinearCombination {
  // Copying the terms at each addition would make a long sum quadratic. So a long sum only records
  // its operands, and is written out when a constraint needs it or when the chain of records is longer
  // than what it started from. Like the growth of an array, that is linear overall.
  #form: readonly Term[] | PendingSum;
  /** The longest chain of pending sums from here down. */
  #depth: number;
  /** The most terms in any written-out combination from here down. */
  #width: number;
  readonly #owner: Owner;
  readonly #value: bigint | undefined;

  /** Whether it is known to hold no variable, so that it has a value in setup mode too. */
  readonly isConstant: boolean;

  private constructor(
    owner: Owner,
    form: readonly Term[] | PendingSum,
    value: bigint | undefined,
    isVariable = false,
  ) {
    this.#owner = owner;
    this.#form = form;
    if ("left" in form) {
      this.#depth = 1 + Math.max(form.left.#depth, form.right.#depth);
      this.#width = Math.max(form.left.#width, form.right.#width);
      this.isConstant = false;
      this.#value = value;
    } else {
      this.#depth = 0;
      this.#width = form.length;
      this.isConstant = !isVariable && (form.length === 0 || (form.length === 1 && form[0][1] === ONE));
      this.#value = this.isConstant ? (form[0]?.[0] ?? 0n) : value;
    }
  }

  /** @internal */
  static variable(owner: Owner, variable: number, value: bigint | undefined): LinearCombination {
    return new LinearCombination(owner, [[1n, variable]], value);
  }

  /** @internal */
  static constant(owner: Owner, integer: bigint): LinearCombination {
    const value = reduce(owner.field, integer);
    return new LinearCombination(owner, value === 0n ? [] : [[value, ONE]], value);
  }

  /** Its value under the assignment. In setup mode only a constant has one. */
  value(): bigint {
    if (this.#value === undefined) throw assignmentMissing();
    return this.#value;
  }

  /** this + other. */
  add(other: LinearCombination | bigint): LinearCombination {
    return this.addScaled(1n, other);
  }

  /** this - other. */
  sub(other: LinearCombination | bigint): LinearCombination {
    return this.addScaled(-1n, other);
  }

  /** factor·this. */
  scale(factor: bigint): LinearCombination {
    return LinearCombination.constant(this.#owner, 0n).addScaled(factor, this);
  }

  /** this + factor·other. */
  addScaled(factor: bigint, other: LinearCombination | bigint): LinearCombination {
    const owner = this.#owner;
    const { field } = owner;
    const right = LinearCombination.from(owner, other);
    const weight = reduce(field, factor);
    // ark-r1cs-std never looks at the terms, so to it x - x and 0·x are variables, and cost as much as any.
    const isVariable = owner.gadgets === "arkworks-0.5" && !(this.isConstant && right.isConstant);
    if (weight === 0n && !isVariable) return this;
    const value =
      this.#value === undefined || right.#value === undefined
        ? undefined
        : field.add(this.#value, times(field, weight, right.#value));
    if (this.#depth > this.#width + SHORT) this.terms();
    if (right.#depth > right.#width + SHORT) right.terms();
    const isShort = this.#depth + right.#depth === 0 && this.#width + right.#width <= SHORT;
    const form = isShort
      ? merge(field, this.terms(), weight, right.terms())
      : { left: this, factor: weight, right };
    return new LinearCombination(owner, form, value, isVariable);
  }

  /** @internal An operand as a combination of `owner`, which it must belong to. */
  static from(owner: Owner, operand: LinearCombination | bigint): LinearCombination {
    if (!(operand instanceof LinearCombination)) return LinearCombination.constant(owner, operand);
    if (operand.#owner !== owner) throw new TypeError("the variable belongs to another constraint system");
    return operand;
  }

  /** @internal The non-zero terms, one a variable, in the order of the variables. */
  terms(): readonly Term[] {
    if ("left" in this.#form) {
      this.#form = this.#writeOut();
      this.#depth = 0;
      this.#width = this.#form.length;
    }
    return this.#form;
  }

  /** Hands weights down from sums to their operands, visiting each once however often it is shared. */
  #writeOut(): Term[] {
    const { field } = this.#owner;
    const weights = new Map<LinearCombination, bigint>([[this, 1n]]);
    for (const node of weights.keys()) {
      if ("left" in node.#form) weights.set(node.#form.left, 0n).set(node.#form.right, 0n);
    }
    const coefficients = new Map<number, bigint>();
    const accumulate = <K>(totals: Map<K, bigint>, key: K, amount: bigint) =>
      totals.set(key, field.add(totals.get(key) ?? 0n, amount));
    for (const node of [...weights.keys()].sort((a, b) => b.#depth - a.#depth)) {
      const weight = weights.get(node) as bigint;
      const form = node.#form;
      if ("left" in form) {
        accumulate(weights, form.left, weight);
        accumulate(weights, form.right, times(field, form.factor, weight));
      } else {
        for (const [coefficient, variable] of form) {
          accumulate(coefficients, variable, times(field, coefficient, weight));
        }
      }
    }
    const terms: Term[] = [];
    for (const [variable, coefficient] of coefficients) {
      if (coefficient !== 0n) terms.push([coefficient, variable]);
    }
    return terms.sort((a, b) => a[1] - b[1]);
  }
}

function reduce(field: PrimeField, integer: bigint): bigint {
  if (typeof integer !== "bigint") {
    throw new TypeError(`expected a bigint or a variable of the same kind, found ${typeof integer}`);
  }
  return integer >= 0n && integer < field.modulus ? integer : field.from(integer);
}

/** Most coefficients are one, and a comparison costs far less than a multiplication. */
function times(field: PrimeField, a: bigint, b: bigint): bigint {
  if (a === 1n) return b;
  return b === 1n ? a : field.mul(a, b);
}

/** left + factor·right. */
function merge(field: PrimeField, left: readonly Term[], factor: bigint, right: readonly Term[]): Term[] {
  const terms: Term[] = [];
  let next = 0;
  for (const [coefficient, variable] of right) {
    while (next < left.length && left[next][1] < variable) terms.push(left[next++]);
    let sum = times(field, factor, coefficient);
    if (next < left.length && left[next][1] === variable) sum = field.add(sum, left[next++][0]);
    if (sum !== 0n) terms.push([sum, variable]);
  }
  while (next < left.length) terms.push(left[next++]);
  return terms;
}
