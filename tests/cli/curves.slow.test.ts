// The curves that detection tries last.
import { fromHex, Vec } from "arkwire";
import { babyjubjub } from "arkwire/curves/babyjubjub";
import { bls12_377 } from "arkwire/curves/bls12_377";
import { bw6_761 } from "arkwire/curves/bw6_761";
import { Groth16, ProvingKey } from "arkwire/groth16";
import { expect, it } from "vitest";
import { vectorJson } from "../support/vectors.js";
import { converted, fails, hexOf, succeeds } from "./support.js";

const [rust] = vectorJson("groth16", "bw6_761.json");
const bytesOf = (hex) => Buffer.from(hex, "hex");
const inspected = async (stdin, ...flags) => (await succeeds(["inspect", "-", ...flags], { stdin })).out;

it("finds, verifies and converts Rust's files on BW6-761", async () => {
  expect(await inspected(bytesOf(rust.provingKey))).toMatch(/groth16.ProvingKey.*bw6_761/s);
  const { vk } = fromHex(ProvingKey.of(bw6_761), rust.provingKey);
  await succeeds("verify -", { stdin: Groth16.of(bw6_761).prepareVerifyingKey(vk).serializeCompressed() });
  expect(await converted(bytesOf(rust.proof), "--to-mode", "uncompressed")).toBe(rust.uncompressedProof);
  const flags = ["-t", "ark_groth16::Proof<BW6_761>", "--to-mode", "compressed"];
  expect(await converted(bytesOf(rust.uncompressedProof), ...flags)).toBe(rust.proof);
});

it("names the damage in one, and the formats that lack the curve", async () => {
  const damaged = bytesOf(rust.uncompressedProof).fill(1, 200, 201);
  await fails("verify - -t groth16.Proof -c bw6_761 --mode uncompressed", 3, /bw6_761.G2/, {
    stdin: damaged,
  });
  await fails("convert - - --to evm", 2, /bw6_761/, { stdin: bytesOf(rust.proof) });
});

it("does not take a damaged point for one of its scalars", async () => {
  const { G1 } = bls12_377;
  const x = G1.generator.x + 1n;
  const stdin = G1.serializeCompressed(G1.fromAffineUnchecked(x, 0n));
  expect(bw6_761.Fr.deserializeCompressed(stdin)).toBe(x);
  await fails("inspect -", 4, "fits no known layout", { stdin });
});

it("finds circom's Baby Jubjub in uncompressed points, and hints at it", async () => {
  const { G } = babyjubjub;
  const stdin = G.serializeUncompressed(G.generator);
  expect(await inspected(stdin, "-t", "G")).toContain("babyjubjub");
  await fails("verify - -t G -c ed_on_bn254 --mode uncompressed", 3, "babyjubjub.G", { stdin });
  const list = Vec(G).serializeCompressed([G.generator]);
  expect(
    await converted(list, "-t", "Vec<taceo_ark_babyjubjub::EdwardsAffine>", "--to-mode", "uncompressed"),
  ).toBe(hexOf(Vec(G).serializeUncompressed([G.generator])));
});
