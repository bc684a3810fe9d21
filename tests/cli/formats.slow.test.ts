// Other systems' formats in `convert` and `diff`, and what the command says of a file that it cannot take as it is.
import { readdirSync, readFileSync } from "node:fs";
import { Vec } from "arkwire";
import { bn254 } from "arkwire/curves/bn254";
import { toBarretenbergCrs } from "arkwire/formats";
import { Groth16, ProvingKey } from "arkwire/groth16";
import { describe, expect, it } from "vitest";
import { inMemory } from "../../src/formats/bytes.js";
import { offersOf } from "../../src/inspect/convert/targets.js";
import { identify } from "../../src/inspect/detect/identify.js";
import { callData, ceremonySample } from "../formats/files.js";
import { sha256Hex } from "../support/digests.js";
import { vectorBytes, vectorJson } from "../support/vectors.js";
import {
  arkwire,
  bytesOf,
  converted,
  fails,
  hexOf,
  inEmptyFolders,
  rust,
  succeeds,
  writeFiles,
} from "./support.js";

inEmptyFolders();

const gnark = (name) => vectorBytes("gnark", name);
const provingKey = ProvingKey.of(bn254).deserializeCompressed(rust.provingKey);
const srs = ceremonySample(bn254, 8);

describe("convert --to", () => {
  it.each([
    [
      "a key",
      provingKey.vk.serializeCompressed(),
      "groth16.PreparedVerifyingKey snarkjs bellman gnark evm sui solana",
    ],
    ["a proof", rust.proof, "snarkjs gnark evm sui solana"],
    [
      "an SRS",
      srs.serializeCompressed(),
      "kzg.UnivariateUniversalParams kzg10.UniversalParams halo2 noir barretenberg",
    ],
  ])("takes all that %s is offered, and what it writes reads the same", async (_name, input, expected) => {
    const offers = await offersOf(await identify("input", inMemory(input), {}));
    expect(offers.map(({ to }) => to).join(" ")).toBe(expected);
    writeFiles({ input });
    const type = expected.includes("halo2")
      ? ["--to", "kzg.CommitterKey"]
      : expected.includes("Key")
        ? ["--to", "groth16.VerifyingKey"]
        : [];
    for (const { to, format, modes = [undefined] } of offers) {
      for (const mode of modes) {
        await succeeds([
          "convert",
          "input",
          `${to}.out`,
          "-c",
          "bn254",
          "--to",
          to,
          ...(mode ? ["--to-mode", mode] : []),
        ]);
        if (format?.refusalOf) continue;
        const from = format && !format.recognize ? ["--from", to] : [];
        const { bytes } = await succeeds(["convert", `${to}.out`, "-", "-c", "bn254", ...type, ...from]);
        expect(hexOf(bytes), `${to} ${mode}`).toBe(hexOf(input));
      }
    }
  });

  it("writes gnark's own bytes", async () => {
    for (const [from, to, ...flags] of [
      ["bn254.proof", "bn254.raw.proof", "--to-mode", "uncompressed"],
      ["bls12_381.proof.json", "bls12_381.proof"],
      ["bn254.witness", "bn254.public"],
    ])
      expect(await converted(gnark(from), "--to", "gnark", ...flags)).toBe(hexOf(gnark(to)));
  });

  it("writes Rust's prepared key, for the version that is named", async () => {
    const prepared = (...flags) =>
      converted(rust.provingKey, "--to", "groth16.PreparedVerifyingKey", ...flags);
    expect(sha256Hex(bytesOf(await prepared()))).toBe(vectorJson("groth16", "bn254.json")[0].preparedHash);
    const old = Groth16.of(bn254).prepareVerifyingKey(provingKey.vk, { version: "0.4" });
    expect(await prepared("--to-format", "0.4")).toBe(hexOf(old.serializeCompressed()));
  });

  it("finds a second file, writes one, and says when it is missing", async () => {
    const { g1, g2 } = toBarretenbergCrs(bn254, srs);
    writeFiles({ "g1.dat": g1 });
    await fails("convert g1.dat out --to kzg.CommitterKey", 2, "g2.dat beside g1.dat has the point in G2");
    writeFiles({ "g2.dat": g2 });
    const { err } = await succeeds("convert g1.dat small_g1.dat --to barretenberg --degree 3");
    expect(err).toMatch(/small_g1.dat: .*256 bytes\nsmall_g2.dat: .*128 bytes\n$/);
    expect(hexOf(readFileSync("small_g2.dat"))).toBe(hexOf(g2));
    expect((await arkwire("diff g1.dat small_g1.dat")).out).toContain("first differ at powersOfG");
  });

  it("says that a proof's inputs are left out, and writes them apart", async () => {
    const stdin = callData({
      proof: { a: bn254.G1.generator, b: bn254.G2.generator, c: bn254.G1.generator },
      inputs: [3n, 4n],
    });
    expect((await succeeds("convert - - --to gnark", { stdin })).err).toContain("without its public inputs");
    expect(await converted(stdin, "--to", "Vec<Fr>")).toBe(
      hexOf(Vec(bn254.Fr).serializeCompressed([3n, 4n])),
    );
    const inputs = bytesOf(await converted(stdin, "--to", "Vec<Fr>"));
    expect(await converted(inputs, "--to", "evm")).toBe(
      ["3", "4"].map((digit) => digit.padStart(64, "0")).join(""),
    );
  });

  it.each([
    ["out --to zokrates", "can be read, but not written", rust.proof],
    ["out --to halo2", "--to takes snarkjs, gnark, evm, sui or solana", rust.proof],
    ["out --to evm --to-mode compressed", "has no --to-mode", rust.proof],
    ["out --to sui --to-encoding hex", "has no --to-encoding", rust.provingKey],
    ["out.json --to gnark", "would hold binary data", rust.proof],
    ["out --to Vec<Fr>", "has no public inputs", rust.proof],
    ["- --to barretenberg", "needs a second file", rust.committerKey],
  ])("convert - %s: %s", async (args, message, stdin) => {
    await fails(`convert - ${args} -c bn254`, 2, message, { stdin });
    expect(readdirSync(".")).toEqual([]);
  });
});

it("compares the part that two keys share", async () => {
  writeFiles({ pk: rust.provingKey, other: gnark("bn254.vk") });
  await succeeds("convert pk vk --to gnark");
  expect((await succeeds("diff pk vk")).out).toMatch(/^The files hold the same groth16.VerifyingKey/);
  const { exit, out } = await arkwire("diff other pk");
  expect([exit, out]).toEqual([1, expect.stringMatching(/^The files first differ at alphaG1 of their/)]);
});

describe("messages", () => {
  it("name format 0.3 if only it writes the bytes", async () => {
    const stdin = provingKey.serializeUncompressed({ format: "0.3" });
    for (const flags of ["", " -t ProvingKey -c bn254 -m uncompressed"])
      expect((await succeeds(`verify --strict${flags}`, { stdin })).out).toMatch(
        /^.*uncompressed, format 0.3\n/,
      );
    await fails("verify --strict --format 0.4", 3, "the one encoding", { stdin });
    expect((await succeeds("convert - -", { stdin })).err).toContain("--to-format 0.3 keeps");
    expect(await converted(stdin, "--to-format", "0.3")).toBe(hexOf(stdin));
    expect((await succeeds("verify", { stdin: provingKey.serializeUncompressed() })).out).not.toContain(
      "0.3",
    );
  });

  it.each([
    ["", 4],
    [" -t ProvingKey", 3],
    [" -t ProvingKey -m compressed", 3],
  ])("name the curve, with -c%s", (flags, exit) =>
    fails(`verify -c bls12_381${flags}`, exit, /^.* is on bn254, not on bls12_381\n/, {
      stdin: rust.provingKey,
    }),
  );

  it.each([
    ["a key", rust.provingKey.subarray(0, 700)],
    ["a proof", rust.proof.subarray(0, 100)],
    ["gnark's key", gnark("bn254.vk").subarray(0, 300)],
  ])("say first that %s is cut short", async (_name, stdin) => {
    const { err } = await arkwire("verify", { stdin });
    expect(err).toMatch(/^.*is cut short.*\n(.*\n){0,2}$/);
  });

  it("guess no type for what is known to be something else", () =>
    fails("verify", 4, /fits no known layout\nIt looks like a gzip archive.\n$/, {
      stdin: [Uint8Array.of(0x1f, 0x8b, 0x08), rust.proof],
    }));

  it("never take gnark's points for arkworks' in silence", async () => {
    const points = Buffer.from(gnark("points.g1"));
    let mistakable = 0;
    for (const size of [32, 64]) {
      for (let at = 0; at + size <= points.length; at += 32) {
        const stdin = points.subarray(at, at + size);
        const { exit, out } = await arkwire("inspect -c bn254", { stdin });
        expect(out).toMatch(exit === 0 ? /gnark points/ : /^.*\n {2}--from gnark/);
        if (size > 32 || !out.includes("--type G1")) continue;
        mistakable++;
        expect((await succeeds("convert - - -t G1 -c bn254", { stdin })).err).toContain("--from gnark");
      }
    }
    expect(mistakable).toBeGreaterThan(0);
  });
});
