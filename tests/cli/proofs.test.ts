// `verify --key` and `verify --witness`, mostly on a key and a proof that gnark made.
import { Packed, Vec } from "arkwire";
import { bn254 } from "arkwire/curves/bn254";
import * as formats from "arkwire/formats";
import { Groth16, Proof, VerifyingKey } from "arkwire/groth16";
import { describe, expect, it } from "vitest";
import { callData, writeR1cs } from "../formats/files.js";
import { writeWtns } from "../support/snarkjs-files.js";
import { vectorBytes } from "../support/vectors.js";
import { arkwire, fails, flipped, hexOf, inEmptyFolders, rust, succeeds, writeFiles } from "./support.js";

inEmptyFolders();

const { Fr, G1, G2 } = bn254;
const gnark = (name) => vectorBytes("gnark", name);
const vk = formats.fromGnarkVerifyingKey(bn254, gnark("bn254.vk"));
const proof = formats.fromGnarkProof(bn254, gnark("bn254.proof"));
const inputs = [49n, 8n, Fr.modulus - 1n, 5n];

const json = (value) => JSON.stringify(value, (_, each) => (typeof each === "bigint" ? String(each) : each));
const words = (values) =>
  Buffer.from(values.map((each) => each.toString(16).padStart(64, "0")).join(""), "hex");
const reversed = (value) => BigInt(`0x${words([value]).reverse().toString("hex")}`);
const changed = (changes) => Proof.of(bn254).from({ ...proof, ...changes });
const TRUE = { proof: gnark("bn254.proof"), key: gnark("bn254.vk"), inputs: json(inputs) };

/** The exit code and all output of a check in which some files differ from the true ones. */
async function check(files, ...args) {
  const all = { ...TRUE, ...files };
  writeFiles({ ...all, inputs: all.inputs ?? "" });
  const flags = all.inputs === null ? [] : ["--inputs", "inputs"];
  const { exit, out, err } = await arkwire(["verify", "proof", "--key", "key", ...flags, ...args]);
  return `${exit}: ${err}${out}`;
}

describe("a true proof passes with", () => {
  it.each([
    ["gnark's raw proof", { proof: gnark("bn254.raw.proof") }],
    [
      "gnark's JSON",
      { proof: gnark("bn254.proof.json"), key: gnark("bn254.vk.json"), inputs: gnark("bn254.public.json") },
    ],
    [
      "BLS12-381",
      { proof: gnark("bls12_381.proof"), key: gnark("bls12_381.raw.vk"), inputs: gnark("bls12_381.public") },
    ],
    ["arkworks' bytes", { proof: proof.serializeCompressed(), key: vk.serializeUncompressed() }],
    ["format 0.3", { proof: proof.serializeUncompressed({ format: "0.3" }) }],
    [
      "hex and base64",
      {
        proof: `0x${hexOf(formats.toEvmProof(proof))}`,
        key: Buffer.from(vk.serializeCompressed()).toString("base64"),
      },
    ],
    ["a prepared key", { key: Groth16.of(bn254).prepareVerifyingKey(vk).serializeCompressed() }],
    ["call data", { proof: callData({ proof, inputs }), inputs: null }],
    [
      "inputs in the proof's JSON",
      { proof: json({ proof: formats.toSnarkjsProof(proof), publicSignals: inputs }), inputs: null },
    ],
    ["inputs in another proof's file", { inputs: callData({ proof, inputs }) }],
    ["gnark's whole witness", { inputs: gnark("bn254.witness") }],
    ["gnark's witness in hex", { inputs: hexOf(gnark("bn254.public")) }],
    ["a .wtns", { inputs: writeWtns(bn254, [1n, ...inputs, 7n]) }],
    ["Vec<Fr>", { inputs: Vec(Fr).serializeCompressed(inputs) }],
    ["Vec<Fr> as Rust prints its bytes", { inputs: `[${Vec(Fr).serializeCompressed(inputs).join(", ")}]` }],
    ["the EVM's words", { proof: proof.serializeCompressed(), inputs: words(inputs) }],
    ["Sui's inputs in hex", { inputs: hexOf(formats.toSuiInputs(bn254, inputs)) }],
    ["bare numbers in JSON", { inputs: `[${inputs.join(", ")}]` }],
    ["a number a line", { inputs: `\ufeff${inputs.join("\r\n")}\r\n` }],
    ["numbers in hex", { inputs: inputs.map((each) => `0x${each.toString(16)}`).join(",") }],
  ])("%s", async (_name, files) => expect(await check(files)).toMatch(/^0: proof: the proof is true\n/));

  it("its own key among several", async () => {
    const keys = [G2.generator.neg(), vk.deltaG2].map((deltaG2) =>
      formats.toSnarkjsVerificationKey(VerifyingKey.of(bn254).from({ ...vk, deltaG2 })),
    );
    const key = json({
      ...keys[0],
      vk_delta_2: keys.map((each) => each.vk_delta_2),
      IC: keys.map(({ IC }) => IC),
    });
    expect(await check({ key })).toMatch(/^0: .*\(key, --index 1\)/s);
    expect(await check({ key }, "--index", "0")).toMatch(/^1: /);
    expect(await check({ key }, "--index", "2")).toMatch(/^2: .*no 2/);
    await fails("inspect key", 4, /key: the file has 2 keys.*--index, from 0 to 1/);
  });

  it("the system named, if that negates A", async () => {
    const files = { proof: formats.toSolanaProof(proof) };
    expect(await check(files, "--from", "solana")).toMatch(/^0: /);
    expect(await check(files)).toMatch(/^1: .*A negated/s);
  });
});

describe("a false proof", () => {
  const { x, y } = proof.b;
  const b = G2.fromAffineUnchecked({ c0: x.c1, c1: x.c0 }, { c0: y.c1, c1: y.c0 });
  const HALVES = "the two halves of each of B's coordinates swapped";
  const BYTES = "the byte order of each input reversed";
  const bytes = Buffer.from(proof.serializeCompressed());
  const parts = [[0, 32], [64, 96], [32, 64], [96]].map((range) => bytes.subarray(...range));
  const signals = inputs.map(reversed);

  it.each([
    ["A negated", { proof: changed({ a: proof.a.neg() }).serializeCompressed() }],
    [HALVES, { proof: json(formats.toSnarkjsProof(changed({ b }))) }],
    [HALVES, { proof: formats.toEvmProof(changed({ b })) }],
    [HALVES, { proof: callData({ proof: changed({ b }), inputs }), inputs: null }],
    [HALVES, { proof: changed({ b }).serializeUncompressed() }],
    [HALVES, { proof: Buffer.concat(parts) }],
    [`${HALVES} and A negated`, { proof: formats.toEvmProof(changed({ a: proof.a.neg(), b })) }],
    ["the inputs in reverse order", { inputs: json(inputs.toReversed()) }],
    ["the inputs in the order [1], [0], [2], [3]", { inputs: json([8n, 49n, ...inputs.slice(2)]) }],
    [BYTES, { inputs: json(signals) }],
    [BYTES, { proof: json({ proof: formats.toSnarkjsProof(proof), publicSignals: signals }), inputs: null }],
    ["the constant 1 left out of the inputs", { inputs: json([1n, ...inputs]) }],
  ])("would pass with %s (%#)", async (mistake, files) => {
    const output = await check(files);
    expect(output).toMatch(/^1: proof: the proof is false\n/);
    expect(output).toContain(`\n  it would pass with ${mistake}\n`);
  });

  it("has only B's halves named, if it is Solana's", async () =>
    expect(await check({ proof: formats.toSolanaProof(changed({ b })) }, "--from", "solana")).toContain(
      `it would pass with ${HALVES}\n`,
    ));

  it("has no mistake named if none helps", async () => {
    for (const files of [
      { inputs: json(inputs.with(0, 50n)) },
      { proof: formats.toEvmProof(changed({ c: G1.generator })) },
    ])
      expect(await check(files)).toMatch(/^1: proof: the proof is false\n {2}proof:/);
  });

  it("is one whose bare inputs are not in the order that is named", async () =>
    expect(await check({ inputs: words(inputs) }, "--byte-order", "little")).toMatch(
      `1: proof: the proof is false`,
    ));

  it("is one with other inputs than its own file's", async () =>
    expect(await check({ proof: callData({ proof, inputs }), inputs: json(inputs.with(0, 1n)) })).toMatch(
      /^1: arkwire: warning: proof has other inputs than inputs/,
    ));
});

it.each([
  [
    /^3: .*inputs: input \[0\] is not below the modulus/,
    "beyond the modulus",
    { inputs: json(inputs.with(0, 49n + Fr.modulus)) },
  ],
  [/^3: .*takes 4 public inputs, but there are 3/, "too few inputs", { inputs: json(inputs.slice(1)) }],
  [/^2: .*--inputs/s, "no inputs", { inputs: null }],
  [/^3: .*holds no public inputs/, "junk as inputs", { inputs: Buffer.alloc(77, 0xf7) }],
  [/^3: .*proof is on bn254, but key is on bls12_381/, "another curve", { key: gnark("bls12_381.vk") }],
  [/^2: .*key is kzg.CommitterKey.*, not a Groth16 key/, "no key", { key: rust.committerKey }],
  [/^2: .*proof is groth16.ProvingKey.*, not a Groth16 proof/, "no proof", { proof: rust.provingKey }],
  [/^3: .*key .* is cut short/, "a cut key", { key: vk.serializeCompressed().subarray(0, 250) }],
  [
    /^3: .*not on the curve \(at c,/s,
    "a damaged proof",
    { proof: flipped(proof.serializeUncompressed(), 200) },
  ],
  [/^3: .*commitments/, "commitments", { proof: gnark("commits.proof") }],
  [
    /^3: .*proves nothing/,
    "an unsound key",
    { key: json({ ...formats.toSnarkjsVerificationKey(vk), vk_alpha_1: [0, 1, 0] }) },
  ],
])("gives no verdict, but %s, for %s", async (expected, _name, files) =>
  expect(await check(files)).toMatch(expected),
);

it.each([
  ["snarkjs'", formats.toSnarkjsProof(proof)],
  ["the EVM's", hexOf(formats.toEvmProof(proof))],
])("takes no rounded number, and no nested list, for an input in %s JSON", async (_name, body) => {
  const withFirst = (first) =>
    check({ proof: `{"proof":${json(body)},"publicSignals":[${first},8,1,5]}`, inputs: null });
  expect(await withFirst("1000000000000000063")).toMatch(/^3: .*too large for JSON to keep exact/);
  expect(await withFirst("[".repeat(20_000) + "]".repeat(20_000))).toMatch(/^3: .*a natural number/);
});

it("calls SP1 6's proof true only under the root that is given, and for a run that succeeded", async () => {
  // The equation holds for any inputs, so only the checks before it can refuse.
  const [g, h] = [G1.generator, G2.generator];
  const key = VerifyingKey.of(bn254)
    .from({
      ...vk,
      alphaG1: g,
      betaG2: h,
      gammaG2: h.mul(2n),
      deltaG2: h,
      gammaAbcG1: Packed(G1).from([g, ...Array(5).fill(G1.identity)]),
    })
    .serializeCompressed();
  const seal = hexOf(formats.toEvmProof(changed({ a: g.mul(4n), b: h, c: g })));
  const sp1 = (exit) =>
    json({ vkey: "0x07", publicValues: "0x", proof: `00000000${hexOf(words([exit, 11n, 12n]))}${seal}` });
  const run = (proof, ...args) => check({ key, proof, inputs: null }, ...args);
  expect(await run(sp1(0n), "--vk-root", "0x0b")).toMatch(/^0: proof: the proof is true/);
  expect(await run(sp1(0n))).toMatch(/^2: .*--vk-root/s);
  expect(await check({ key, proof: seal, inputs: sp1(0n) })).toMatch(/^2: .*--vk-root/s);
  expect(await run(sp1(0n), "--vk-root", "0a")).toMatch(/^3: .*vk_root to be 0xa/);
  expect(await run(sp1(1n), "--vk-root", "0b")).toMatch(/^3: .*the run failed/);
  expect(await run(json({ proof: seal, inputs: [7, 8, 0, 10, 12] }), "--vk-root", "0b")).toMatch(
    /^3: .*vk_root/,
  );
  await fails("verify proof --vk-root 0b", 2, "needs --key");
  expect((await succeeds("convert - - --to Vec<Fr>", { stdin: sp1(0n) })).err).toContain("--vk-root");
});

describe("bare bytes of a proof's size", () => {
  const small = changed({ a: G1.generator.mul(2n), b: G2.generator, c: G1.generator.mul(3n) });

  it.each([
    ["solana", flipped(formats.toSolanaProof(small), 63)],
    ["evm", flipped(flipped(formats.toEvmProof(small), 63), 191)],
    ["sui", Buffer.from(small.serializeCompressed()).fill(0, 0, 32).fill(0, 96)],
  ])("are a damaged proof for %s if a point is valid, unless the type is named", async (from, stdin) => {
    await fails(`verify --from ${from}`, 3, /\(at a\b/, { stdin });
    expect((await succeeds(`verify --from ${from} -t Vec<Fr>`, { stdin })).out).toContain("inputs");
  });

  it.each(["solana", "evm"])("are else inputs for %s", async (from) => {
    const stdin = words([1n, 2n, 3n, 4n, 5n, 6n, 0n, 0n]);
    expect((await succeeds(`verify --from ${from}`, { stdin })).out).toContain("8 values");
  });
});

it("takes the key out of a proving key", async () =>
  expect(await check({ proof: rust.proof, key: rust.provingKey, inputs: null })).toMatch(
    /^2: .*key takes \d+ public/,
  ));

it("prints JSON for every end but a mistake in the arguments", async () => {
  const result = async (args) => JSON.parse((await arkwire(`verify ${args} --json`)).out);
  writeFiles({
    ...TRUE,
    wrong: json(inputs.toReversed()),
    srs: rust.committerKey,
    cut: TRUE.key.subarray(0, 300),
  });
  expect(await result("proof -k key -i inputs")).toMatchObject({
    valid: true,
    key: { file: "key", importedFrom: "gnark key" },
    inputs: { values: inputs.map(String) },
  });
  expect(await result("proof -k key -i wrong")).toMatchObject({
    valid: false,
    mistake: "the inputs in reverse order",
  });
  expect(await result("proof")).toMatchObject({ valid: null, verdict: "well-formed" });
  expect(await result("srs")).toMatchObject({ valid: true, points: { "bn254.G1": 13 }, powers: "passed" });
  expect(await result("cut")).toMatchObject({ valid: false, error: expect.stringContaining("cut short") });
  expect((await fails("verify proof -i inputs --json", 2, "needs --key")).out).toBe("");
});

it("checks a witness against an .r1cs", async () => {
  const [a, b, c] = [2, 3, 1].map((wire) => [[[1n, wire]]]);
  const circuit = writeR1cs(bn254, {
    numInstanceVariables: 2,
    numWitnessVariables: 2,
    numConstraints: 1,
    a,
    b,
    c,
  });
  const run = async (...values) => {
    writeFiles({ circuit, witness: writeWtns(bn254, values) });
    const { exit, out, err } = await arkwire("verify circuit --witness witness");
    return `${exit}: ${out}${err}`;
  };
  expect(await run(1n, 6n, 2n, 3n)).toBe("0: circuit: witness satisfies the constraints\n");
  expect(await run(1n, 7n, 2n, 3n)).toMatch(/^1: .*breaks constraint \[0\]/s);
  expect(await run(0n, 6n, 2n, 3n)).toMatch(/^1: .*constant 1/s);
  expect(await run(1n, 6n, 2n)).toMatch(/^3: .*3 values, but circuit has 4 variables/);
  expect((await succeeds("verify circuit")).out).toContain("1 constraint");
});
