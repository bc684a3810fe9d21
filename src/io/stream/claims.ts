import { Reader } from "../../../codecs/core/reader.js";
import type { Feed } from "./feed.js";

/** A reader that has only a few bytes, and the length, of a longer input. It words errors about that length. */
export class Witness extends Reader {
  total = 0;

  /** Stands where `reader` does, with a copy of its next `head` bytes. */
  constructor(reader: Reader, head: number) {
    super(reader.input.slice(reader.position, reader.position + head));
    this.base = reader.offset;
    this.depth = this.path.push(...reader.place().path);
  }

  override get remaining(): number {
    return this.total - this.offset;
  }

  override has(length: number): boolean {
    return length <= this.remaining;
  }
}

interface Claim {
  /** The input must be this long. */
  readonly end: number;
  /** Throws the error for an input that is only `total` bytes long. */
  refute(total: number): void;
}

/**
 * The counts that promise more bytes than have arrived. A read from a buffer refuses a false count before it
 * looks at any item, so that error outranks whatever a stream's reader has met since.
 */
export class Claims {
  readonly #feed: Feed;
  #open: Claim[] = [];

  constructor(feed: Feed) {
    this.#feed = feed;
  }

  /** Notes that `length` bytes must follow the `head` bytes at `reader`, or else `read` would fail there. */
  add(reader: Reader, head: number, length: number, read: (reader: Reader) => void): void {
    const { proven, total } = this.#feed;
    const end = reader.offset + head + length;
    if (end <= proven) return;
    const witness = new Witness(reader, head);
    const refute = (total: number): void => read(Object.assign(witness, { total }));
    if (total !== undefined) refute(total);
    this.#open = [...this.#open.filter((claim) => claim.end > proven), { end, refute }];
  }

  /** Reads on as far as the claims reach, and throws for the first false one. */
  async settle(): Promise<void> {
    for (const { end, refute } of this.#open.splice(0)) {
      await this.#feed.survey(end);
      const { total } = this.#feed;
      if (total !== undefined && total < end) refute(total);
    }
  }
}
