/** The one implementation of tuples, structs and classes. */
import type { Core, Member, StructShape } from "./core.js";
import { slotBytes } from "./heap.js";
import { Compress, type Format } from "./modes.js";
import { once } from "./once.js";
import type { Writer } from "./writer.js";

type Parts = Record<string | number, unknown>;

/** @internal What tells a tuple, a struct and a class apart. */
export interface Product<T> {
  readonly name: string;
  readonly isTuple: boolean;
  readonly defaultFormat?: Format | undefined;
  /** Asked on first use, because a class can contain itself. */
  members(): readonly Member[];
  /** An object to store the members in. */
  create(): object;
  /** Refuses a value that is not of this type, whatever its members are. */
  admit(writer: Writer, value: T): void;
  /** Throws, or returns false, if the members disagree. */
  readonly invariant?: ((value: T) => unknown) | undefined;
}

/** @internal Stores a property. Assigning to `__proto__` would change the prototype instead. */
export function setMember(target: object, key: string | number, value: unknown): void {
  if (key !== "__proto__") (target as Parts)[key] = value;
  else Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** @internal Members one after another, with no framing. */
export function productCore<T>(product: Product<T>): Core<T> {
  const { name, isTuple, create, admit, invariant } = product;
  const members = once(product.members);
  let heapBytes = 40;
  // Cores have many hidden classes and these have one, which keeps the loops below fast.
  const steps = once(() => {
    // An object with many members becomes a hash table.
    const extra = members().length > 16 ? 56 : 0;
    for (const { core } of members()) heapBytes += slotBytes(core) + extra;
    return members().map(({ key, core }) => ({ key, read: core.read, write: core.write }));
  });
  const minSizes: number[] = [];

  const shape: StructShape = {
    kind: "struct",
    isTuple,
    get members() {
      return members();
    },
    build(parts) {
      const value = create();
      for (const [i, { key }] of members().entries()) setMember(value, key, parts[i]);
      return value;
    },
    submit(cursor, value, offset) {
      if (invariant) cursor.defer(name, invariant, value as T, offset);
    },
  };

  return {
    name,
    shape,
    defaultFormat: product.defaultFormat,
    read(reader) {
      const start = invariant ? reader.offset : 0;
      const list = steps();
      reader.spendHeap(heapBytes);
      const value = create();
      const level = reader.enter();
      for (let i = 0; i < list.length; i++) {
        const { key, read } = list[i];
        reader.path[level] = key;
        setMember(value, key, read(reader));
      }
      reader.depth = level;
      if (invariant) shape.submit(reader, value, start);
      return value as T;
    },
    write(writer, value) {
      admit(writer, value);
      const list = steps();
      const level = writer.enter();
      for (let i = 0; i < list.length; i++) {
        const { key, write } = list[i];
        writer.path[level] = key;
        write(writer, (value as Parts)[key]);
      }
      writer.depth = level;
      if (invariant) shape.submit(writer, value, 0);
    },
    size(value, mode) {
      let total = 0;
      for (const { key, core } of members()) total += core.size((value as Parts)[key], mode);
      return total;
    },
    minSize(mode) {
      const slot = (mode.compress === Compress.Yes ? 0 : 1) + (mode.format === "0.4" ? 0 : 2);
      minSizes[slot] ??= members().reduce((total, { core }) => total + core.minSize(mode), 0);
      return minSizes[slot];
    },
  };
}
