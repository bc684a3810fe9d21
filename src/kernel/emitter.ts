/**
 * The part of WebAssembly's binary format that the kernel uses, as expression trees.
 * Opcodes and section layouts: WebAssembly Core Specification, chapter 5.
 */

/** Bytes, nested as the expression that made them. A `Definition` stands for its function's index. */
export type Code = number | Definition | readonly Code[];
/** A parameter or local variable. As code, it reads the variable. */
export type Local = readonly [get: number, index: Code];
/** A generated function. Applying it gives the code of a call; plain numbers are constant arguments. */
export type Routine = ((...args: Code[]) => Code) & { readonly definition: Definition };

const I32 = 0x7f;
const I64 = 0x7e;
const V128 = 0x7b;
const END = 0x0b;
const NO_RESULT = 0x40;
const NOTHING: Code = [];

function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

/** Bytes, and where each call in them awaits two bytes of its callee's index. */
interface Flat {
  readonly bytes: number[];
  readonly calls: [at: number, callee: Definition][];
}

function flatten(code: Code): Flat {
  const flat: Flat = { bytes: [], calls: [] };
  append([code], flat.bytes, flat.calls);
  return flat;
}

function append(parts: readonly Code[], bytes: number[], calls: Flat["calls"]): void {
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (typeof part === "number") bytes.push(part);
    else if (Array.isArray(part)) append(part, bytes, calls);
    else calls.push([bytes.push(0, 0) - 2, part as Definition]);
  }
}

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];

/** Operators of one integer type. An operand that is a plain number is a constant of at most 31 bits. */
function integers(constant: number, compare: number, arithmetic: number) {
  const operand = (value: Code): Code => (typeof value === "number" ? [constant, signed(value)] : value);
  const binary =
    (opcode: number) =>
    (a: Code, b: Code): Code => [operand(a), operand(b), opcode];
  return {
    const: operand,
    eqz: (a: Code): Code => [a, compare],
    eq: binary(compare + 1),
    ne: binary(compare + 2),
    /** Signed. */
    lt: binary(compare + 3),
    ctz: (a: Code): Code => [a, arithmetic + 1],
    add: binary(arithmetic + 3),
    sub: binary(arithmetic + 4),
    mul: binary(arithmetic + 5),
    and: binary(arithmetic + 10),
    or: binary(arithmetic + 11),
    xor: binary(arithmetic + 12),
    shl: binary(arithmetic + 13),
    shrSigned: binary(arithmetic + 14),
    shr: binary(arithmetic + 15),
  };
}

const small = integers(0x41, 0x45, 0x67);
const load =
  (opcode: number) =>
  (address: Code, offset = 0): Code => [small.const(address), opcode, 0, unsigned(offset)];
const store =
  (opcode: number) =>
  (address: Code, offset: number, value: Code): Code => [
    small.const(address),
    value,
    opcode,
    0,
    unsigned(offset),
  ];

export const i32 = { ...small, load: load(0x28), store: store(0x36) };
export const i64 = {
  ...integers(0x42, 0x50, 0x79),
  load: load(0x29),
  store: store(0x37),
  /** Zero-extends. */
  load32: load(0x35),
  store32: store(0x3e),
};

const vector =
  (opcode: number) =>
  (a: Code, b: Code = NOTHING): Code =>
    opcode < 0x80 ? [a, b, 0xfd, opcode] : [a, b, 0xfd, opcode, 1];
const vectorMemory = (opcode: number, address: Code, offset: number, value: Code = []): Code => [
  vector(opcode)(i32.const(address), value),
  0,
  unsigned(offset),
];

/** 128-bit vectors, as four lanes of 32 bits or two of 64. */
export const v128 = {
  load: (address: Code, offset = 0): Code => vectorMemory(0x00, address, offset),
  store: (address: Code, offset: number, value: Code): Code => vectorMemory(0x0b, address, offset, value),
  /** Into all four lanes. */
  loadSplat32: (address: Code, offset: number): Code => vectorMemory(0x09, address, offset),
  /** Into lane 0, with zeros above. */
  load32: (address: Code, offset: number): Code => vectorMemory(0x5c, address, offset),
  loadLane32: (address: Code, offset: number, into: Code, lane: number): Code => [
    vectorMemory(0x56, address, offset, into),
    lane,
  ],
  storeLane32: (address: Code, offset: number, value: Code, lane: number): Code => [
    vectorMemory(0x5a, address, offset, value),
    lane,
  ],
  /** Lanes 0 to 3 are a's, and 4 to 7 are b's. */
  shuffle32: (a: Code, b: Code, lanes: number[]): Code => [
    vector(0x0d)(a, b),
    lanes.map((lane) => [0, 1, 2, 3].map((i) => 4 * lane + i)),
  ],
  and: vector(0x4e),
  or: vector(0x50),
  xor: vector(0x51),
  /** All ones in the lanes that are equal. */
  eq32: vector(0x37),
  /** An i32 of the four sign bits. */
  signs32: vector(0xa4),
  shl32: (a: Code, bits: number): Code => vector(0xab)(a, i32.const(bits)),
  shr32: (a: Code, bits: number): Code => vector(0xad)(a, i32.const(bits)),
  shrSigned32: (a: Code, bits: number): Code => vector(0xac)(a, i32.const(bits)),
  add32: vector(0xae),
  sub32: vector(0xb1),
  mul32: vector(0xb5),
  add64: vector(0xce),
  sub64: vector(0xd1),
  shr64: (a: Code, bits: number): Code => vector(0xcd)(a, i32.const(bits)),
  /** The signed 64-bit products of lanes 0 and 1. */
  mulWide: vector(0xdc),
  /** The same of lanes 2 and 3. */
  mulWideUpper: vector(0xdd),
};

export const set = (local: Local, value: Code): Code => [value, 0x21, local[1]];
/** Adds to an i32 variable. */
export const advance = (local: Local, step: Code): Code => set(local, i32.add(local, step));
export const when = (condition: Code, then: Code, otherwise?: Code): Code => [
  condition,
  0x04,
  NO_RESULT,
  then,
  otherwise ? [0x05, otherwise] : [],
  END,
];
export const doWhile = (body: Code, condition: Code): Code => [
  0x03,
  NO_RESULT,
  body,
  condition,
  0x0d,
  0,
  END,
];
export const whileDo = (condition: Code, body: Code): Code => when(condition, doWhile(body, condition));
export const returns = (value: Code): Code => [i32.const(value), 0x0f];
/** Runs `body` as often as the variable `count` says, counting it down. */
export const repeat = (count: Local, body: Code): Code => whileDo(count, [body, advance(count, -1)]);

/** Declares the variables of a function. They start at zero. */
export interface Locals {
  i32(): Local;
  i64(): Local;
  v128(): Local;
}

/** A function, whose code is generated when it is first asked for. */
export interface Definition {
  readonly type: Code;
  body(): Flat;
}

/** Defines a function. It has as many i32 parameters as `body` declares after `locals`. */
function routine(body: (locals: Locals, ...parameters: Local[]) => Code, result?: "i32"): Routine {
  const arity = body.length - 1;
  let flat: Flat | undefined;
  function generate(): Flat {
    const types: number[] = [];
    const variable = (index: number): Local => [0x20, unsigned(index)];
    const declare = (type: number) => () => variable(arity + types.push(type) - 1);
    const parameters = Array.from({ length: arity }, (_, i) => variable(i));
    const code = body({ i32: declare(I32), i64: declare(I64), v128: declare(V128) }, ...parameters);
    return flatten([list(types.map((type) => [1, type])), code, END]);
  }
  const definition: Definition = {
    type: [0x60, list(Array(arity).fill(I32)), list(result ? [I32] : [])],
    body: () => (flat ??= generate()),
  };
  return Object.assign((...args: Code[]): Code => [args.map(i32.const), 0x10, definition], { definition });
}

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
    const data = this.#segments.map(({ address, words }) => {
      const bytes = new DataView(new ArrayBuffer(4 * words.length));
      for (let i = 0; i < words.length; i++) bytes.setInt32(4 * i, words[i], true);
      return [flatten([0, i32.const(address), END]).bytes, ...sized([new Uint8Array(bytes.buffer)])];
    });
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
