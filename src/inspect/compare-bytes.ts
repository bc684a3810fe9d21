/** Compares two files byte by byte, which needs no type. */
import { compareBytes } from "../../codecs/views/ordering.js";
import type { ByteView } from "../formats/bytes.js";

/** Reads start small, since the caller may know that the difference is near. */
const [FIRST_BYTES, MAX_BYTES] = [2 ** 12, 2 ** 20];

/** The first offset from `start` on at which the two differ, or at which only one has ended. */
export async function firstDifferentByte(
  a: ByteView,
  b: ByteView,
  start: number,
  report: (offset: number) => void,
): Promise<number | undefined> {
  const end = Math.min(a.size, b.size);
  for (let at = start, step = FIRST_BYTES; at < end; at += step, step = Math.min(2 * step, MAX_BYTES)) {
    report(at);
    const [x, y] = await Promise.all([a, b].map((each) => each.read(at, Math.min(step, end - at))));
    if (compareBytes(x, y) !== 0) return at + x.findIndex((byte, i) => byte !== y[i]);
  }
  return a.size === b.size ? undefined : end;
}
