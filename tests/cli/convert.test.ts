import { readdirSync, readFileSync } from "node:fs";
import { Packed, Vec } from "arkwire";
import { testRng } from "arkwire/algebra";
import { bn254 } from "arkwire/curves/bn254";
import { ProvingKey } from "arkwire/groth16";
import { CommitterKey, kzg10, UnivariateUniversalParams } from "arkwire/kzg";
import { describe, expect, it } from "vitest";
import { sha256Hex } from "../support/digests.js";
import { replaced } from "../support/points.js";
import { writePtau } from "../support/snarkjs-files.js";
import { vectorJson } from "../support/vectors.js";
import {
  bytesOf,
  converted,
  fails,
  flipped,
  hexOf,
  inEmptyFolders,
  rust,
  succeeds,
  writeFiles,
} from "./support.js";

inEmptyFolders();
const { G1, G2, Fr } = bn254;
const LAYOUTS = {
  "kzg.CommitterKey": [CommitterKey.of(bn254), rust.committerKey],
  "kzg.UnivariateUniversalParams": [UnivariateUniversalParams.of(bn254), rust.jellyfish],
  "kzg10.UniversalParams": [kzg10.UniversalParams.of(bn254), rust.kzg10],
};
const digestOf = (hex) => sha256Hex(bytesOf(hex));

describe("modes and formats", () => {
  it("writes Rust's bytes in the other mode, and keeps the mode by default", async () => {
    expect(await converted(rust.proof, "--to-mode", "uncompressed")).toBe(hexOf(rust.uncompressedProof));
    expect(await converted(rust.uncompressedProof, "--to-mode", "compressed")).toBe(hexOf(rust.proof));
    expect(await converted(rust.uncompressedProof)).toBe(hexOf(rust.uncompressedProof));
    expect(digestOf(await converted(rust.kzg10, "--to-mode", "uncompressed"))).toBe(
      rust.uncompressedKzg10Hash,
    );
  });

  it.each(["bls12_381.G2", "ed_on_bls12_381.G"])("reads and writes arkworks 0.3's Vec<%s>", async (name) => {
    const [{ compressed, uncompressed }] = vectorJson("core-03", "types.json")[`Vec<${name}>`];
    const type = ["--type", `Vec<${name}>`];
    const current = await converted(bytesOf(compressed), ...type, "--format", "0.3");
    expect(current).not.toBe(compressed);
    expect(
      await converted(bytesOf(current), ...type, "--to-format", "0.3", "--to-mode", "uncompressed"),
    ).toBe(uncompressed);
  });

  it.each(["hex", "base64"])("writes %s, whatever the sizes of the chunks", async (encoding) => {
    const file = Vec(Fr).serializeCompressed(Array.from({ length: 20_000 }, (_, i) => BigInt(i) ** 9n));
    const { out } = await succeeds(`convert - - -t Vec<Fr> -c bn254 --to-encoding ${encoding}`, {
      stdin: file,
    });
    expect(out === `${Buffer.from(file).toString(encoding)}\n`).toBe(true);
  });
});

describe("reference strings", () => {
  const pairs = Object.keys(LAYOUTS).flatMap((from) =>
    Object.keys(LAYOUTS)
      .filter((to) => to !== from)
      .map((to) => [from, to]),
  );

  it.each(pairs)("turns %s into %s as fromSrs does", async (from, to) => {
    const [[From, stdin], [To]] = [LAYOUTS[from], LAYOUTS[to]];
    const { bytes, err } = await succeeds(`convert - - --to ${to}`, { stdin });
    expect(hexOf(bytes)).toBe(hexOf(To.fromSrs(From.deserializeCompressed(stdin)).serializeCompressed()));
    expect(err.match(/no place for \w+/g)?.length).toBe(from.startsWith("kzg10") ? 2 : undefined);
  });

  it("warns of the powers in G2 that kzg10 has no room for", async () => {
    const stdin = CommitterKey.of(bn254).create(3, 2, testRng()).serializeCompressed();
    const said = async (to) => (await succeeds(`convert - - --to ${to}`, { stdin })).err;
    expect(await said("kzg10.UniversalParams")).toContain("room for 2 of the 3 powers in G2");
    expect(await said("kzg10.UniversalParams --g2-degree 1")).toBe("");
    expect(await said("kzg.UnivariateUniversalParams")).toBe("");
  });

  it("trims to what a smaller setup with the same secret gives", async () => {
    const setups = [
      (degree, g2) => CommitterKey.of(bn254).create(degree, g2, testRng()),
      (degree, g2) =>
        UnivariateUniversalParams.of(bn254).genSrsForTestingWithVerifierDegree(degree, g2, testRng()),
      (degree) => kzg10.UniversalParams.of(bn254).setupForTesting(degree, true, testRng()),
    ];
    for (const setup of setups) {
      const bytes = (...degrees) => setup(...degrees).serializeUncompressed();
      const file = bytes(9, 6);
      expect(await converted(file, "--degree", "2^2")).toBe(hexOf(bytes(4, 4)));
      expect(await converted(file, "--degree", "8", "--g2-degree", "1")).toBe(hexOf(bytes(8, 1)));
      expect(await converted(file, "--degree", "9")).toBe(hexOf(file));
    }
  });

  it("checks the powers of a .ptau, as far as it takes them", async () => {
    const key = CommitterKey.of(bn254).create(14, 7, testRng());
    const stdin = writePtau(bn254, replaced(G1, key.powersOfG, [9, G1.generator]), key.powersOfG2);
    await fails("convert - out.bin", 3, "the powers check failed", { stdin });
    expect(readdirSync(".")).toEqual([]);
    await fails("convert - -", 3, "expected 2 powers", {
      stdin: writePtau(bn254, [G1.generator], [G2.generator]),
    });
    const start = CommitterKey.of(bn254).fromSrs({ ...key, powersOfG: key.powersOfG.slice(0, 9) });
    expect(await converted(stdin, "--degree", "8")).toBe(hexOf(start.serializeCompressed()));
  });

  it("gives offsets in the input after a change of layout", async () => {
    const file = CommitterKey.of(bn254).create(20, 10, testRng()).serializeUncompressed();
    const at = 8 + 21 * 64 + 8 + 6 * 128;
    await fails("convert - out.bin --degree 8 --to UnivariateUniversalParams", 3, `[6], byte ${at})`, {
      stdin: flipped(file, at),
    });
  });
});

describe("Groth16", () => {
  it("takes a key out of a larger one", async () => {
    const { vk } = ProvingKey.of(bn254).deserializeCompressed(rust.provingKey);
    expect(await converted(rust.provingKey, "--to", "groth16::VerifyingKey")).toBe(
      hexOf(vk.serializeCompressed()),
    );
  });

  it("takes a proof and public signals to snarkjs and back", async () => {
    const json = bytesOf(await converted(rust.proof, "--to", "snarkjs"));
    expect(JSON.parse(json)).toMatchObject({ protocol: "groth16", curve: "bn128" });
    expect(await converted(json)).toBe(hexOf(rust.proof));
    const signals = Vec(Fr).serializeCompressed([3n, 35n]);
    expect(await converted('["3", "35"]', "-c", "bn254")).toBe(hexOf(signals));
    expect(
      JSON.parse(bytesOf(await converted(signals, "-t", "Vec<Fr>", "-c", "bn254", "--to", "snarkjs"))),
    ).toEqual(["3", "35"]);
    expect(await converted('["3", "35"]')).toBe(hexOf(signals));
    await fails("convert - - -c bls12_381", 3, "is on bn254, not on bls12_381", { stdin: json });
    await fails("convert - - -t ProvingKey", 2, "Leave out --type", { stdin: json });
  });
});

describe("mistakes", () => {
  const lonely = CommitterKey.of(bn254).fromSrs({
    powersOfG: Packed(G1).from(Array(9).fill(G1.generator)),
    powersOfG2: [G2.generator],
  });

  it.each([
    ["out.bin --degree 13", "--degree 13 needs 14 powers, but the input has 13", rust.committerKey],
    ["out.bin --g2-degree 2", "--g2-degree 2 needs 3 powers, but the input has 2", rust.kzg10],
    ["out.bin --degree 0", "at least 1", rust.committerKey],
    ["out.bin --degree 4", "only a KZG reference string has a degree", rust.proof],
    ["out.bin --to compressed", "use --to-mode", rust.proof],
    ["out.bin --to CommitterKey", "It can become groth16.VerifyingKey.", rust.provingKey],
    ["out.bin --to kzg10.UniversalParams", "needs two powers in G2", lonely.serializeCompressed()],
    ...["halo2", "noir", "barretenberg"].map((to) => [
      `out.bin --to ${to}`,
      "but the input has 9 and 1",
      lonely.serializeCompressed(),
    ]),
    ["out.json", "Pass --to snarkjs", rust.proof],
    ["out.json --to snarkjs", "but not for kzg.CommitterKey", rust.committerKey],
    ["out.json --to snarkjs --to-mode compressed", "has no --to-mode", rust.proof],
    [
      "out.json --to snarkjs",
      "only bn254 and bls12_381",
      bytesOf(vectorJson("groth16", "bls12_377.json")[0].proof),
    ],
  ])("convert - %s: %s", async (args, message, stdin) => {
    await fails(`convert - ${args}`, 2, message, { stdin });
    expect(readdirSync(".")).toEqual([]);
  });
});

describe("the output file", () => {
  it("stays whole if the input turns out to be invalid, unless --unchecked", async () => {
    const key = CommitterKey.of(bn254).create(3000, 1, testRng()).serializeUncompressed();
    writeFiles({ "bad.bin": flipped(key, 8 + 64 * 2990), "out.bin": "old" });
    await fails("convert bad.bin out.bin", 3, /^arkwire: bad.bin: .*powersOfG\[2990\]/);
    expect([readdirSync("."), readFileSync("out.bin", "utf8")]).toEqual([["bad.bin", "out.bin"], "old"]);
    await succeeds("convert bad.bin out.bin --unchecked");
    expect(readFileSync("out.bin").length).toBe(key.length);
  });

  it("can be the input", async () => {
    writeFiles({ "proof.bin": rust.proof });
    await succeeds("convert proof.bin proof.bin --to-mode uncompressed");
    expect(readFileSync("proof.bin")).toEqual(rust.uncompressedProof);
  });

  it("is named in its own errors", () =>
    fails("convert - none/out.bin", 5, "arkwire: none/out.bin: no such file or directory\n", {
      stdin: rust.proof,
    }));
});
