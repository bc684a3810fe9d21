/**
 * The WebAssembly instructions that the kernel uses, as expression trees, and functions of them.
 * Opcodes: WebAssembly Core Specification, chapter 5.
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
export const END = 0x0b;
const NO_RESULT = 0x40;
const NOTHING: Code = [];

/** LEB128. */
export function unsigned(value: number): Code {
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

/** Lays nested code out as bytes. */
export function flatten(code: Code): Flat {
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

/** A sequence, after its length. */
export const list = (items: readonly Code[]): Code => [unsigned(items.length), items];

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
export function routine(body: (locals: Locals, ...parameters: Local[]) => Code, result?: "i32"): Routine {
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
