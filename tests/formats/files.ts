// A file of every format that can be read, with the value that it holds. Where a tool's own is at hand, it is that.
import { Packed } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import * as formats from "arkwire/formats";
import { CommitterKey } from "arkwire/kzg";
import { readSource } from "../../src/formats/solana/source.js";
import { container, writePtau, writeWtns, writeZkey } from "../support/snarkjs-files.js";
import { vectorBytes } from "../support/vectors.js";
import { ethereumSample, groth16Sample, srsSample } from "./samples.js";

export const textBytes = (value) =>
  new TextEncoder().encode(typeof value === "string" ? value : JSON.stringify(value, null, 1));
export const joined = (...parts) => new Uint8Array(Buffer.concat(parts));
const littleEndian = (size, value) =>
  Buffer.from(
    BigInt(value)
      .toString(16)
      .padStart(2 * size, "0"),
    "hex",
  ).reverse();
const bigEndian = (size, value) => littleEndian(size, value).reverse();

/** Powers that start with the generators, as a ceremony's do. */
export function ceremonySample(curve, count, secret = 123456789n) {
  const powers = Array.from({ length: count }, (_, i) => curve.Fr.pow(secret, BigInt(i)));
  const [powersOfG, powersOfG2] = [
    curve.G1.batchMul(curve.G1.generator, powers),
    curve.G2.batchMul(curve.G2.generator, powers.slice(0, 2)),
  ];
  return CommitterKey.of(curve).fromSrs({ powersOfG, powersOfG2 });
}

/** On BN254, bellman's points are the EVM's but for the identity. */
export function writePlonkit({ powersOfG, powersOfG2 }) {
  const list = (points) => [bigEndian(8, points.length), ...Array.from(points, formats.toEvmPoint)];
  return joined(...list(powersOfG), ...list(powersOfG2));
}

/** circom's file, with the constraints before the header as it has them. */
export function writeR1cs({ Fr }, matrices, more = []) {
  const { numInstanceVariables, numWitnessVariables, numConstraints, a, b, c } = matrices;
  const u32 = (value) => littleEndian(4, value);
  const row = (entries) => [
    u32(entries.length),
    ...entries.flatMap(([value, wire]) => [u32(wire), littleEndian(32, value)]),
  ];
  const wires = numInstanceVariables + numWitnessVariables;
  const counts = [wires, 1, numInstanceVariables - 2, 0, wires, 0, numConstraints].map(u32);
  return container("r1cs", 1, [
    [2, joined(...a.flatMap((_, i) => [a[i], b[i], c[i]].flatMap(row)))],
    [1, joined(u32(32), littleEndian(32, Fr.modulus), ...counts)],
    [3, new Uint8Array(8 * wires)],
    ...more,
  ]);
}

const hex = (value) => `0x${value.toString(16).padStart(64, "0")}`;

/** A point as ZoKrates and call data have it. */
export function pairsOf({ x, y }, isC1First = false) {
  return [x, y].map((each) =>
    typeof each === "bigint" ? hex(each) : (isC1First ? [each.c1, each.c0] : [each.c0, each.c1]).map(hex),
  );
}

/** ZoKrates' files, as 0.8 writes them or else as 0.5 does. */
export function zokratesFiles({ verifyingKey: vk, proof, inputs }, isOld = false) {
  const pairs = (point) => pairsOf(point, isOld);
  const header = isOld ? {} : { scheme: "g16", curve: "bn128" };
  const points = {
    alpha: pairs(vk.alphaG1),
    beta: pairs(vk.betaG2),
    gamma: pairs(vk.gammaG2),
    delta: pairs(vk.deltaG2),
  };
  const gamma_abc = Array.from(vk.gammaAbcG1, pairs);
  const line = (name, point) =>
    `vk.${name} = ${JSON.stringify(point).slice(1, -1).replaceAll('"', "").replaceAll(",", ", ")}`;
  const lines = [
    ...Object.entries(points).map(([name, point]) => line(name, point)),
    `vk.gamma_abc.len() = ${gamma_abc.length}`,
    ...gamma_abc.map((point, i) => line(`gamma_abc[${i}]`, point)),
  ];
  return {
    key: isOld ? lines.join("\n    ") : { ...header, ...points, gamma_abc },
    proof: {
      ...header,
      proof: { a: pairs(proof.a), b: pairs(proof.b), c: pairs(proof.c) },
      inputs: inputs.map(hex),
    },
  };
}

export function callData({ proof, inputs }) {
  const lists = [...[proof.a, proof.b, proof.c].map((point) => pairsOf(point, true)), inputs.map(hex)];
  return lists.map((list) => JSON.stringify(list, null, 1)).join(",");
}

/** The transcript of these ceremonies, each with `padding` characters of contributions. */
export function transcriptOf(ceremonies, padding = 10) {
  const transcripts = ceremonies.map((srs) => {
    const { g1_monomial: G1Powers, g2_monomial: G2Powers } = ethereumSample(srs).json;
    const sizes = { numG1Powers: G1Powers.length, numG2Powers: G2Powers.length };
    return {
      ...sizes,
      powersOfTau: { G1Powers, G2Powers },
      witness: { runningProducts: ["0".repeat(padding)] },
    };
  });
  return { transcripts, participantIds: [] };
}

/** Each has the `description` of its format, the `file`, its `value` and `curve`, and a `read` from the library. */
export function foreignFiles() {
  const sample = groth16Sample(bn254);
  const { proof, verifyingKey, provingKey, matrices, assignment, inputs } = sample;
  const [srs, blsSrs, ceremony] = [srsSample(bn254, 1), srsSample(bls12_381, 1), ceremonySample(bn254, 4)];
  const ethereum = ethereumSample(blsSrs);
  const crs = formats.toBarretenbergCrs(bn254, ceremony);
  const scalars = (values) => Packed(bn254.Fr).from(values);
  const files = [];
  function add(description, file, reader, value, more = {}) {
    const { curve = bn254 } = more;
    const bytes = file instanceof Uint8Array ? file : textBytes(file);
    const read = (data) => reader(curve, data);
    files.push({ description, file: bytes, read, value: value ?? read(bytes), curve, ...more });
  }
  const { fromEthereumSetup, fromGnarkPoints, fromZokratesProof, fromEvmCallData } = formats;
  const onBls = { curve: bls12_381 };

  add("a .ptau file", writePtau(bn254, srs.powersOfG, srs.powersOfG2), formats.fromPtau, srs);
  const arkZkey = formats.ArkZkey.of(bn254).create({ provingKey, matrices: { ...matrices, c: [] } });
  add("a .zkey file", writeZkey(bn254, provingKey, matrices), formats.fromZkey, arkZkey);
  add("a .wtns file", writeWtns(bn254, assignment), formats.fromWtns, scalars(assignment));
  const [aNumNonZero, bNumNonZero, cNumNonZero] = [matrices.a, matrices.b, matrices.c].map(
    (rows) => rows.flat().length,
  );
  add("an .r1cs file", writeR1cs(bn254, matrices), formats.fromR1cs, {
    ...matrices,
    aNumNonZero,
    bNumNonZero,
    cNumNonZero,
  });

  const [proofJson, keyJson] = [
    formats.toSnarkjsProof(proof),
    formats.toSnarkjsVerificationKey(verifyingKey),
  ];
  const publicSignals = inputs.map(String);
  add("JSON, with a proof for snarkjs", proofJson, formats.fromSnarkjsProof, proof);
  add(
    "JSON, with a proof for snarkjs",
    { proof: { ...proofJson, curve: undefined }, publicSignals },
    formats.fromSnarkjsProof,
    proof,
    { inputs },
  );
  add("JSON, with a verification key for snarkjs", keyJson, formats.fromSnarkjsVerificationKey, verifyingKey);
  const several = {
    ...keyJson,
    vk_delta_2: [keyJson.vk_beta_2, keyJson.vk_delta_2],
    IC: [keyJson.IC, keyJson.IC],
  };
  const second = (curve, data) => formats.fromSnarkjsVerificationKey(curve, data, { index: 1 });
  add("JSON, with a verification key for snarkjs", several, second, verifyingKey, { index: 1, count: 2 });
  add(
    "JSON, with a list such as snarkjs' public signals",
    publicSignals,
    formats.fromSnarkjsPublicSignals,
    scalars(inputs),
  );

  const older = { setup_G1: ethereum.json.g1_monomial, setup_G2: ethereum.json.g2_monomial };
  for (const file of [ethereum.text, ethereum.json, older]) {
    add("Ethereum's trusted setup", file, (_, data) => fromEthereumSetup(data), blsSrs, onBls);
  }
  add(
    "the transcript of Ethereum's ceremony",
    transcriptOf([blsSrs]),
    (_, data) => fromEthereumSetup(data),
    blsSrs,
    { ...onBls, count: 1 },
  );

  for (const isOld of [false, true]) {
    const zokrates = zokratesFiles(sample, isOld);
    add("ZoKrates' verification key", zokrates.key, formats.fromZokratesVerificationKey, verifyingKey);
    add("JSON, with ZoKrates' proof", zokrates.proof, fromZokratesProof, proof, { inputs });
  }
  for (const name of ["bellman.vk", "bellman.params"]) {
    add(
      "bellman's verifying key or parameters",
      vectorBytes("foreign", name),
      formats.fromBellmanVerifyingKey,
      undefined,
      onBls,
    );
  }
  add("plonkit's setup", writePlonkit(srs), formats.fromPlonkitSetup, srs);

  for (const curve of [bn254, bls12_381]) {
    const gnark = (name) => vectorBytes("gnark", `${curve.name}.${name}`);
    for (const mode of ["", "raw."]) {
      add("gnark's verifying key", gnark(`${mode}vk`), formats.fromGnarkVerifyingKey, undefined, { curve });
      add("gnark's proof", gnark(`${mode}proof`), formats.fromGnarkProof, undefined, { curve });
    }
    add("JSON, with gnark's verifying key", gnark("vk.json"), formats.fromGnarkVerifyingKey, undefined, {
      curve,
    });
    add("JSON, with gnark's proof", gnark("proof.json"), formats.fromGnarkProof, undefined, { curve });
  }
  const witness = scalars([49n, 8n, bn254.Fr.modulus - 1n, 5n]);
  add("gnark's witness", vectorBytes("gnark", "bn254.witness"), formats.fromGnarkWitness, witness);
  add(
    "JSON, with named values such as gnark's witness",
    vectorBytes("gnark", "bn254.public.json"),
    formats.fromGnarkWitness,
    witness,
    { question: "resembles" },
  );
  for (const name of ["G1", "G2"]) {
    const file = vectorBytes("gnark", `points.${name.toLowerCase()}`);
    add(`gnark's points in ${name}`, file, (curve, data) => fromGnarkPoints(curve[name], data));
  }

  for (const name of ["raw", "bit6", "bit7"])
    add("halo2's ParamsKZG", vectorBytes("foreign", `halo2.${name}`), formats.fromHalo2Params);
  add("Noir's .srs", formats.toNoirSrs(bn254, ceremony), formats.fromNoirSrs, ceremony);
  const withG2 = (curve, g1) => formats.fromBarretenbergCrs(curve, { ...crs, g1 });
  add("barretenberg's g1.dat with its g2.dat", crs.g1, withG2, ceremony, { companion: crs.g2 });
  add("barretenberg's g1.dat", crs.g1, withG2, ceremony.powersOfG);
  const withG1 = (curve, g2) => formats.fromBarretenbergCrs(curve, { ...crs, g2 });
  add("barretenberg's g2.dat", crs.g2, withG1, ceremony.powersOfG2.slice(1), { question: "resembles" });

  const words = formats.toEvmProof(proof);
  const seal = joined(Uint8Array.of(0xbb, 0, 0x1d, 0x44), words);
  const sealHex = `0x${Buffer.from(seal).toString("hex")}`;
  for (const file of [words, seal])
    add("a Groth16 proof in the EVM's layout", file, formats.fromEvmProof, proof);
  add(
    "a verifying key in the EVM's layout",
    formats.toEvmVerifyingKey(verifyingKey),
    formats.fromEvmVerifyingKey,
    verifyingKey,
  );
  add("a proof as call data for the EVM", callData(sample), fromEvmCallData, proof, { inputs });
  const eight = [proof.a, proof.b, proof.c].flatMap((point) => pairsOf(point, true).flat());
  add("a proof as call data for the EVM", `[${eight.map(BigInt).join(",\n")}]`, fromEvmCallData, proof);
  // The SHA-256 of no bytes starts with e3, of which three bits are cleared.
  const digest = 0x03b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855n;
  add(
    "JSON, with a Groth16 proof in the EVM's layout",
    { vkey: hex(7n), publicValues: "0x", proof: sealHex },
    formats.fromSp1Proof,
    proof,
    { inputs: [7n, digest] },
  );
  add("Rust source with groth16-solana's key", vectorBytes("foreign", "solana-key.txt"), readSource);
  return files;
}
