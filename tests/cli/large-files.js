// Files of any size that are quick to make. Plain JavaScript, so that a benchmark can use it too.
import { closeSync, openSync, writeFileSync } from "node:fs";
import { Packed, usize } from "arkwire";
import { bn254 } from "arkwire/curves/bn254";

const BLOCK = 1024;
const SECRET = 5n;

/**
 * Writes an uncompressed `CommitterKey` on BN254 of at least `bytes` bytes, and returns its number of G1 points.
 * Only with `truePowers` does it pass the powers check. Otherwise one block repeats, which is far quicker.
 */
export function writeLongSrs(path, bytes, { truePowers = false } = {}) {
  const { Fr, G1, G2 } = bn254;
  let power = Fr.inverse(SECRET);
  const nextBlock = () => {
    const powers = Array.from({ length: BLOCK }, () => {
      power = Fr.mul(power, SECRET);
      return power;
    });
    return Packed(G1).serializeUncompressed(G1.batchMul(G1.generator, powers)).subarray(8);
  };
  const first = nextBlock();
  const blocks = Math.ceil(bytes / first.length);
  const file = openSync(path, "w");
  writeFileSync(file, usize.serializeCompressed(blocks * BLOCK));
  for (let i = 0; i < blocks; i++) writeFileSync(file, i > 0 && truePowers ? nextBlock() : first);
  writeFileSync(file, Packed(G2).serializeUncompressed(G2.batchMul(G2.generator, [1n, SECRET])));
  closeSync(file);
  return blocks * BLOCK;
}
