/** How the generator gives up on one type, and goes on with the others. */

/** A type cannot be generated. The message tells the user why, and what to do. */
export class Refusal extends Error {}

/** Counts work, so that no source can keep the generator busy for long. */
export class Budget {
  #left: number;

  constructor(
    steps: number,
    readonly excess: string,
    readonly outer?: Budget,
  ) {
    this.#left = steps;
  }

  spend(steps = 1): void {
    this.#left -= steps;
    if (this.#left < 0) throw new Refusal(this.excess);
    this.outer?.spend(steps);
  }
}

/** The result of `work`, or the refusal that it has thrown. */
export function attempt<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Bounds the depth of a recursion. */
export class Depth {
  #depth = 0;

  constructor(
    readonly most: number,
    readonly excess: string,
  ) {}

  within<T>(work: () => T): T {
    if (this.#depth >= this.most) throw new Refusal(this.excess);
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
    }
  }
}
