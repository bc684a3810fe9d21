import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Compress, Packed, Validate } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { loadFile } from "arkwire/files";
import { expect, test, vi } from "vitest";
import { readInput } from "../../../src/io/stream/read.js";
import { outcomeOf, spoiled, temporaryFolder } from "../support.js";

vi.mock("../../../src/io/stream/read.js", { spy: true });

const { G1 } = bls12_381;
const Points = Packed(G1);

test("only the first small files with plain options skip the reader of streams, and none skips a check", async () => {
  const path = join(temporaryFolder(), "points.bin");
  const load = async (bytes, options = {}) => {
    writeFileSync(path, bytes);
    vi.mocked(readInput).mockClear();
    const outcome = await outcomeOf(() => loadFile(Points, path, options));
    return { ...outcome, isStreamed: vi.mocked(readInput).mock.calls.length > 0 };
  };
  const points = G1.batchMul(G1.generator, [1n, 2n, 3n]);
  const [good, bad] = [points, spoiled(G1, points, 1)].map((each) => Points.serializeCompressed(each));

  const first = await load(good);
  expect([first.isStreamed, first.value.equals(points)]).toEqual([false, true]);
  expect(await load(bad, { validate: Validate.No })).toMatchObject({ isStreamed: false });
  expect(await load(bad)).toMatchObject({ code: "NotInSubgroup", path: "[1]" });
  expect(await load(Uint8Array.of(...good, 0))).toMatchObject({ code: "TrailingBytes" });
  expect(await load(good, { maxBytes: 10 })).toMatchObject({ code: "LimitExceeded" });
  expect((await load(good, { sha256: "00".repeat(32) })).value).toBeUndefined();

  const long = Points.serializeUncompressed(Points.from(Array(600).fill(G1.generator)));
  expect(await load(long, { compress: Compress.No })).toMatchObject({ isStreamed: false });
  expect(await load(long, { compress: Compress.No })).toMatchObject({ isStreamed: true });
});
