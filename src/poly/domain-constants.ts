/** The numbers that a domain stores: how they follow from its size and offset, and their two layouts. */
import { requireInteger } from "../../codecs/core/arguments.js";
import type { Codec } from "../../codecs/core/codec.js";
import { defineCodec } from "../../codecs/types/custom.js";
import { u32, usize } from "../../codecs/types/integers.js";
import { Struct } from "../../codecs/types/struct.js";
import type { PrimeField } from "../algebra/fields/field.js";
import { factorOut } from "../algebra/fields/integers.js";
import { nextPowerOfTwo } from "./arithmetic.js";

/** Whether sizes are powers of two, or may also have a power of the field's small subgroup base as a factor. */
export type DomainKind = "radix2" | "mixedRadix";

interface Coset {
  offset: bigint;
  offsetInv: bigint;
  offsetPowSize: bigint;
}

/** The fields of Rust's domain structs. */
export interface DomainConstants {
  size: number;
  logSizeOfGroup: number;
  sizeAsFieldElement: bigint;
  sizeInv: bigint;
  groupGen: bigint;
  groupGenInv: bigint;
  coset: Coset;
}

/** The smallest size of this kind that holds `count` coefficients, or null if the field has none. */
export function domainSize(F: PrimeField, kind: DomainKind, count: number): number | null {
  requireInteger("the number of coefficients", count);
  const { base, adicity } = kind === "radix2" ? { base: 1, adicity: 0 } : (F.smallSubgroup ?? {});
  if (base === undefined || adicity === undefined) return null;
  const sizes = Array.from({ length: adicity + 1 }, (_, b) => base ** b * nextPowerOfTwo(count / base ** b));
  const usable = sizes.filter((size) => Number.isSafeInteger(size) && F.getRootOfUnity(size) !== null);
  return usable.length > 0 ? Math.min(...usable) : null;
}

/** The constants for a size that {@link domainSize} gave. */
export function domainConstants(F: PrimeField, size: number, offset: bigint): DomainConstants {
  if (F.fromBasePrimeField(offset) === 0n) throw new RangeError("the offset of a coset cannot be zero");
  const groupGen = F.getRootOfUnity(size);
  // An unchecked read may hold any size.
  if (groupGen === null) throw new RangeError(`${F.name} has no domain of size ${size}`);
  return {
    size,
    logSizeOfGroup: factorOut(BigInt(size), 2n).adicity,
    sizeAsFieldElement: F.from(size),
    sizeInv: F.inverse(F.from(size)),
    groupGen,
    groupGenInv: F.inverse(groupGen),
    coset: { offset, offsetInv: F.inverse(offset), offsetPowSize: F.pow(offset, BigInt(size)) },
  };
}

/** Throws unless Rust's constructors could have made these constants. The work is logarithmic in the size. */
export function checkConstants(F: PrimeField, kind: DomainKind, constants: DomainConstants): void {
  const { size, coset } = constants;
  if (domainSize(F, kind, size) !== size) throw new Error(`${F.name} has no ${kind} domain of size ${size}`);
  const flatten = ({ coset, ...rest }: DomainConstants): Record<string, unknown> => ({ ...rest, ...coset });
  const found = flatten(constants);
  for (const [name, expected] of Object.entries(flatten(domainConstants(F, size, coset.offset)))) {
    if (found[name] !== expected) {
      throw new Error(`expected ${name} to be ${expected} for the size ${size}, found ${found[name]}`);
    }
  }
}

/** arkworks 0.3 has no cosets. In their place it stores the inverse of the field's generator. */
function cosetCodec(F: PrimeField): Codec<Coset> {
  const current = Struct({ offset: F, offsetInv: F, offsetPowSize: F });
  const legacy = Struct(
    { generatorInv: F },
    {
      checkInvariants({ generatorInv }) {
        if (F.mul(generatorInv, F.generator) !== 1n) {
          throw new Error(`generatorInv is not the inverse of ${F.generator}, the generator of ${F.name}`);
        }
      },
    },
  );
  const size = ({ format }: { format: string }): number => (format === "0.3" ? 1 : 3) * F.compressedSize(0n);
  return defineCodec<Coset>({
    name: "the offset of a domain",
    read(reader) {
      if (reader.format !== "0.3") return reader.read(current);
      reader.read(legacy);
      return { offset: 1n, offsetInv: 1n, offsetPowSize: 1n };
    },
    write(writer, coset) {
      if (writer.format !== "0.3") writer.write(current, coset);
      else if (coset.offset === 1n) writer.write(legacy, { generatorInv: F.inverse(F.generator) });
      else throw new Error("arkworks 0.3 has no layout for a coset");
    },
    size: (_, mode) => size(mode),
    minSize: size,
  });
}

/** The layout that radix-2 and mixed-radix domains share. */
export function constantsCodec(F: PrimeField): Codec<DomainConstants> {
  return Struct({
    size: usize,
    logSizeOfGroup: u32,
    sizeAsFieldElement: F,
    sizeInv: F,
    groupGen: F,
    groupGenInv: F,
    coset: cosetCodec(F),
  });
}
