// Each public file of another proving system is recognized with no options, and gives its expected value.
import { createHash } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import * as formats from "arkwire/formats";
import { Groth16, ProvingKey } from "arkwire/groth16";
import { kzg10 } from "arkwire/kzg";
import { ConstraintSystem } from "arkwire/r1cs";
import { expect, it } from "vitest";
import { inMemory } from "../../src/formats/bytes.js";
import { findFormat } from "../../src/formats/list.js";
import { sampleOf } from "../../src/formats/sample.js";
import { decodeHex } from "../../src/formats/text.js";
import { corpusBytes, corpusJson, corpusPath, describeCorpus } from "../support/corpus.js";

const seen = new Set();

function bytesOf(name) {
  seen.add(name);
  const bytes = corpusBytes(`foreign/${name}`);
  return name.endsWith(".hex") ? decodeHex(bytes) : bytes;
}

async function open(name, options) {
  const file = await sampleOf(inMemory(bytesOf(name)));
  const format = (await findFormat(file)) ?? (await findFormat(file, "resembles"));
  const curve = await format.curveOf(file);
  return {
    curve,
    value: await format.read(file, curve, { workers: 0, ...options }),
    inputs: await format.inputsOf?.(file, curve),
  };
}

const read = async (name, options) => (await open(name, options)).value;
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const MADE = ["bn254", "bls12_381"].flatMap((curve) => [`made/gnark/${curve}`, `made/gnark/${curve}.raw`]);

describeCorpus("other systems' files", () => {
  it.each([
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
    ["bellman/bellman_sprout", "bellman/zebra_sprout.vk"],
    ["bellman/bellman_plonkit_params.bin", "bellman/plonkit_params.bin"],
    ...MADE.map((stem) => [
      stem.replace(".raw", ""),
      `${stem}.vk`,
      `${stem}.proof`,
      `${stem.replace(".raw", "")}.pub`,
    ]),
  ])("have the values of %s: %s", async (name, keyName, proofName, inputsName) => {
    const expected = corpusJson(`foreign/${name}.expected.json`);
    const { curve, value: key } = await open(keyName);
    expect(formats.toSnarkjsVerificationKey(key)).toMatchObject(expected.verificationKey);
    if (!proofName) return;
    const { value: proof, inputs } = await open(proofName);
    expect(formats.toSnarkjsProof(proof)).toEqual(expected.proof);
    expect(Groth16.of(curve).verify(key, inputs ?? (await read(inputsName)).toArray(), proof)).toBe(true);
  });

  it("are refused by name with commitments, and as gnark's proving key", async () => {
    for (const curve of [bn254, bls12_381]) {
      const stem = `made/gnark/${curve.name}_commit`;
      for (const end of ["vk", "raw.vk", "proof", "raw.proof"])
        await expect(open(`${stem}.${end}`)).rejects.toThrow(/with commitments/);
      expect((await read(`${stem}.pub`)).toArray()).toEqual([49n]);
    }
    await expect(open("gnark/mopro_cubic.pk")).rejects.toThrow(
      /gnark's proving key, for a domain of 4 and 5 wires/,
    );
  });

  it("have ZoKrates' key in its proving key, which is arkworks 0.3's", async () => {
    const { vk } = ProvingKey.of(bn254).deserializeUncompressed(bytesOf("zokrates/pr_proving.key"), {
      format: "0.3",
      strict: true,
    });
    expect(vk.equals(await read("zokrates/pr_verification.key"))).toBe(true);
  });

  it("have gnark's points", async () => {
    const points = await read("gnark-points/g1.point");
    expect([points.length, points.at(1).x]).toEqual([
      3000,
      15397661830938158195220872607788450164522003659458108417904919983213308643927n,
    ]);
    for (const first of [points, await read("made/gnark_generator.hex")])
      expect(first.at(0).equals(bn254.G1.generator)).toBe(true);
  });

  it.each([
    ["bellman-crs/plonkit_setup_2_10.key", "bellman-crs/srs_plonkit"],
    ["halo2/mopro_plonk_srs.bin", "halo2/srs_halo2_mopro_plonk_srs.bin", formats.toHalo2Params],
    ["barretenberg/mopro_noir.srs", "barretenberg/srs_noir", formats.toNoirSrs],
  ])("have the powers of %s", async (name, expected, write) => {
    const srs = await read(name);
    expect(sha256(srs.serializeCompressed())).toBe(
      corpusJson(`foreign/${expected}.expected.json`).compressedCommitterKeySha256,
    );
    if (write) expect(sha256(write(bn254, srs))).toBe(sha256(bytesOf(name)));
  });

  it("have Noir's file come out of Aztec's ceremony in arkworks' layout", () => {
    const params = kzg10.UniversalParams.of(bn254).deserializeUncompressedUnchecked(
      corpusBytes("ark-srs/kzg10-aztec20-srs-1024.bin"),
    );
    const srs = { powersOfG: params.powersOfG.slice(0, 513), powersOfG2: params.powersOfG2 };
    expect(sha256(formats.toNoirSrs(bn254, srs))).toBe(sha256(bytesOf("barretenberg/mopro_noir.srs")));
  });

  it("have a circuit that its witness satisfies, and that can be set up and proved", async () => {
    expect(await read("r1cs/compat_circuit2.r1cs")).toMatchObject({
      ...{ numInstanceVariables: 2, numWitnessVariables: 130, numConstraints: 131 },
      ...{ aNumNonZero: 387, bNumNonZero: 257, cNumNonZero: 3 },
    });
    const r1cs = formats.fromR1cs(bn254, bytesOf("r1cs/compat_circuit2.r1cs"));
    const witness = (await read("r1cs/compat_witness.wtns")).toArray();
    expect(ConstraintSystem.synthesize(bn254.Fr, r1cs.withAssignment(witness)).isSatisfied()).toBe(true);
    const groth16 = Groth16.of(bn254);
    const { provingKey, verifyingKey } = groth16.setup(r1cs);
    expect(
      groth16.verify(verifyingKey, [witness[1]], groth16.proveWithMatrices(provingKey, r1cs, witness)),
    ).toBe(true);
  });

  it("have one proof in snarkjs' forms and as call data, and one seal in three", async () => {
    const [key, proof, signals] = await Promise.all(
      ["verification_key", "proof", "public"].map((name) => read(`evm/t_${name}.json`)),
    );
    for (const name of ["made/calldata.txt", "made/fullprove.json"]) {
      const { value, inputs } = await open(name);
      expect([value.equals(proof), inputs]).toEqual([true, signals.toArray()]);
    }
    const verify = (each) => Groth16.of(bn254).verify(key, signals.toArray(), each);
    expect([proof, await read("made/false_proof.json")].map(verify)).toEqual([true, false]);
    for (const name of ["evm/garaga_proof_risc0.json", "made/seal260.hex", "made/seal256.hex"]) {
      expect(formats.toEvmProof(await read(name))).toEqual(bytesOf("made/seal256.hex"));
    }
  });

  it("have Semaphore's keys", async () => {
    const name = "semaphore/verification-keys.json";
    await expect(open(name)).rejects.toThrow(/has 32 keys/);
    const { vk_delta_2, IC } = corpusJson(`foreign/${name}`);
    expect(formats.toSnarkjsVerificationKey(await read(name, { index: 19 }))).toMatchObject({
      vk_delta_2: vk_delta_2[19],
      IC: IC[19],
      nPublic: 4,
    });
  });

  it("were all read above", () => {
    const names = readdirSync(corpusPath("foreign"), { recursive: true }).filter(
      (name) => statSync(corpusPath(`foreign/${name}`)).isFile() && !/expected\.json$|\.md$/.test(name),
    );
    expect(names.filter((name) => !seen.has(name))).toEqual([]);
  });
});
