/** The interface between bulk algorithms and the field arithmetic under them. */

/** Where a value is in a machine's memory. Addresses are even, and never 0. */
export type Address = number;

/**
 * Field arithmetic on addresses. Each operation returns where its result is: in `out`, which may be an
 * operand, or else in new memory.
 */
export interface Arithmetic {
  add(a: Address, b: Address, out?: Address): Address;
  sub(a: Address, b: Address, out?: Address): Address;
  neg(a: Address, out?: Address): Address;
  double(a: Address, out?: Address): Address;
  mul(a: Address, b: Address, out?: Address): Address;
  square(a: Address, out?: Address): Address;
  /** Zero gives zero. */
  inverse(a: Address, out?: Address): Address;
  copy(a: Address, out?: Address): Address;
}

/** Arithmetic on single elements. */
export interface Operations extends Arithmetic {
  readonly zero: Address;
  readonly one: Address;
  /** The distance between consecutive elements. */
  readonly size: number;
  /** Uninitialized memory for `count` consecutive elements. */
  allocate(count: number): Address;
  /** a^p. */
  frobenius(a: Address): Address;
  isZero(a: Address): boolean;
  equals(a: Address, b: Address): boolean;
}

/**
 * Arithmetic on vectors of one length, entry by entry. An address is that of a whole vector, in a layout of
 * the machine's choice. In the kernel an entry takes less than half the time of a single element, and all
 * entries share one inversion.
 */
export interface Vectors extends Arithmetic {
  /** The elements `offset` after these addresses, whose lowest bit is ignored. */
  gather(addresses: Int32Array, offset?: number): Address;
  /** The inverse of `gather`. */
  scatter(vector: Address, addresses: Int32Array, offset?: number): void;
  /** One element in every entry. */
  fill(element: Address): Address;
  /** Copies the entries with these indices. */
  patch(out: Address, from: Address, indices: Int32Array): void;
  /** The indices of the entries that are zero, in order. */
  zeros(vector: Address): Int32Array;
  /** a^p. */
  frobenius(a: Address): Address;
}

/** `count` addresses, `step` apart. */
export function addressesFrom(first: Address, step: number, count: number): Int32Array {
  const addresses = new Int32Array(count);
  for (let i = 0; i < count; i++) addresses[i] = first + i * step;
  return addresses;
}

/**
 * A scratch memory of elements of one field, and the routines that work in it. Every bulk algorithm is
 * written against this interface, which the WebAssembly kernel implements and so does its bigint twin.
 *
 * Memory is a stack: `release` frees all that was allocated since the `mark`.
 */
export interface Machine extends Operations {
  mark(): number;
  release(mark: number): void;
  /**
   * Brings records into consecutive elements. A number that is not below the modulus gives an element
   * that must not be used. `scaled` is quicker, and multiplies each by some constant that a `scaled`
   * store divides out again: enough for linear maps.
   */
  load(records: Uint8Array, scaled?: boolean): Address;
  /** Fills `records` from consecutive elements. */
  store(from: Address, records: Uint8Array, scaled?: boolean): void;
  /** For each value either square root, or 0 if it has none. Several take less time each than one. */
  sqrt(values: Int32Array): Int32Array;
  /** Arithmetic on vectors of `count` entries, at least one. It is freed like memory. */
  vectors(count: number): Vectors;
  /**
   * Adds finite points (x, then y) of y² = x³ + a·x + b. Each triple (out, p, q) of `list` asks for p + q,
   * or for p - q if 1 is added to q's address. Where that is the identity, `out` is replaced by 0.
   * `out` may be the triple's own p or q, but no operand of another triple.
   */
  addPairs(list: Int32Array, a: Address): void;
  /**
   * Doubles the point (X/Z², W/2Z³) of that curve so many `times`, into `out` or else in place. X, W and Z are
   * consecutive, and Z = 0 is the identity.
   */
  doubleJacobian(point: Address, a: Address, times: number, out?: Address): void;
  /** Adds to such a point the finite affine one at `term`, or subtracts it if 1 is added to that address. */
  addJacobian(point: Address, term: Address, a: Address): void;
  /**
   * Record j of the result is factor·Σ records[i]·root^(i·j). Their number is the order of `root`, a power of
   * two, and for a kernel at least `MIN_KERNEL_FFT`. Only for prime fields.
   */
  fft(records: Uint8Array, root: Address, factor: Address): Uint8Array;
  /** Record i of the result is records[i]·first·ratio^i. Only for prime fields. */
  distribute(records: Uint8Array, ratio: Address, first: Address): Uint8Array;
}

/** The kernel's FFT ends with a pass on four quads at a time. */
export const MIN_KERNEL_FFT = 16;
