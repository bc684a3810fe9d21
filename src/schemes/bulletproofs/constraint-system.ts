/** What a prover and a verifier both build: multipliers, and linear constraints on their wires. */

import { describe } from "../../../codecs/core/errors.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import { LinearCombination } from "../../r1cs/linear-combination.js";
import { requireTranscript, type Transcript } from "../../transcript/transcript.js";
import { variableNumber, type Wire } from "./weights.js";

/** The three wires of a multiplier: left·right = output. */
export interface Multiplier {
  readonly left: LinearCombination;
  readonly right: LinearCombination;
  readonly output: LinearCombination;
}

/** A value that only the prover knows. A verifier ignores it, and never calls the function. */
type Secret = bigint | (() => bigint) | undefined;

/** What `Prover` and `Verifier` share, so that one function states the constraints for both. */
export abstract class BulletproofConstraintSystem {
  /** The scalar field of the group. */
  readonly field: PrimeField;
  /** Constraints are not hashed, so append here whatever public data they depend on. */
  readonly transcript: Transcript;
  /** The constant 0, to start a sum from. */
  readonly zero: LinearCombination;
  /** The constant 1. */
  readonly one: LinearCombination;

  /** @internal Each must be zero. */
  protected readonly constraints: LinearCombination[] = [];
  /** @internal The value on each wire of each multiplier. A verifier's lists stay empty. */
  protected readonly wires: Record<keyof Multiplier, bigint[]> = { left: [], right: [], output: [] };

  readonly #role: "prover" | "verifier";
  readonly #callbacks: ((cs: BulletproofConstraintSystem) => unknown)[] = [];
  #phase: "first" | "second" | "closed" = "first";
  #multipliers = 0;
  /** The multiplier of which `allocate` has given out only the left wire. */
  #halfUsed: number | undefined;

  /** @internal */
  protected constructor(role: "prover" | "verifier", field: PrimeField, transcript: Transcript) {
    requireTranscript(transcript);
    this.#role = role;
    this.field = field;
    this.transcript = transcript;
    this.zero = LinearCombination.constant(this, 0n);
    this.one = LinearCombination.constant(this, 1n);
  }

  /** How many multipliers there are so far. */
  get multipliersLen(): number {
    return this.#multipliers;
  }

  /** A new multiplier, with two constraints that tie its inputs to `left` and `right`. */
  multiply(left: LinearCombination | bigint, right: LinearCombination | bigint): Multiplier {
    const [a, b] = [LinearCombination.from(this, left), LinearCombination.from(this, right)];
    const multiplier = this.allocateMultiplier(
      () => a.value(),
      () => b.value(),
    );
    this.constraints.push(a.sub(multiplier.left), b.sub(multiplier.right));
    return multiplier;
  }

  /** A new multiplier, whose inputs are not constrained. */
  allocateMultiplier(left?: Secret, right?: Secret): Multiplier {
    this.#requireOpen();
    const [a, b] = [this.#valueOf(left), this.#valueOf(right)];
    const i = this.#multipliers++;
    this.#assign(i, a, b);
    return { left: this.#wire("left", i), right: this.#wire("right", i), output: this.#wire("output", i) };
  }

  /** A new variable, which is not constrained. Two calls in one phase share a multiplier. */
  allocate(value?: Secret): LinearCombination {
    this.#requireOpen();
    const secret = this.#valueOf(value);
    const i = this.#halfUsed;
    if (i === undefined) {
      this.#halfUsed = this.#multipliers;
      return this.allocateMultiplier(secret, 0n).left;
    }
    this.#halfUsed = undefined;
    this.#assign(i, this.wires.left[i], secret);
    return this.#wire("right", i);
  }

  /** Requires `combination` to be zero. */
  constrain(combination: LinearCombination | bigint): void {
    this.#requireOpen();
    this.constraints.push(LinearCombination.from(this, combination));
  }

  /** Has `callback` add constraints in the second phase, once all that the first allocates is committed to. */
  specifyRandomizedConstraints(callback: (cs: BulletproofConstraintSystem) => void): void {
    this.requireFirstPhase("specifyRandomizedConstraints");
    if (typeof callback !== "function")
      throw new TypeError(`expected a function, found ${describe(callback)}`);
    this.#callbacks.push(callback);
  }

  /** A challenge that depends on all commitments and first-phase wires. Only the second phase can draw one. */
  challengeScalar(label: string | Uint8Array): bigint {
    if (this.#phase === "second") return this.transcript.challengeScalar(label, this.field);
    throw new Error("challengeScalar works only inside a callback of specifyRandomizedConstraints");
  }

  /** @internal */
  protected requireFirstPhase(method: string): void {
    this.#requireOpen();
    if (this.#phase === "second") throw new Error(`${method} cannot be called in the second phase`);
  }

  /** @internal */
  protected variable(wire: Wire, index: number, value?: bigint): LinearCombination {
    return LinearCombination.variable(this, variableNumber(wire, index), value);
  }

  /** @internal Takes no more of the first phase. Returns whether there is a second. */
  protected endFirstPhase(): boolean {
    this.#phase = "closed";
    this.#halfUsed = undefined;
    return this.#callbacks.length > 0;
  }

  /** @internal */
  protected runSecondPhase(): void {
    this.#phase = "second";
    try {
      for (const callback of this.#callbacks) {
        // Both sides would lose what it adds after an await, and the proof would pass without that.
        if (callback(this) instanceof Promise) throw new TypeError("randomized constraints cannot be async");
      }
    } finally {
      this.#phase = "closed";
    }
  }

  #requireOpen(): void {
    if (this.#phase !== "closed") return;
    throw new Error(`this ${this.#role} has been used; each proof needs a new one, with a new transcript`);
  }

  #valueOf(secret: Secret): bigint | undefined {
    if (this.#role === "verifier") return undefined;
    const value = typeof secret === "function" ? secret() : secret;
    if (typeof value !== "bigint")
      throw new TypeError(`the prover needs a bigint, found type ${typeof value}`);
    // The message leaves the value out, because it is a secret.
    if (!this.field.isElement(value))
      throw new RangeError(`a value must be an element of ${this.field.name}`);
    return value;
  }

  #assign(i: number, left: bigint | undefined, right: bigint | undefined): void {
    if (left === undefined || right === undefined) return;
    this.wires.left[i] = left;
    this.wires.right[i] = right;
    this.wires.output[i] = this.field.mul(left, right);
  }

  #wire(wire: keyof Multiplier, i: number): LinearCombination {
    return this.variable(wire, i, this.wires[wire][i]);
  }
}
