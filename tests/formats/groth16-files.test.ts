// Groth16 in the files of bellman, ZoKrates, circom, the EVM and Solana.
import { Packed } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import * as formats from "arkwire/formats";
import { Groth16, Proof, VerifyingKey } from "arkwire/groth16";
import { ConstraintSystem } from "arkwire/r1cs";
import { describe, expect, it } from "vitest";
import { readSource, writeSource } from "../../src/formats/solana/source.js";
import { refusal } from "../support/points.js";
import { container, sectionsOf } from "../support/snarkjs-files.js";
import { vectorBytes } from "../support/vectors.js";
import { callData, joined, pairsOf, writeR1cs, zokratesFiles } from "./files.js";
import { groth16Sample, outsideSubgroup } from "./samples.js";

const sample = groth16Sample(bn254);
const { groth16, provingKey, verifyingKey, proof, inputs, matrices, assignment } = sample;
const { Fr, G1, G2 } = bn254;
const file = (name) => vectorBytes("foreign", name);
const keyWith = ({ gammaAbcG1, ...change }) =>
  VerifyingKey.of(bn254).from({ ...verifyingKey, ...change, gammaAbcG1: Packed(G1).from(gammaAbcG1) });

describe("bellman", () => {
  const read = (bytes) => formats.fromBellmanVerifyingKey(bls12_381, bytes);
  const key = read(file("bellman.vk"));

  it("has a key for its proof, alone and in its parameters", () => {
    const own = Proof.of(bls12_381).deserializeCompressed(file("bellman.proof"));
    expect(Groth16.of(bls12_381).verify(key, [49n], own)).toBe(true);
    const contributions = joined(new Uint8Array(64), Uint8Array.of(0, 0, 0, 1), new Uint8Array(544));
    for (const tail of [[], [contributions]])
      expect(read(joined(file("bellman.params"), ...tail)).equals(key)).toBe(true);
    expect(refusal(() => read(joined(file("bellman.params"), contributions, Uint8Array.of(0)))).code).toBe(
      "TrailingBytes",
    );
  });

  it("gets its own bytes back, and β and δ in G1 from a proving key", () => {
    const expected = file("bellman.vk");
    for (const at of [96, 576]) expected.fill(0, at, at + 96)[at] = 0x40;
    expect(formats.toBellmanVerifyingKey(key)).toEqual(expected);
    const bytes = formats.toBellmanVerifyingKey(provingKey);
    expect([bytes.slice(64, 128), bytes.slice(384, 448)]).toEqual(
      [provingKey.betaG1, provingKey.deltaG1].map(formats.toEvmPoint),
    );
  });

  it("has even the points validated that are dropped", () => {
    const bytes = file("bellman.vk");
    expect(refusal(() => read(bytes.with(191, bytes[191] ^ 1)))).toEqual({
      code: "NotOnCurve",
      path: "betaG1",
      offset: 96,
    });
  });

  it("is not given a key that it would refuse", () => {
    const unused = keyWith({ gammaAbcG1: [G1.generator, G1.identity] });
    expect(refusal(() => formats.toBellmanVerifyingKey(unused))).toMatchObject({
      code: "InvalidValue",
      path: "gammaAbcG1[1]",
    });
  });
});

describe("ZoKrates", () => {
  const [current, old] = [zokratesFiles(sample), zokratesFiles(sample, true)];

  it("has either order in G2 only where it names no scheme", () => {
    const { scheme, curve, ...unnamed } = current.proof;
    expect(formats.fromZokratesProof(bn254, unnamed).proof.equals(proof)).toBe(true);
    expect(() => formats.fromZokratesProof(bn254, { ...old.proof, scheme })).toThrow(
      /halves of each coordinate swapped/,
    );
  });

  it("is refused by name for another scheme or curve", () => {
    expect(() => formats.fromZokratesProof(bn254, { ...current.proof, scheme: "gm17" })).toThrow(
      /scheme "gm17"/,
    );
    expect(() => formats.fromZokratesVerificationKey(bn254, { g_alpha: [] })).toThrow(/scheme "gm17"/);
    expect(() => formats.fromZokratesProof(bn254, { proof: { a_p: [] }, inputs: [] })).toThrow(
      /scheme "pghr13"/,
    );
    expect(() => formats.fromZokratesVerificationKey(bls12_381, current.key)).toThrow(
      'expected "bls12_381", found "bn128"',
    );
  });

  it("is validated, and its old key must have all its lines", () => {
    const b = pairsOf(outsideSubgroup(G2));
    const bad = { ...current.proof, proof: { ...current.proof.proof, b } };
    expect(refusal(() => formats.fromZokratesProof(bn254, bad))).toMatchObject({
      code: "NotInSubgroup",
      path: "proof.b",
    });
    const large = { ...current.proof, inputs: [String(Fr.modulus)] };
    expect(refusal(() => formats.fromZokratesProof(bn254, large)).path).toBe("inputs[0]");
    const cut = old.key.slice(0, old.key.lastIndexOf("\n"));
    expect(refusal(() => formats.fromZokratesVerificationKey(bn254, cut)).code).toBe("UnexpectedEnd");
  });
});

it("refuses the lines of ZoKrates' old key out of order, or twice", () => {
  const { key } = zokratesFiles(sample, true);
  const read = (text) => () => formats.fromZokratesVerificationKey(bn254, text);
  expect(read(key.replace(/\[([01])\] =/g, (_, i) => `[${1 - i}] =`))).toThrow("expected vk.gamma_abc[0]");
  expect(read(key.replace("gamma_abc[1]", "other[1]"))).toThrow("expected vk.gamma_abc[1]");
  expect(read(`${key}\n${key.split("\n")[0]}`)).toThrow("vk.alpha again");
});

describe("circom's .r1cs", () => {
  const bytes = writeR1cs(bn254, matrices);
  const read = (change, more) => formats.fromR1cs(bn254, writeR1cs(bn254, { ...matrices, ...change }, more));
  const withRow = (row) => read({ a: matrices.a.with(0, row) });

  it("is matrices, and a circuit with those matrices", () => {
    const r1cs = formats.fromR1cs(bn254, bytes);
    expect(r1cs).toMatchObject(matrices);
    expect(ConstraintSystem.synthesize(Fr, r1cs, "setup").toMatrices()).toEqual(matrices);
    expect(
      groth16.verify(verifyingKey, inputs, groth16.prove(provingKey, r1cs.withAssignment(assignment))),
    ).toBe(true);
    expect(() => groth16.prove(provingKey, r1cs)).toThrow(/assignment|value/i);
    expect(() => r1cs.withAssignment(assignment.slice(1))).toThrow(RangeError);
    expect(() => ConstraintSystem.synthesize(bls12_381.Fr, r1cs, "setup")).toThrow(TypeError);
  });

  it("has its rows put in order", () => {
    expect(
      withRow([
        [5n, 2],
        [0n, 3],
        [1n, 1],
        [2n, 2],
      ]).a[0],
    ).toEqual([
      [1n, 1],
      [7n, 2],
    ]);
  });

  it("is refused by name with custom gates, but not for empty sections of them", () => {
    const gates = (id, count) => read({}, [[id, Uint8Array.of(count, 0, 0, 0)]]);
    for (const id of [4, 5]) {
      expect(gates(id, 0)).toMatchObject(matrices);
      expect(() => gates(id, 1)).toThrow(/custom gates/);
    }
  });

  it("is held to its header", () => {
    expect(() => withRow([[1n, assignment.length]])).toThrow(/expected one of \d+ wires/);
    expect(() => withRow([[Fr.modulus, 1]])).toThrow(/beyond the modulus/);
    expect(refusal(() => read({ numConstraints: 2 ** 32 - 1 })).code).toBe("UnexpectedEnd");
    expect(refusal(() => read({ numConstraints: 1 })).code).toBe("TrailingBytes");
    expect(() => read({ numWitnessVariables: -1 })).toThrow(/more public signals than wires/);
    const sections = sectionsOf(bytes.slice());
    sections[1][1][39] = 0xff;
    expect(() => formats.fromR1cs(bn254, container("r1cs", 1, sections))).toThrow(/wires in a file of/);
    expect(() => formats.fromR1cs(bls12_381, bytes)).toThrow(/found one for bn254/);
  });
});

describe("the EVM", () => {
  const sp1 = (...header) => ({
    vkey: "0x07",
    publicValues: "0x00",
    proof: Buffer.concat([
      new Uint8Array(4),
      formats.toEvmInputs(bn254, header),
      formats.toEvmProof(proof),
    ]).toString("hex"),
  });

  it("has a proof after a selector, or after SP1 6's header, whose words are inputs", () => {
    const json = sp1(0n, 11n, 12n);
    const found = formats.fromSp1Proof(bn254, json, { vkRoot: "0x0b" });
    expect([found.proof.equals(proof), found.inputs.toSpliced(1, 1)]).toEqual([true, [7n, 0n, 11n, 12n]]);
    expect(refusal(() => formats.fromEvmProof(bn254, json.proof.slice(2))).code).toBe("TrailingBytes");
  });

  it.each([
    ["a failed run", [1n, 11n, 12n], 11n, "exit code to be 0, found 1"],
    ["another root", [0n, 10n, 12n], 11n, "vk_root to be 0xb, found 0xa"],
    ["no root to compare with", [0n, 11n, 12n], undefined, "{ vkRoot }"],
    ["no root of its own", [], 11n, "the 5 inputs of SP1 6"],
  ])("refuses SP1's proof with %s", (_name, header, vkRoot, reason) =>
    expect(() => formats.fromSp1Proof(bn254, sp1(...header), { vkRoot })).toThrow(reason),
  );

  it("has call data as text or as lists", () => {
    const text = callData(sample);
    for (const input of [`[${text}]`, `(${text.replaceAll('"', "")})`, JSON.parse(`[${text}]`)]) {
      const found = formats.fromEvmCallData(bn254, input);
      expect([found.proof.equals(proof), found.inputs]).toEqual([true, inputs]);
    }
    expect(refusal(() => formats.fromEvmCallData(bn254, text.slice(0, -20))).code).toBe("UnexpectedEnd");
    expect(refusal(() => formats.fromEvmCallData(bn254, "[1, 2]")).code).toBe("UnexpectedEnd");
    expect(refusal(() => formats.fromEvmCallData(bn254, `${text},\n[-1]`)).path).toMatch(/^line \d+$/);
    expect(refusal(() => formats.fromEvmCallData(bn254, `${text},[${Fr.modulus}]`)).path).toBe(
      `inputs[${inputs.length}]`,
    );
  });

  it("has only zeros before a number of BLS12-381", () => {
    const bytes = formats.toEvmPoint(bls12_381.G1.generator);
    for (const at of [0, 79])
      expect(refusal(() => formats.fromEvmPoint(bls12_381.G1, bytes.with(at, 1))).code).toBe("InvalidData");
  });
});

describe("groth16-solana", () => {
  const theirs = Buffer.from(file("solana-key.txt")).toString();
  const [alphaG1, ...gammaAbcG1] = [2n, 6n, 7n].map((n) => G1.generator.mul(n));
  const [betaG2, gammaG2, deltaG2] = [3n, 4n, 5n].map((n) => G2.generator.mul(n));
  const key = keyWith({ alphaG1, betaG2, gammaG2, deltaG2, gammaAbcG1 });

  it("has the source that the crate's generator writes", () => {
    expect(writeSource(key).replace(/\s/g, "")).toContain(theirs.replace(/\s/g, ""));
    const older = theirs.replace("gamma", "gamme").replaceAll("u8", "");
    for (const text of [theirs, older]) expect(readSource(bn254, text).equals(key)).toBe(true);
  });

  it("refuses source that is cut short, damaged or has a commitment", () => {
    expect(refusal(() => readSource(bn254, theirs.slice(0, -60))).code).toBe("UnexpectedEnd");
    expect(() => readSource(bn254, theirs.replace("3u8, ", ""))).toThrow(/expected 64 bytes/);
    expect(() => readSource(bn254, theirs.replace("3u8", "259u8"))).toThrow(/expected a byte/);
    for (const value of ["Some()", "\n\t\tSome()", "COMMITMENT"])
      expect(() => readSource(bn254, theirs.replace("None", value))).toThrow(/with commitments/);
  });

  it("reads the key that Rust would, and no file with two", () => {
    const other = writeSource(keyWith({ ...key, alphaG1: G1.generator })).replace("None", "Some()");
    for (const before of [
      other.replace(/^/gm, "// "),
      `/* /* old */ ${other} */`,
      `const A: &str = "\\" ${other}";`,
      `const A: &str = r#"" ${other} \\"#;`,
      `const A: (char, &'static str) = ('"', "/*");`,
    ])
      expect(readSource(bn254, `${before}\n${theirs}`).equals(key), before.slice(0, 24)).toBe(true);
    expect(() => readSource(bn254, `#[cfg(test)]\n${theirs}${theirs}`)).toThrow(/this field twice/);
  });

  it("has A negated", () => {
    expect(formats.fromEvmProof(bn254, formats.toSolanaProof(proof)).a.equals(proof.a.neg())).toBe(true);
  });
});
