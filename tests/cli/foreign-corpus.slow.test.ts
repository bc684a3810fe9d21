// Every public file of another proving system, through the command with no options that say what it is.
import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { corpusJson, corpusPath, describeCorpus } from "../support/corpus.js";
import { sha256Hex } from "../support/digests.js";
import { arkwire } from "./support.js";

/** Runs the command. An argument with a slash is a file of the corpus. */
const run = (line) =>
  arkwire(line.split(" ").map((word) => (word.includes("/") ? corpusPath(`foreign/${word}`) : word)));
const expected = (name) => corpusJson(`foreign/${name}.expected.json`);

/** What `verify` says of a file: the first pattern that its name has, the exit code, and part of the first line. */
const ANSWERS = [
  [/_commit.*(vk|proof)$/, 3, "with commitments"],
  [/mopro_cubic.pk/, 3, "gnark's proving key"],
  [/gnark_generator/, 4, "can be read in"],
  [/^semaphore/, 4, "has 32 keys"],
  [/zebra/, 0, "bellman key, read as groth16.VerifyingKey on bls12_381"],
  [/^bellman\//, 0, "bellman key, read as groth16.VerifyingKey on bn254"],
  [/bls12_381.*(vk|proof)$/, 0, /gnark .* on bls12_381/],
  [/\.vk$/, 0, "valid gnark key"],
  [/\.proof$/, 0, "well-formed gnark proof"],
  [/\.pub$/, 0, "gnark witness"],
  [/^gnark-json/, 0, "gnark JSON"],
  [/^gnark-points/, 0, "gnark points, read as Vec<G1> on bn254"],
  [/proving.key/, 0, "valid groth16.ProvingKey on bn254, uncompressed, format 0.3"],
  [/^zokrates/, 0, "ZoKrates"],
  [/^bellman-crs/, 0, "valid plonkit setup"],
  [/^halo2/, 0, "valid halo2 ParamsKZG"],
  [/^barretenberg/, 0, "valid Noir SRS"],
  [/\.r1cs$/, 0, "valid r1cs"],
  [/\.wtns$/, 0, "valid wtns"],
  [/risc0|seal|calldata/, 0, /well-formed EVM .*groth16.Proof on bn254/],
  [/false_proof|fullprove|t_proof/, 0, "well-formed snarkjs JSON"],
  [/^evm\/t_/, 0, "valid snarkjs JSON"],
];

/** The expected values, and the key, proof and inputs that have them. */
const GROTH16 = [
  [
    "gnark/gnark_aligned",
    "gnark/aligned_groth16.vk",
    "gnark/aligned_groth16.proof",
    "gnark/aligned_groth16.pub",
  ],
  ["gnark/gnark_mopro_cubic.vk", "gnark/mopro_cubic.vk"],
  [
    "gnark-json/gnarkjson_garaga",
    ...["vk", "proof", "public"].map((part) => `gnark-json/garaga_gnark_${part}_bn254.json`),
  ],
  ["zokrates/zokrates_pr", "zokrates/pr_verification.key", "zokrates/pr_proof.json"],
  ["zokrates/zokrates_pr", "zokrates/pr_proving.key", "zokrates/pr_proof.json"],
  ["bellman/bellman_sprout", "bellman/zebra_sprout.vk"],
  ["bellman/bellman_plonkit_params.bin", "bellman/plonkit_params.bin"],
  ...["made/gnark/bn254", "made/gnark/bls12_381"].flatMap((name) =>
    ["", ".raw"].map((mode) => [name, `${name}${mode}.vk`, `${name}${mode}.proof`, `${name}.pub`]),
  ),
];

describeCorpus("the foreign files", () => {
  it("are each named by verify and inspect, or refused by name", async () => {
    const names = readdirSync(corpusPath("foreign"), { recursive: true }).filter(
      (name) => /\/.*\./.test(name) && !name.includes("expected"),
    );
    expect(names.length).toBeGreaterThanOrEqual(50);
    for (const name of names) {
      const [, exit, words] = ANSWERS.find(([pattern]) => pattern.test(name)) ?? [];
      const verified = await run(`verify ${name} --strict`);
      expect(verified.exit, `${name}: ${verified.err}`).toBe(exit);
      expect((verified.out || verified.err).split("\n")[0], name).toMatch(words);
      expect((await run(`inspect ${name}`)).exit, name).toBe(exit);
    }
  });

  it.each(GROTH16)(
    "%s: %s has the expected key, for which the proof is true",
    async (name, key, proof, inputs) => {
      const values = expected(name);
      const { bytes } = await run(`convert ${key} - --to groth16.VerifyingKey --to-mode compressed`);
      expect(sha256Hex(bytes)).toBe(values.arkworksCompressedVkSha256);
      expect(JSON.parse((await run(`convert ${key} - --to snarkjs`)).out)).toMatchObject(
        values.verificationKey,
      );
      if (!proof) return;
      expect(JSON.parse((await run(`convert ${proof} - --to snarkjs`)).out)).toEqual(values.proof);
      const { exit, out } = await run(
        `verify ${proof} --json --key ${key}${inputs ? ` --inputs ${inputs}` : ""}`,
      );
      expect([exit, JSON.parse(out).inputs.values]).toEqual([0, values.publicSignals]);
    },
  );

  it.each([
    ["barretenberg/mopro_noir.srs", "barretenberg/srs_noir"],
    ["bellman-crs/plonkit_setup_2_10.key", "bellman-crs/srs_plonkit"],
    ["halo2/mopro_plonk_srs.bin", "halo2/srs_halo2_mopro_plonk_srs.bin"],
  ])("%s has the expected powers", async (file, name) => {
    const { bytes } = await run(`convert ${file} - --to kzg.CommitterKey`);
    expect(sha256Hex(bytes)).toBe(expected(name).compressedCommitterKeySha256);
  });

  it.each([
    ["verify evm/t_proof.json -k evm/t_verification_key.json -i evm/t_public.json", 0, "is true"],
    ["verify made/calldata.txt -k evm/t_verification_key.json", 0, "is true"],
    ["verify made/fullprove.json -k evm/t_verification_key.json", 0, "is true"],
    ["verify made/false_proof.json -k evm/t_verification_key.json -i evm/t_public.json", 1, "is false"],
    ["verify r1cs/compat_circuit2.r1cs --witness r1cs/compat_witness.wtns", 0, "satisfies"],
    ["inspect r1cs/compat_circuit2.r1cs", 0, /Constraints: usize +131\n.* 387\n.* 257\n.* 3\n/],
    ["inspect semaphore/verification-keys.json --index 19", 0, "5 items"],
    ["inspect made/gnark_generator.hex --from gnark", 0, "generator"],
    ["inspect gnark-points/g1.point", 0, /3,000 items\n.*generator\n.*\(153976…927,/],
    ["diff zokrates/pr_proving.key zokrates/pr_verification.key", 0, "the same groth16.VerifyingKey"],
    ["diff made/seal260.hex evm/garaga_proof_risc0.json", 0, "the same value"],
    ["diff made/seal260.hex made/seal256.hex", 0, "the same value"],
  ])("%s exits with %i", async (line, exit, words) => {
    const result = await run(line);
    expect([result.exit, result.out], result.err).toEqual([exit, expect.stringMatching(words)]);
  });
});
