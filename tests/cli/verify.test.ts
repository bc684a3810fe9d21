import { Packed, Tuple, Vec } from "arkwire";
import { testRng } from "arkwire/algebra";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { toSnarkjsProof, toSnarkjsVerificationKey } from "arkwire/formats";
import { Groth16, Proof, ProvingKey } from "arkwire/groth16";
import { CommitterKey, kzg10, UnivariateUniversalParams } from "arkwire/kzg";
import { ProverSRS } from "arkwire/snarkpack";
import { describe, expect, it } from "vitest";
import { transcriptOf } from "../formats/files.js";
import { ethereumSample, srsSample } from "../formats/samples.js";
import { outsider } from "../io/support.js";
import { replaced } from "../support/points.js";
import { writePtau } from "../support/snarkjs-files.js";
import { vectorBytes } from "../support/vectors.js";
import { arkwire, fails, flipped, rust, succeeds } from "./support.js";

const { G1, G2 } = bn254;
const [Key, Jellyfish, Params] = [CommitterKey, UnivariateUniversalParams, kzg10.UniversalParams].map(
  (type) => type.of(bn254),
);
const key = Key.deserializeCompressed(rust.committerKey);
const jellyfish = Jellyfish.deserializeCompressed(rust.jellyfish);
const params = Params.deserializeCompressed(rust.kzg10);
const changed = (value, changes) => value.constructor.from({ ...value, ...changes }).serializeCompressed();
const withEntry = (map, index, point) => new Map(map).set(index, point);

describe("points and invariants", () => {
  it("does not call a proof valid, since it cannot tell a false one", async () => {
    const json = JSON.stringify(toSnarkjsProof(Proof.of(bn254).deserializeCompressed(rust.proof)));
    for (const stdin of [rust.proof, json]) {
      const { out } = await succeeds("verify", { stdin });
      expect(out).toMatch(/^standard input: well-formed .*groth16.Proof.*only its points were checked/s);
      expect(out).not.toContain("valid");
    }
  });

  it("names a point outside the subgroup that detection did not look at", async () => {
    const srs = CommitterKey.of(bls12_381).create(20, 1, testRng());
    const stdin = changed(srs, {
      powersOfG: replaced(bls12_381.G1, srs.powersOfG, [9, outsider(bls12_381.G1)]),
    });
    await succeeds("inspect", { stdin });
    await fails("verify", 3, /outside its prime-order subgroup.*\(at powersOfG\[9\], byte 440\)/, { stdin });
  });

  it("prefers an off-curve point to what the powers check makes of it", async () => {
    await fails("verify", 3, "(at powersOfG[7], byte 456)", {
      stdin: flipped(key.serializeUncompressed(), 460),
    });
  });

  it("blames neither the mode nor the format for damage", async () => {
    const file = Key.create(50, 1, testRng()).serializeUncompressed();
    await fails("verify", 3, "not on the curve (at powersOfG[46]", { stdin: flipped(file, 3000) });
    // No point, but in format 0.3 its last byte has the flag of the identity.
    const stdin = Buffer.alloc(48, 0x40).fill(0x9a, 0, 1);
    expect(
      (await fails("verify -t G1 -c bls12_381 -m compressed", 3, "expected", { stdin })).err,
    ).not.toContain("0.3");
  });

  it("runs invariants", () =>
    fails("verify", 3, "betaH differs from powersOfH[1]", {
      stdin: changed(jellyfish, { betaH: G2.generator }),
    }));

  it("takes bytes that Rust would write otherwise, unless --strict", async () => {
    const stdin = rust.uncompressedProof.with(63, rust.uncompressedProof[63] ^ 0x80);
    await succeeds("verify", { stdin });
    await fails("verify --strict", 3, "the one encoding", { stdin });
    await succeeds("verify --strict", { stdin: rust.uncompressedProof });
  });

  it("gives the offset in a .ptau", async () => {
    const { powersOfG, powersOfG2 } = Key.create(14, 7, testRng());
    const file = writePtau(bn254, powersOfG, powersOfG2);
    await fails("verify", 3, "(at powersOfG[5], byte 400)", { stdin: flipped(file, 403) });
    await fails("verify", 3, "(at tauG1[5], byte 400)", { stdin: file.with(431, 0xff) });
    await fails("verify", 3, "the file is cut short", { stdin: file.subarray(0, 500) });
  });
});

describe("the powers check", () => {
  const noList = Packed(G2).from([]);
  const prover = ProverSRS.of(bn254).deserializeCompressed(
    vectorBytes("snarkpack", "bn254/prover-srs.compressed.bin"),
  );

  it.each([
    ["a CommitterKey", rust.committerKey],
    ["Jellyfish's parameters", rust.jellyfish],
    ["Jellyfish's with no list in G2", changed(jellyfish, { powersOfH: noList })],
    [
      "Jellyfish's with one power in that list",
      changed(jellyfish, { powersOfH: jellyfish.powersOfH.slice(0, 1) }),
    ],
    ["kzg10's with both maps", rust.kzg10],
    ["SnarkPack's", prover.serializeCompressed()],
  ])("passes %s", async (_name, stdin) =>
    expect((await succeeds("verify -c bn254", { stdin })).out).toContain("the powers check passed"),
  );

  it.each([
    ["the G1 points", changed(key, { powersOfG: replaced(G1, key.powersOfG, [12, G1.generator]) })],
    ["the G2 points", changed(key, { powersOfG2: replaced(G2, key.powersOfG2, [2, G2.generator]) })],
    [
      "the G2 points",
      changed(jellyfish, { powersOfH: replaced(G2, jellyfish.powersOfH, [2, G2.generator]) }),
    ],
    ["the G1 points", changed(jellyfish, { powersOfH: noList, betaH: G2.generator })],
    ["the G1 points", changed(params, { betaH: G2.generator })],
    [
      "powersOfGammaG",
      changed(params, { powersOfGammaG: withEntry(params.powersOfGammaG, 7, G1.generator) }),
    ],
    ["powersOfGammaG", changed(params, { powersOfGammaG: new Map([[0, G1.identity]]) })],
    ["negPowersOfH", changed(params, { negPowersOfH: withEntry(params.negPowersOfH, 6, G2.generator) })],
    ["negPowersOfH", changed(params, { negPowersOfH: new Map([[0, G2.generator]]) })],
    [
      "the points",
      changed(prover, { gBetaPowersTable: replaced(G1, prover.gBetaPowersTable, [3, G1.generator]) }),
    ],
  ])("fails on %s (%#)", async (what, stdin) => {
    await fails("verify -c bn254", 3, `the powers check failed: ${what} are not`, { stdin });
    expect((await succeeds("verify -c bn254 --no-powers", { stdin })).out).not.toContain("powers check");
  });

  it.each([
    ["needs two powers in each group", changed(key, { powersOfG2: key.powersOfG2.slice(0, 1) })],
    [
      "has power 9 in the place of power 8",
      changed(params, { powersOfGammaG: withEntry(params.powersOfGammaG, 9, G1.generator) }),
    ],
  ])("is no success if it cannot run: %s", async (reason, stdin) => {
    const { exit, out } = await arkwire("verify -c bn254", { stdin });
    expect([exit, out]).toEqual([4, expect.stringMatching(`well-formed[^]*could not run: .*${reason}`)]);
  });

  it("is not claimed for a type expression", async () => {
    const stdin = Tuple(Vec(G1), Vec(G2)).serializeCompressed([[G1.generator, G1.generator], [G2.generator]]);
    expect((await succeeds("verify -t (Vec<G1>,Vec<G2>)", { stdin })).out).not.toContain("powers");
  });
});

describe("a Groth16 key with δ = γ", () => {
  const provingKey = ProvingKey.of(bn254).deserializeCompressed(rust.provingKey);
  const vk = provingKey.vk.constructor.from({ ...provingKey.vk, deltaG2: provingKey.vk.gammaG2 });
  const WARNING = /^arkwire: warning: deltaG2 equals gammaG2[^\n]*\n$/;

  it.each([
    ["verify -c bn254 -t groth16.VerifyingKey", vk.serializeCompressed()],
    ["verify -c bn254", Groth16.of(bn254).prepareVerifyingKey(vk).serializeCompressed()],
    ["convert - - -c bn254", changed(provingKey, { vk })],
    ["convert - - -c bn254 --to snarkjs -t groth16.VerifyingKey", vk.serializeCompressed()],
    ["convert - -", JSON.stringify(toSnarkjsVerificationKey(vk))],
  ])("passes %s with a warning", async (command, stdin) => {
    expect((await succeeds(command, { stdin })).err).toMatch(WARNING);
  });

  it("is the only key that is warned of", async () => {
    expect((await succeeds("verify -c bn254", { stdin: rust.provingKey })).err).toBe("");
  });
});

it("warns that --strict does not apply to another system's file", async () => {
  const stdin = JSON.stringify(toSnarkjsProof(Proof.of(bn254).deserializeCompressed(rust.proof)));
  for (const command of ["verify", "convert - -"]) {
    expect((await succeeds(`${command} --strict`, { stdin })).err).toContain(
      "does not apply to snarkjs JSON",
    );
    expect((await succeeds(command, { stdin })).err).toBe("");
  }
  expect((await succeeds("verify --strict", { stdin: rust.proof })).err).toBe("");
});

describe("of a file that is read in part", () => {
  const setup = srsSample(bls12_381, 1);
  const { text, json } = ethereumSample(setup);

  it.each([
    ["g_lagrange", vectorBytes("foreign", "halo2.raw")],
    ["h, l", vectorBytes("foreign", "bellman.params")],
    ["secret values", vectorBytes("gnark", "bn254.witness")],
    ["in G1", vectorBytes("gnark", "bn254.vk.json")],
    ["Lagrange points", text],
    ["Lagrange points", JSON.stringify(json)],
    ["other ceremonies", JSON.stringify(transcriptOf([setup, setup]))],
  ])("verify says what is not checked: %s (%#)", async (part, stdin) => {
    expect((await succeeds("verify", { stdin })).out).toMatch(new RegExp(`^  not checked: .*${part}`, "m"));
  });

  it("--json says so too, and of no other", async () => {
    const note = async (...file) =>
      JSON.parse((await succeeds("verify --json", { stdin: vectorBytes(...file) })).out).notChecked;
    expect(await note("gnark", "bn254.witness")).toBe("the secret values");
    expect([await note("gnark", "bn254.public"), await note("foreign", "bellman.vk")]).toEqual([null, null]);
  });
});
