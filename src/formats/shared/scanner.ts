/** Steps through a binary file of counts and points, and holds each count against the bytes that are left. */
import { bytesToNumberBE, bytesToNumberLE, numberToBytesBE, numberToBytesLE } from "@noble/curves/utils.js";
import { type ErrorCode, SerializationError } from "../../../codecs/core/errors.js";
import type { Group } from "../../algebra/groups/group.js";
import type { Work } from "../../parallel/work.js";
import type { ByteView } from "../bytes.js";
import { type PointEncoding, sizeOf } from "./encoding.js";
import { readRange } from "./parser.js";
import { PointList } from "./point-list.js";

/** An unsigned integer: its bits and its byte order. */
export type IntegerType = "u32be" | "u32le" | "u64be" | "u64le";

const widthOf = (type: IntegerType): number => (type.startsWith("u32") ? 4 : 8);

/** The bytes of a count. */
export function writeInteger(type: IntegerType, value: number): Uint8Array {
  return (type.endsWith("be") ? numberToBytesBE : numberToBytesLE)(value, widthOf(type));
}

/** A place in a file. `what` names the file in messages, as in `gnark's proof`. */
export class Scanner {
  constructor(
    readonly file: ByteView,
    readonly what: string,
    public offset = 0,
  ) {}

  get remaining(): number {
    return this.file.size - this.offset;
  }

  /** Another scanner at this place, to look ahead with. */
  fork(): Scanner {
    return new Scanner(this.file, this.what, this.offset);
  }

  /** Throws for the part `name`, which starts at `offset`. */
  fail(reason: string, name = "", offset = this.offset, code: ErrorCode = "InvalidData"): never {
    throw new SerializationError(code, reason, { path: name, offset });
  }

  /** Passes over `length` bytes, and returns where they start. */
  skip(length: number, name: string): number {
    if (length > this.remaining) {
      const reason = `${this.what} is cut short: expected ${length} more bytes, found ${this.remaining}`;
      this.fail(reason, name, this.offset, "UnexpectedEnd");
    }
    this.offset += length;
    return this.offset - length;
  }

  take(length: number, name: string): Work<Uint8Array> {
    return readRange(this.file, this.skip(length, name), length);
  }

  /** One beyond 2^53 is rounded, and is then still more than any file holds. */
  *integer(type: IntegerType, name: string): Work<number> {
    const bytes = yield* this.take(widthOf(type), name);
    return Number((type.endsWith("be") ? bytesToNumberBE : bytesToNumberLE)(bytes));
  }

  /** Passes over `count` points, or over a lone one. */
  points<F>(G: Group<F>, encoding: PointEncoding, name: string, count?: number): PointList<F> {
    const offset = this.skip((count ?? 1) * sizeOf(G, encoding), name);
    return new PointList(G, encoding, { file: this.file, offset, name, count });
  }

  /** Passes over a count and that many points. */
  *counted<F>(type: IntegerType, G: Group<F>, encoding: PointEncoding, name: string): Work<PointList<F>> {
    return this.points(G, encoding, name, yield* this.integer(type, name));
  }

  /** Refuses bytes that are left. */
  end(): void {
    if (this.remaining > 0) {
      this.fail(
        `expected ${this.what} to end, found ${this.remaining} more bytes`,
        "",
        this.offset,
        "TrailingBytes",
      );
    }
  }
}
