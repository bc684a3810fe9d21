import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { requireInteger } from "../core/arguments.js";
import { type Codec, codecFrom } from "../core/codec.js";

// Through hex, because shifting a byte at a time takes quadratic time on a long hostile number.
const toNumber = (bytes: Uint8Array): bigint => BigInt(`0x0${bytesToHex(new Uint8Array(bytes).reverse())}`);
const toBytes = (value: bigint, length: number): Uint8Array =>
  hexToBytes(value.toString(16).padStart(2 * length, "0")).reverse();
const byteLength = (value: bigint): number => Math.ceil(value.toString(16).length / 2);

/** num-bigint's `BigUint`: a count, then the little-endian bytes. */
export const BigUint: Codec<bigint> = /* @__PURE__ */ codecFrom<bigint>({
  name: "BigUint",
  shape: { kind: "biguint" },
  read(reader) {
    const { offset } = reader;
    const length = reader.readCount(1);
    // The number, and the hex that it is made from.
    reader.spendHeap(5 * length);
    const bytes = reader.take(length, "the value");
    if (reader.strict && length !== 1 && !bytes[length - 1]) {
      const found = length === 0 ? "no bytes" : "a high zero byte";
      reader.fail("NonCanonical", `expected a BigUint in its shortest form, found ${found}`, offset);
    }
    try {
      return toNumber(bytes);
    } catch (cause) {
      return reader.blame(cause, "LimitExceeded", "BigUint", offset);
    }
  },
  write(writer, value) {
    if (typeof value !== "bigint" || value < 0n) writer.refuse("a bigint that is not negative", value);
    const length = byteLength(value);
    writer.writeCount(length);
    writer.writeBytes(toBytes(value, length));
  },
  size: (value) => 8 + byteLength(value),
  minSize: () => 8,
});

/** ark-ff's `BigInt<limbs>`: an unsigned bigint in that many 64-bit limbs. */
export function BigInteger(limbs: number): Codec<bigint> {
  requireInteger("the length of BigInteger", limbs);
  if (limbs === 0) throw new RangeError("a BigInteger needs at least one limb");
  const size = 8 * limbs;
  const max = (1n << BigInt(64 * limbs)) - 1n;
  return codecFrom<bigint>({
    name: `BigInt<${limbs}>`,
    shape: { kind: "integer", min: 0n, max },
    read(reader) {
      reader.spendHeap(size);
      return toNumber(reader.take(size, "the value"));
    },
    write(writer, value) {
      if (typeof value !== "bigint" || value < 0n || value > max) {
        writer.refuse(`a bigint from 0 to 2^${64 * limbs} - 1`, value);
      }
      writer.writeBytes(toBytes(value, size));
    },
    size: () => size,
    minSize: () => size,
  });
}
