import { bytes, FixedArray, string, Tuple, u8, u16, Vec } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { ed_on_bls12_381 } from "arkwire/curves/ed_on_bls12_381";
import { CommitterKey } from "arkwire/kzg";
import { describe, expect, it } from "vitest";
import { vectorBytes, vectorJson } from "../support/vectors.js";
import { arkwire, bytesOf, fails, flipped, inspectJson, rust, succeeds, summaryOf } from "./support.js";

const fitsOf = async (stdin, ...args) => (await inspectJson(stdin, ...args)).fits.map(summaryOf);

describe("detection", () => {
  it.each([
    ["kzg.CommitterKey bn254 compressed", rust.committerKey],
    ["kzg.UnivariateUniversalParams bn254 compressed", rust.jellyfish],
    ["kzg10.UniversalParams bn254 compressed", rust.kzg10],
    ["groth16.Proof bn254 uncompressed", rust.uncompressedProof],
    ["groth16.ProvingKey bn254 compressed", rust.provingKey],
    [
      "snarkpack.ProverSRS bls12_381 uncompressed",
      vectorBytes("snarkpack", "bls12_381/prover-srs.uncompressed.bin"),
    ],
    ["snarkpack.GenericSRS bn254 compressed", vectorBytes("snarkpack", "bn254/generic-srs.compressed.bin")],
  ])("finds Rust's %s", async (expected, file) => expect(await fitsOf(file)).toEqual([expected]));

  it("lists all that fit, and no command picks one", async () => {
    const stdin = rust.streamingVerifierKey;
    expect(await inspectJson(stdin)).toEqual({
      file: "standard input",
      fits: ["kzg.CommitterKey", "kzg.VerifierKey"].map((type) => ({
        type,
        curve: "bn254",
        mode: "compressed",
        format: "0.4",
        encoding: "binary",
      })),
    });
    const { exit, out } = await arkwire("inspect", { stdin });
    expect(exit).toBe(4);
    for (const line of out.trim().split("\n").slice(1)) await succeeds(`verify ${line.trim()}`, { stdin });
    await fails("verify", 4, "can be read in 2 ways", { stdin });
    expect((await fails("convert - -", 4, "can be read in 2 ways", { stdin })).out).toBe("");
  });

  it("lists every curve that fits a named type, and only those", async () => {
    const file = Vec(bls12_381.Fr).serializeCompressed([bls12_381.Fr.modulus - 1n]);
    const fits = await fitsOf(file, "-t", "Vec<Fr>");
    expect(fits).toEqual(expect.arrayContaining(["Vec<Fr> bls12_381 either", "Vec<Fr> secp256k1 either"]));
    expect(fits).not.toContain("Vec<Fr> bn254 either");
  });

  it("tells layouts apart by their invariants in a small file", async () => {
    const { G1 } = bn254;
    const pair = (a, b) =>
      Tuple(Vec(G1), Vec(G1)).serializeCompressed([a, b].map((n) => Array(n).fill(G1.generator)));
    expect(await fitsOf(pair(600, 600), "-c", "bn254")).toEqual([
      "kzg10.Powers bn254 compressed",
      "snarkpack.WKey bn254 compressed",
    ]);
    expect(await fitsOf(pair(600, 2), "-c", "bn254")).toEqual(["kzg10.Powers bn254 compressed"]);
    const scalars = bytesOf(vectorJson("kzg", "bn254.json").kzg10.polynomial);
    const withCount = (count) =>
      Buffer.concat([scalars.subarray(0, 8 + 4 * 32), Buffer.alloc(8).fill(count, 0, 1)]).fill(4, 0, 1);
    expect(await fitsOf(withCount(2), "-c", "bn254")).toEqual([
      "poly.DenseMultilinearExtension bn254 either",
    ]);
  });

  it("finds format 0.3 only where no type is named, and else suggests it", async () => {
    const Key = CommitterKey.of(bls12_381);
    const stdin = Key.create(3, 1).serializeCompressed({ format: "0.3" });
    expect((await inspectJson(stdin)).fits).toMatchObject([
      { type: "kzg.CommitterKey", curve: "bls12_381", format: "0.3" },
    ]);
    await fails("verify -t CommitterKey -c bls12_381", 3, "try --format 0.3", { stdin });
    await succeeds("verify -t CommitterKey --format 0.2", { stdin });
  });

  it("says which options ruled a file's layout out", () =>
    fails("verify -c bn254 -m uncompressed", 4, "or try without --curve and --mode.", {
      stdin: rust.committerKey,
    }));

  it("names the closest layout for a damaged file, without taking it", async () => {
    const closest =
      /fits no known layout\nIt comes closest to:\n {2}--type groth16.ProvingKey --curve bn254 --mode compressed\n/;
    const { err } = await fails("verify", 4, closest, { stdin: flipped(rust.provingKey, 40) });
    expect(err).toContain("(at vk.betaG2, byte 32)");
    await fails(
      "inspect -c bn254",
      4,
      /^.*\(300 bytes\) is cut short\nIt starts like --type kzg.CommitterKey --curve bn254.*\n.*count of 13 items.*\n$/,
      {
        stdin: rust.committerKey.subarray(0, 300),
      },
    );
    await fails("inspect -c bn254", 4, /groth16.Proof.*found 1 more bytes/s, { stdin: [rust.proof, "\n"] });
    expect(
      (await fails("inspect -c bn254", 4, "Name its type", { stdin: Buffer.alloc(777, 0xfe) })).err,
    ).not.toContain("closest");
    await fails("inspect", 3, "the input is empty");
  });
});

describe("the tree", () => {
  it("has offsets, sizes and short values, and skips the middle of lists", async () => {
    const { G, Fr } = ed_on_bls12_381;
    const type = Tuple(Vec(string), FixedArray(G, 2), Fr, bytes);
    const stdin = type.serializeCompressed([
      ["a", "b", "c", "d", "é".repeat(70)],
      [G.identity, G.generator],
      Fr.modulus - 1n,
      Uint8Array.of(1, 255),
    ]);
    const { out } = await succeeds(
      ["inspect", "-c", "jubjub", "-t", "{ s: Vec<String>, p: [G; 2], x: Fr, b: Vec<u8> }"],
      { stdin },
    );
    expect(out.split("\n").slice(1)).toEqual([
      "offset  size  field             value",
      "     0   298  { s, p, x, b }",
      "     0   192    s: Vec<String>  5 items",
      '     8     9      [0]: String   "a"',
      '    17     9      [1]: String   "b"',
      "                  … 2 more",
      `    44   148      [4]: String   "${"é".repeat(44)}…${"é".repeat(12)}"`,
      "   192    64    p: [G; 2]       2 items",
      "   192    32      [0]: G        identity",
      "   224    32      [1]: G        generator",
      "   256    32    x: Fr           655448439689…254198",
      "   288    10    b: Vec<u8>      0x01ff",
      "",
    ]);
  });

  it("reads the same values wherever they lie in its window", async () => {
    const rows = Array.from({ length: 700 }, (_, i) => ["x".repeat(i % 50 === 0 ? 9000 + i : i % 7), i]);
    const { tree } = await inspectJson(
      Vec(Tuple(string, u16)).serializeCompressed(rows),
      "-t",
      "Vec<(String, u16)>",
      "--items",
      "all",
    );
    expect(tree.children.map(({ children }) => children.map(({ value }) => value))).toEqual(rows);
  });

  it("shows a long string of bytes as a list", async () => {
    const { tree } = await inspectJson(
      Vec(u8).serializeCompressed(Array(5000).fill(7)),
      "-t",
      "Vec<u8>",
      "-n",
      "0",
    );
    expect(tree).toMatchObject({ length: 5000, children: [{ name: "[4999]", offset: 5007, value: 7 }] });
  });

  it("marks a bad point and goes on, and stops at a broken structure", async () => {
    const bad = await fails("inspect -t groth16.Proof", 3, "(at b, byte 64)", {
      stdin: flipped(rust.uncompressedProof, 70),
    });
    expect(bad.out).toMatch(/b: G2 +INVALID: NotOnCurve\n.*c: G1 +\(\d/);
    const cut = await fails("inspect -t groth16.Proof -c bn254 -m compressed", 3, "(at c, byte 96)", {
      stdin: rust.proof.subarray(0, 100),
    });
    expect(cut.out).toMatch(/32 +64 +b: G2 .*\n +96 +\? +c: G1\n$/);
  });

  it("is not misled by counts", async () => {
    const stdin = Buffer.alloc(24, 0xff);
    await fails("inspect -t Vec<Vec<u16>> -m compressed", 3, "count of 18446744073709551615", { stdin });
    await fails("inspect -t Vec<()> -m compressed", 3, /take no bytes/, { stdin });
  });
});
