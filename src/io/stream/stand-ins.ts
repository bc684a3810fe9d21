import { PackedVector } from "../../../codecs/elements/packed-vector.js";

/**
 * What a walk puts in the place of the long vectors that it lets go of. A stand-in knows its length and its
 * first items, which is all that most invariants ask. One that asks for more is noted as untested.
 */
export class StandIns {
  /** The types whose invariants needed more than a stand-in has. */
  readonly untested = new Set<string>();
  readonly #made = new WeakSet<object>();
  #isOverasked = false;

  isStandIn(value: unknown): boolean {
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
    const standIn = new Proxy(model, {
      // `await` asks every value for `then`.
      get: (_, key) =>
        Object.hasOwn(known, key) || key === "then" ? Reflect.get(known, key) : this.#refuse(),
      has: () => this.#refuse(),
      ownKeys: () => this.#refuse(),
    });
    this.#made.add(standIn);
    return standIn;
  }

  /** The result of a user's function, or undefined if it asked a stand-in too much, even if it caught that. */
  tryOn<T>(run: () => T): { value: T } | undefined {
    this.#isOverasked = false;
    try {
      const value = run();
      return this.#isOverasked ? undefined : { value };
    } catch (error) {
      if (this.#isOverasked) return undefined;
      throw error;
    }
  }

  testInvariant(name: string, test: () => void): void {
    if (!this.tryOn(test)) this.untested.add(name);
  }

  #refuse(): never {
    this.#isOverasked = true;
    throw new Error("a walk does not keep the items of a long vector");
  }
}
