/** Reads values out of other projects' JSON, and names the path of a fault. */
import {
  describe,
  type ErrorCode,
  formatPath,
  type Path,
  SerializationError,
} from "../../../codecs/core/errors.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import { bytesOrHex } from "../text.js";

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

  /** Throws for this part, if there is a reason. */
  failIf(reason: string | undefined): void {
    if (reason !== undefined) throw new SerializationError("InvalidData", reason, { path: this.path });
  }

  /** Whether this is an object with one of these members. */
  has(...keys: string[]): boolean {
    const { value } = this;
    return typeof value === "object" && value !== null && keys.some((key) => Object.hasOwn(value, key));
  }

  /** A member of this object, by the first of its names that is there. Its value is undefined if there is none. */
  get(...names: string[]): JsonPart {
    const { value } = this;
    const key = names.find((name) => this.has(name)) ?? names[0];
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

  /** A number below 256. */
  byte(): number {
    const value = this.integer();
    return value < 256n ? Number(value) : this.refuse("a byte");
  }

  /** The bytes of a string of hex. */
  hex(): Uint8Array {
    return typeof this.value === "string"
      ? bytesOrHex(this.value, formatPath(this.path))
      : this.refuse("a string of hex");
  }

  /** An element of a prime field. Nothing is reduced. */
  element(F: PrimeField): bigint {
    const value = this.integer();
    return value < F.modulus
      ? value
      : this.refuse(`a number below the modulus of ${F.name}`, "one that is not");
  }
}
