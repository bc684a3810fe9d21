/** The files that the page's tests open. The keys and the proof are Rust's. */
import { closeSync, openSync, writeSync } from "node:fs";
import { bool, Option, Struct, string, u32, u64, usize, Vec } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { toSnarkjsProof } from "arkwire/formats";
import { Proof, ProvingKey } from "arkwire/groth16";
import { CommitterKey } from "arkwire/kzg";
import { flipped, rust } from "../cli/support.js";
import { ceremonySample } from "../formats/files.js";
import { outsideSubgroup } from "../formats/samples.js";
import { chain, statementOf } from "../schemes/groth16/circuits.js";

export const MARKUP = `<img src=x onerror="document.title='hit'"><b id="hit">`;
/** The override would show the end of the name as `exe.bin`. */
export const MARKUP_NAME = `${MARKUP}\u202enib.exe`;

const Vote = Struct({ voter: string, weight: Option(u32) });
const Ballot = Struct({ isOpen: bool, votes: Vec(Vote), key: bn254.G1 });
const ballot = (voters) =>
  Ballot.serializeCompressed({
    isOpen: true,
    votes: voters.map((voter, i) => ({ voter, weight: i % 2 ? null : i })),
    key: bn254.G1.generator,
  });
const voters = Array.from({ length: 1000 }, (_, i) => `voter ${i}`);

export const BALLOT_SOURCE = `
#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Vote { pub voter: String, pub weight: Option<u32> }
#[derive(CanonicalSerialize, CanonicalDeserialize)]
pub struct Ballot { pub is_open: bool, pub votes: Vec<Vote>, pub key: ark_bn254::G1Affine }`;

const MODULE = `
import { bool, Struct, Vec } from "arkwire";
import { bn254 } from "arkwire/curves/bn254";
import { Vote } from "./parts/vote.js";
export const Poll = Struct({ accepts: bool, votes: Vec(Vote), key: bn254.G1 }, { name: "Poll" });`;

/** So many compressed points that workers pay, with one near the end outside the subgroup. */
export const [MANY, BAD_INDEX] = [30_000, 29_000];
function manyPoints() {
  const { G1 } = bls12_381;
  const points = Buffer.alloc(48 * MANY, G1.serializeCompressed(G1.generator));
  points.set(G1.serializeCompressed(outsideSubgroup(G1)), 48 * BAD_INDEX);
  return Buffer.concat([usize.serializeCompressed(MANY), points]);
}

const { inputs } = statementOf(bn254, chain(5));

export const FILES = {
  "key.bin": rust.provingKey,
  "vk.bin": ProvingKey.of(bn254).deserializeCompressed(rust.provingKey).vk.serializeUncompressed(),
  "proof.bin": rust.proof,
  "proof.json": JSON.stringify(toSnarkjsProof(Proof.of(bn254).deserializeCompressed(rust.proof))),
  "public.json": JSON.stringify(inputs.map(String)),
  "reversed.json": JSON.stringify(inputs.map(String).reverse()),
  "srs.bin": rust.committerKey,
  "srs-uncompressed.bin": CommitterKey.of(bn254)
    .deserializeCompressed(rust.committerKey)
    .serializeUncompressed(),
  "srs-damaged.bin": flipped(rust.committerKey, 8 + 32 * 5 + 7),
  "ceremony.bin": ceremonySample(bn254, 8).serializeCompressed(),
  "cut.bin": rust.provingKey.subarray(0, 500),
  "scalar.bin": bn254.Fr.serializeCompressed(1n << 200n),
  "many.bin": manyPoints(),
  "ballot.bin": ballot(voters),
  "other-ballot.bin": ballot(voters.with(700, "voter 7oo")),
  [MARKUP_NAME]: ballot([MARKUP]),
  "markup.bin": ballot([`${MARKUP}!`]),
  "crate/Cargo.toml":
    '[package]\nname = "polls"\nversion = "0.1.0"\n[dependencies]\nark-serialize = "0.5"\nark-bn254 = "0.5"',
  "crate/src/lib.rs": "pub mod ballot;",
  "crate/src/ballot.rs": `use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};${BALLOT_SOURCE}`,
  "package.json": '{ "type": "module" }',
  "types.js": MODULE,
  "parts/vote.js":
    'import * as ark from "arkwire";\nexport const Vote = ark.Struct({ who: ark.string, weight: ark.Option(ark.u32) });',
};

export const HUGE = 2 ** 31 + 8;

/** A valid `Vec<Fr>` of 2 GB that takes no room on the disk: all is zero but its count and its last byte. */
export function writeHuge(path) {
  const file = openSync(path, "w");
  writeSync(file, u64.serializeCompressed(BigInt((HUGE - 8) / 32)));
  writeSync(file, bn254.Fr.serializeCompressed(0x2an << 248n), 0, 32, HUGE - 32);
  closeSync(file);
}
