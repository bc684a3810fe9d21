import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { fromEthereumSetup, fromPtau } from "arkwire/formats";
import { kzg10 } from "arkwire/kzg";
import { expect, it } from "vitest";
import { corpusBytes, corpusJson, corpusPath, describeCorpus } from "../support/corpus.js";
import { sha256Hex } from "../support/digests.js";
import { bytesOf, converted, hexOf, inspectJson, succeeds, summaryOf } from "./support.js";

describeCorpus("inspect, with no type,", () => {
  it.each([
    ["ark-vrf/bls12-381-srs-2-11-uncompressed-zcash.bin", "kzg.CommitterKey bls12_381 uncompressed"],
    ["jam-srs/zcash-srs-2-11-compressed.bin", "kzg.CommitterKey bls12_381 compressed"],
    ["ark-srs/kzg10-aztec20-srs-1024.bin", "kzg10.UniversalParams bn254 uncompressed"],
    ["zerokit/height20_compressed.arkzkey", "groth16.ArkZkey bn254 compressed"],
    ["zerokit/height20_vk.arkvkey", "groth16.VerifyingKey bn254 uncompressed"],
    ["penumbra/spend_vk.param", "groth16.VerifyingKey bls12_377 uncompressed"],
    ["zerokit/height20_vk.json", "groth16.VerifyingKey bn254 snarkjs JSON"],
    ["zerokit/height20.zkey", "groth16.ArkZkey bn254 zkey"],
    ["ptau/ppot_0080_01.ptau", "kzg.CommitterKey bn254 ptau"],
    ["c-kzg/trusted_setup.txt", "kzg.CommitterKey bls12_381 Ethereum setup"],
  ])("%s is %s", async (name, expected) => {
    const { out } = await succeeds(["inspect", "--json", corpusPath(name)]);
    expect(JSON.parse(out).fits.map(summaryOf)).toEqual([expected]);
  });

  it("has the offsets and values that the files' authors state", async () => {
    const key = await inspectJson([], corpusPath("zerokit/height20_compressed.arkzkey"));
    const [provingKey, ...rest] = key.tree.children;
    expect([provingKey.children[0].size, provingKey.size]).toEqual([424, 1197520]);
    expect(rest.map(({ value, length }) => value ?? length)).toEqual([
      6, 5839, 5820, 9658, 13282, 0, 5820, 5820, 0,
    ]);
    const [powers] = (await inspectJson([], corpusPath("ark-srs/kzg10-aztec20-srs-1024.bin"))).tree.children;
    expect(powers.children[0].value).toEqual({ x: "1", y: "2" });
    expect(powers.children[1].value.x).toBe(
      "20449530420899268687302952649477614135834879920908224423340014304031627405049",
    );
  });
});

describeCorpus("convert", () => {
  it.each([
    [
      "ark-vrf/bls12-381-srs-2-11-uncompressed-zcash.bin",
      "compressed",
      "jam-srs/zcash-srs-2-11-compressed.bin",
    ],
    ["zerokit/height20.zkey", "compressed", "zerokit/height20_compressed.arkzkey"],
    ["zerokit/height20_vk.json", "uncompressed", "zerokit/height20_vk.arkvkey"],
  ])("%s, %s, is %s", async (from, mode, to) => {
    expect(sha256Hex(bytesOf(await converted(corpusBytes(from), "--to-mode", mode)))).toBe(
      sha256Hex(corpusBytes(to)),
    );
  });

  it("gives snarkjs' own verification key, from a key that holds it", async () => {
    const json = await converted(corpusBytes("zerokit/height20_compressed.arkzkey"), "--to", "snarkjs");
    expect(JSON.parse(bytesOf(json))).toEqual(corpusJson("zerokit/height20_vk.json"));
  });

  // tests/formats/ceremonies.rust.test.ts loads these same values in ark-poly-commit.
  it.each([
    ["c-kzg/trusted_setup.txt", bls12_381, (file) => fromEthereumSetup(file), "4095"],
    ["ptau/ppot_0080_01.ptau", bn254, (file) => fromPtau(bn254, file), "2"],
  ])("makes of %s what the library makes", async (name, curve, load, degree) => {
    const expected = kzg10.UniversalParams.of(curve).fromSrs(load(corpusBytes(name)));
    expect(await converted(corpusBytes(name), "--to", "kzg10.UniversalParams", "--degree", degree)).toBe(
      hexOf(expected.serializeCompressed()),
    );
  });
});

describeCorpus("verify", () => {
  it.each([
    ["ark-vrf/bls12-381-srs-2-11-uncompressed-zcash.bin", "6,145 elements of bls12_381.G1"],
    ["ark-srs/kzg10-aztec20-srs-1024.bin", "1,025 elements of bn254.G1"],
    ["ptau/ppot_0080_01.ptau", "3 elements of bn254.G1"],
  ])("%s passes", async (name, count) => {
    const { out } = await succeeds(["verify", corpusPath(name)]);
    expect(out).toMatch(new RegExp(`: valid .*${count}.*the powers check passed\n`, "s"));
  });
});
