/** Tries the usual mistakes on a refused point, so that the error can name one. */
import { Compress, type Mode } from "../../core/modes.js";
import type { PointLayout } from "./layout.js";

/** `wire` with each of its `count` equal parts rearranged. */
function rearranged(wire: Uint8Array, count: number, change: (part: number[]) => number[]): Uint8Array {
  const size = Math.floor(wire.length / count);
  const result = Uint8Array.from(wire);
  for (let i = 0; i < count; i++) result.set(change([...wire.subarray(i * size, (i + 1) * size)]), i * size);
  return result;
}

/** The ways to exchange c0 and c1: with the flags travelling along, and with the flags left in place. */
function halvesSwapped(wire: Uint8Array, coordinates: number, { flags }: PointLayout): Uint8Array[] {
  const swap = (bytes: Uint8Array) =>
    rearranged(bytes, coordinates, (part) => [
      ...part.slice(part.length >> 1),
      ...part.slice(0, part.length >> 1),
    ]);
  const bare = Uint8Array.from(wire);
  bare[flags.index] &= ~flags.mask;
  const inPlace = swap(bare);
  inPlace[flags.index] |= wire[flags.index] & flags.mask;
  return [swap(wire), inPlace];
}

/** Tries the usual mistakes on the bytes of a refused point, and names one that would make them valid. */
export function suggestCause(
  wire: Uint8Array,
  mode: Mode,
  layout: PointLayout,
  degree: number,
  isValid: (wire: Uint8Array, mode: Mode, strict?: boolean) => boolean,
): string | undefined {
  const { compress, format } = mode;
  const coordinates = compress === Compress.Yes ? 1 : 2;
  const otherFormat = format === "0.3" ? "0.4" : "0.3";
  // Strictly, since a quarter of all bytes have the other layout's flag for the identity.
  if (isValid(wire, { compress, format: otherFormat }, true)) {
    return `The bytes are a valid point in the layout of arkworks ${otherFormat}: try { format: "${otherFormat}" }`;
  }
  if (wire.length === layout.size) {
    if (degree === 2 && halvesSwapped(wire, coordinates, layout).some((bytes) => isValid(bytes, mode))) {
      return "The bytes are a valid point with the halves c0 and c1 of each coordinate swapped";
    }
    if (
      coordinates === 2 &&
      isValid(
        rearranged(wire, 2, (part) => part.reverse()),
        mode,
      )
    ) {
      return "The bytes are a valid point with each coordinate in the other byte order, as on the EVM";
    }
  }
  if (compress === Compress.Yes) return "The input may be damaged, uncompressed, or for another curve";
  const compressed = isValid(wire, { compress: Compress.Yes, format });
  return compressed
    ? "The bytes start with a valid compressed point: the input may be compressed"
    : undefined;
}
