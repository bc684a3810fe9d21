/** Runs a library's routines in one memory, and links each when it is first called. */

import type { Definition, Routine } from "./emitter.js";
import { instantiate } from "./instantiate.js";
import { createMemory, StackMemory } from "./memory.js";
import type { Library } from "./program.js";

type Export = (...args: number[]) => number;

/** Routines as JavaScript calls them. A function must be looked up for each call, as linking replaces it. */
export type Exports<Name extends string> = Readonly<Record<Exclude<Name, "paired">, Export>>;

export class Linker {
  readonly memory: StackMemory;
  readonly #library: Library;
  readonly #memory: WebAssembly.Memory;
  readonly #linked = new Map<Definition, Export>();

  constructor(library: Library) {
    this.#library = library;
    this.#memory = createMemory(library.staticEnd);
    this.memory = new StackMemory(this.#memory, library.staticEnd);
  }

  /** A function for each of these routines of the library. */
  exports<Name extends string>(routines: Readonly<Record<Name, Routine | object>>): Exports<Name> {
    const exports: Record<string, Export> = Object.fromEntries(
      Object.entries<Routine | object>(routines).map(([name, routine]) => [
        name,
        (...args: number[]) => {
          exports[name] = this.#link((routine as Routine).definition);
          return exports[name](...args);
        },
      ]),
    );
    return exports as Exports<Name>;
  }

  #link(definition: Definition): Export {
    if (!this.#linked.has(definition)) {
      const { module, imported, defined } = this.#library.partWith(definition);
      const m = Object.assign(
        { memory: this.#memory },
        imported.map((callee) => this.#link(callee)) as object,
      );
      const { exports } = instantiate(module, { m });
      for (const [i, each] of defined.entries()) this.#linked.set(each, exports[i] as Export);
    }
    return this.#linked.get(definition) as Export;
  }
}
