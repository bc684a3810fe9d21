// A real EVM verifies a proof with its precompiles, which get nothing but slices of the bytes that we write.
import { Common, Hardfork, Mainnet } from "@ethereumjs/common";
import { createEVM } from "@ethereumjs/evm";
import { createAddressFromBigInt } from "@ethereumjs/util";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { toEvmInputs, toEvmProof, toEvmVerifyingKey } from "arkwire/formats";
import { expect, it } from "vitest";
import { joined } from "./files.js";
import { groth16Sample } from "./samples.js";

const evm = await createEVM({ common: new Common({ chain: Mainnet, hardfork: Hardfork.Prague }) });

async function call(address, ...parts) {
  const to = createAddressFromBigInt(BigInt(address));
  const { execResult } = await evm.runCall({ to, data: joined(...parts), gasLimit: 10_000_000n });
  expect(execResult.exceptionError).toBeUndefined();
  return execResult.returnValue;
}

it.each([
  { curve: bn254, size: 64, add: 0x06, mul: 0x07, pairing: 0x08 },
  { curve: bls12_381, size: 128, add: 0x0b, mul: 0x0c, pairing: 0x0f },
])("accepts only the true inputs on $curve.name", async ({ curve, size, add, mul, pairing }) => {
  const sample = groth16Sample(curve);
  /** Cuts bytes into points: 1 stands for one in G1, and 2 for one in G2. */
  const cut = (bytes, ...widths) => {
    let at = 0;
    return widths.map((width) => {
      at += width * size;
      return bytes.subarray(at - width * size, at);
    });
  };
  const [a, b, c] = cut(toEvmProof(sample.proof), 1, 2, 1);
  const [alpha, beta, gamma, delta, first, ...points] = cut(
    toEvmVerifyingKey(sample.verifyingKey),
    1,
    2,
    2,
    2,
    1,
    ...sample.inputs.map(() => 1),
  );
  const negated = await call(mul, a, toEvmInputs(curve, [curve.Fr.modulus - 1n]));

  async function verify(inputs) {
    const words = toEvmInputs(curve, inputs);
    let sum = first;
    for (const [i, point] of points.entries())
      sum = await call(add, sum, await call(mul, point, words.subarray(32 * i, 32 * i + 32)));
    return (await call(pairing, negated, b, alpha, beta, sum, gamma, c, delta)).at(-1);
  }
  expect([await verify(sample.inputs), await verify(sample.inputs.with(0, 12345n))]).toEqual([1, 0]);
});
