import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { fromSnarkjsProof } from "arkwire/formats";
import * as snarkjs from "snarkjs";
import { describe, expect, it } from "vitest";
import { groth16, prepare, squarings } from "../../bench/rows/groth16-workload.js";
import { writeWtns, writeZkey } from "../support/snarkjs-files.js";
import { agreesWithSnarkjs } from "./real-snarkjs.js";

describe("the real snarkjs on BLS12-381, where its roots of unity are not arkworks'", () =>
  agreesWithSnarkjs(bls12_381, "bls12381"));

it("snarkjs proves with a key of our circom setup, as in the benchmark", async () => {
  const { provingKey, matrices, assignment } = await prepare(squarings(100));
  const files = [writeZkey(bn254, provingKey, matrices), writeWtns(bn254, assignment)];
  const { proof } = await snarkjs.groth16.prove(...files, undefined, { singleThread: true });
  const verdicts = [assignment[1], 1n].map((input) =>
    groth16.verify(provingKey.vk, [input], fromSnarkjsProof(bn254, proof)),
  );
  expect(verdicts).toEqual([true, false]);
});
