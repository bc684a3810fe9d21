import { defineCodec, Packed, Tuple, u8 } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { toReadableStream } from "arkwire/stream";
import { expect, onTestFinished, test, vi } from "vitest";

const { Fr } = bls12_381;
const long = Packed(Fr).from(Array.from({ length: 100_000 }, (_, i) => BigInt(i)));

test("a long vector is encoded only as the output takes it", async () => {
  const encode = vi.spyOn(long.packing, "encode");
  onTestFinished(() => encode.mockRestore());
  const reader = toReadableStream(Packed(Fr), long).getReader();
  await reader.read();
  await reader.cancel();
  const encoded = encode.mock.calls.reduce((total, [records]) => total + records.length, 0);
  expect(encoded).toBeGreaterThan(0);
  expect(encoded).toBeLessThan(long.records.length / 4);
});

test("what a custom codec wrote before a failure that it catches is not in the stream", async () => {
  const SecondTry = defineCodec({
    read() {},
    size: () => 2,
    write(writer) {
      writer.write(u8, 1);
      try {
        writer.write(Tuple(u8, Packed(Fr), u8), [2, long, "no byte"]);
      } catch {
        writer.write(u8, 3);
      }
    },
  });
  const bytes = await new Response(toReadableStream(SecondTry, null)).arrayBuffer();
  expect([...new Uint8Array(bytes)]).toEqual([1, 3]);
});
