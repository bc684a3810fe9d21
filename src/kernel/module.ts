/** Puts functions and constants into binary modules (WebAssembly Core Specification, section 5.5). */

import {
  type Code,
  type Definition,
  END,
  flatten,
  i32,
  list,
  type Routine,
  routine,
  unsigned,
} from "./emitter.js";

/** Routines that share one memory, whose low addresses hold their constants and temporaries. */
export class ModuleBuilder {
  /** The first free address. Address 0 stays unused, so that it can mean "none". */
  staticEnd = 16;
  readonly routine = routine;
  readonly #constants = new Map<string, number>();
  /** Runs of adjacent constants. */
  readonly #segments: { address: number; words: number[] }[] = [];

  /** Static memory, for a temporary. It is aligned, as a vector that straddles two cache lines is slower. */
  reserve(bytes: number): number {
    const address = this.staticEnd;
    this.staticEnd += (bytes + 15) & -16;
    return address;
  }

  /** Static memory that holds these 32-bit words, and must not be written. */
  constant(words: readonly number[]): number {
    const key = words.join();
    const known = this.#constants.get(key);
    if (known) return known;
    const address = this.reserve(4 * words.length);
    this.#constants.set(key, address);
    const last = this.#segments.at(-1);
    if (last && last.address + 4 * last.words.length === address) last.words.push(...words);
    else this.#segments.push({ address, words: [...words] });
    return address;
  }

  /** A binary module of these functions and all that they call. It exports them, and its `memory`. */
  finish(exported: Readonly<Record<string, Routine>>): Uint8Array<ArrayBuffer> {
    const { defined } = reachedFrom(
      Object.values(exported).map(({ definition }) => definition),
      () => false,
    );
    const functions = Object.entries(exported).map(([name, { definition }]) =>
      exportOf(name, defined.indexOf(definition)),
    );
    return this.#binary([], defined, [
      section(3, indices(0, defined)),
      section(5, [[0, unsigned(Math.ceil(this.staticEnd / 65536))]]),
      section(7, [...functions, [text("memory"), 2, 0]]),
    ]);
  }

  /**
   * A binary module of `root` and those of its callees that are not `isElsewhere`. It imports the others,
   * and the `memory`, from "m". Imports and exports are named by their place in the lists.
   */
  part(root: Definition, isElsewhere: (definition: Definition) => boolean): Part {
    const { imported, defined } = reachedFrom([root], isElsewhere);
    const functions = imported.map((_, i) => [text("m"), text(`${i}`), 0, unsigned(i)]);
    const binary = this.#binary(imported, defined, [
      section(2, [...functions, [text("m"), text("memory"), 2, 0, 1]]),
      section(3, indices(imported.length, defined)),
      section(
        7,
        defined.map((_, i) => exportOf(`${i}`, imported.length + i)),
      ),
    ]);
    return { binary, imported, defined };
  }

  #binary(imported: Definition[], defined: Definition[], sections: Piece[][]): Uint8Array<ArrayBuffer> {
    const functions = [...imported, ...defined];
    const bodies = defined.map((definition) => {
      const { bytes, calls } = definition.body();
      for (const [at, callee] of calls) {
        const index = functions.indexOf(callee);
        bytes[at] = (index & 0x7f) | 0x80;
        bytes[at + 1] = index >> 7;
      }
      return sized([bytes]);
    });
    const data = this.#segments.map(({ address, words }) => [
      flatten([0, i32.const(address), END]).bytes,
      ...sized([new Uint8Array(new Int32Array(words).buffer)]),
    ]);
    const types = functions.map(({ type }) => type);
    const pieces = [[[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0]], section(1, types), ...sections].flat();
    pieces.push(...sectionOfPieces(10, bodies), ...sectionOfPieces(11, data));
    const binary = new Uint8Array(lengthOf(pieces));
    let at = 0;
    for (const piece of pieces) {
      binary.set(piece, at);
      at += piece.length;
    }
    return binary;
  }
}

/** A module that shares its memory and some of its functions with others. */
export interface Part {
  readonly binary: Uint8Array<ArrayBuffer>;
  readonly imported: readonly Definition[];
  readonly defined: readonly Definition[];
}

/** Finished bytes, which are copied only once more. */
type Piece = ArrayLike<number>;

const lengthOf = (pieces: Piece[]): number => pieces.reduce((sum, piece) => sum + piece.length, 0);
const sized = (pieces: Piece[]): Piece[] => [flatten(unsigned(lengthOf(pieces))).bytes, ...pieces];
const sectionOfPieces = (id: number, items: Piece[][]): Piece[] => [
  [id],
  ...sized([flatten(unsigned(items.length)).bytes, ...items.flat()]),
];
const section = (id: number, items: Code[]): Piece[] => [[id], ...sized([flatten(list(items)).bytes])];
const text = (name: string): Code => list([...name].map((letter) => letter.charCodeAt(0)));
const exportOf = (name: string, index: number): Code => [text(name), 0, unsigned(index)];
const indices = (first: number, items: unknown[]): Code[] => items.map((_, i) => unsigned(first + i));

/** Generates `roots` and whatever they call, but for what `isElsewhere`. */
function reachedFrom(roots: Definition[], isElsewhere: (definition: Definition) => boolean) {
  const defined = new Set(roots);
  const imported = new Set<Definition>();
  for (const definition of defined) {
    for (const [, callee] of definition.body().calls) (isElsewhere(callee) ? imported : defined).add(callee);
  }
  return { imported: [...imported], defined: [...defined] };
}
