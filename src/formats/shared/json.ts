/** Reads values out of other projects' JSON, and names the path of a fault. */
import { describe, type ErrorCode, type Path, SerializationError } from "../../../codecs/core/errors.js";
import type { PrimeField } from "../../algebra/fields/field.js";

/** The limits keep the conversion to a bigint cheap, and leave room for padding. */
const INTEGER = /^(\d{1,256}|0x[\da-f]{1,256})$/i;

/** A part of someone else's JSON, which knows its path. Each accessor refuses another form. */
export class JsonPart {
  constructor(
    readonly value: unknown,
    readonly path: Path = [],
  ) {}

  /** Throws for this part. */
  refuse(expected: string, found = describe(this.value), code: ErrorCode = "InvalidData"): never {
    const reason = `expected ${expected}, found ${this.value === undefined ? "nothing" : found}`;
    throw new SerializationError(code, reason, { path: this.path });
  }

  /** A member of this object. Its value is undefined if there is none. */
  get(key: string): JsonPart {
    const { value } = this;
    if (typeof value !== "object" || value === null || Array.isArray(value))
      this.refuse(`an object with ${key}`);
    return new JsonPart(Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined, [...this.path, key]);
  }

  /** Converts the items of this array, which must have one of the `lengths` if any is given. */
  map<T>(convert: (item: JsonPart) => T, ...lengths: number[]): T[] {
    const { value } = this;
    if (!Array.isArray(value) || (lengths.length > 0 && !lengths.includes(value.length))) {
      this.refuse(lengths.length > 0 ? `an array of ${lengths.join(" or ")}` : "an array");
    }
    return Array.from(value, (item, i) => convert(new JsonPart(item, [...this.path, i])));
  }

  /** A natural number, from decimal or `0x` digits, a bigint, or a number that JSON did not round. */
  integer(): bigint {
    const { value } = this;
    if (typeof value === "number" && value > Number.MAX_SAFE_INTEGER) {
      this.refuse("digits in quotes", "a bare number, which is too large for JSON to keep exact");
    }
    if (typeof value === "bigint" && BigInt.asUintN(1024, value) === value) return value;
    const digits = typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
    return INTEGER.test(digits) ? BigInt(digits) : this.refuse("a natural number in decimal or 0x hex");
  }

  /** An element of a prime field. Nothing is reduced. */
  element(F: PrimeField): bigint {
    const value = this.integer();
    return value < F.modulus
      ? value
      : this.refuse(`a number below the modulus of ${F.name}`, "one that is not");
  }
}
