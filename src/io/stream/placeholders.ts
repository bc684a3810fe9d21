/**
 * What an observed read puts in the place of the long vectors that it lets go of. A placeholder knows its length and its
 * first items, which is all that most invariants ask. One that asks for more is noted as untested.
 */
import { Validation } from "../../../codecs/core/validation.js";
import { PackedVector } from "../../../codecs/elements/packed-vector.js";

/** How many items a placeholder keeps. */
export const HEAD_ITEMS = 16;

/** Makes the placeholders of one read, and is its validation, which runs users' checks on them. */
export class Placeholders extends Validation {
  /** The types whose invariants or mappings needed more than a placeholder has. */
  readonly untested = new Set<string>();
  readonly #made = new WeakSet<object>();
  #wasAskedTooMuch = false;

  includes(value: unknown): boolean {
    return this.#made.has(value as object);
  }

  /** Stands for an array that starts with `head`. */
  array(head: readonly unknown[], length: number): unknown[] {
    return this.make<unknown[]>([], { ...head, length });
  }

  /** Stands for a packed vector that starts with `head`. */
  packed(head: PackedVector<unknown>, length: number): PackedVector<unknown> {
    const within = (index: number): number => (index >= 0 && index <= head.length ? index : this.#refuse());
    return this.make(Object.create(PackedVector.prototype), {
      length,
      packing: head.packing,
      at: (index: number) => head.at(within(within(index) + 1) - 1),
      slice: (start = 0, end = length) => head.slice(within(start), within(end)),
    });
  }

  /** Something that looks like `model` and has only the properties `known`. */
  make<T extends object>(model: T, known: object): T {
    const placeholder = new Proxy(model, {
      // `await` asks every value for `then`.
      get: (_, key) =>
        Object.hasOwn(known, key) || key === "then" ? Reflect.get(known, key) : this.#refuse(),
      has: () => this.#refuse(),
      ownKeys: () => this.#refuse(),
    });
    this.#made.add(placeholder);
    return placeholder;
  }

  /** The result of a user's function of the type `name`, or a placeholder if it asked too much, even if it caught that. */
  tryOn(name: string, run: () => unknown): unknown {
    this.#wasAskedTooMuch = false;
    try {
      const value = run();
      if (!this.#wasAskedTooMuch) return value;
    } catch (error) {
      if (!this.#wasAskedTooMuch) throw error;
    }
    this.untested.add(name);
    return this.make({}, {});
  }

  protected override runCheck(name: string, test: () => void): void {
    this.tryOn(name, test);
  }

  #refuse(): never {
    this.#wasAskedTooMuch = true;
    throw new Error("this read does not keep the items of a long vector");
  }
}
