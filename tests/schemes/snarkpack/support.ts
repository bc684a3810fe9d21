import { Tuple, Vec } from "arkwire/codecs";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { Proof, VerifyingKey } from "arkwire/groth16";
import { GenericSRS, SnarkPack } from "arkwire/snarkpack";
import { Transcript } from "arkwire/transcript";
import { vectorBytes } from "../../support/vectors.js";

/** Rust's SRS, and its key with eight proofs of two inputs each. */
function withVectors(curve) {
  const file = (name) => vectorBytes("snarkpack", `${curve.name}/${name}.bin`);
  const generic = GenericSRS.of(curve).deserializeUncompressedUnchecked(file("generic-srs.uncompressed"));
  const statement = Tuple(VerifyingKey.of(curve), Vec(Vec(curve.Fr)), Vec(Proof.of(curve)));
  const [key, inputs, proofs] = statement.deserializeCompressedUnchecked(file("statement"));
  const scheme = SnarkPack.of(curve);

  /** The aggregate of the first `count` proofs under the SRS for `n`, with all else that a verifier takes. */
  function aggregated(count, n) {
    const { proverSrs, verifierSrs: srs } = generic.specialize(n);
    const aggregate = scheme.aggregate(proverSrs, key, inputs.slice(0, count), proofs.slice(0, count));
    return { srs, key, inputs: inputs.slice(0, count), aggregate };
  }
  const verify = ({ srs, key, inputs, aggregate }) => scheme.verify(srs, key, inputs, aggregate);

  /** As tests/rust/crates/snarkpack starts legogroth16's transcript. */
  function legogroth16Transcript(n) {
    const transcript = Transcript.create("arkwire");
    const bytes = Vec(Vec(curve.Fr)).serializeCompressed(inputs.slice(0, n));
    transcript.appendMessage("public-inputs", Uint8Array.of(...new Uint8Array(bytes.length), ...bytes));
    return transcript;
  }
  const { name } = curve;
  return { name, curve, scheme, generic, key, inputs, proofs, aggregated, verify, legogroth16Transcript };
}

export const CURVES = [bls12_381, bn254].map(withVectors);
export const [BLS, BN] = CURVES;

const isPoint = (value) => value?.group !== undefined;
const isTarget = (value) => value?.c0?.c2 !== undefined;

/** The dotted path of every point and element of GT in a value. */
export function elementsOf(value, path = []) {
  if (isPoint(value) || isTarget(value)) return [path.join(".")];
  if (typeof value !== "object") return [];
  const parts = "records" in value ? [...value] : value;
  return Object.entries(parts).flatMap(([key, part]) => elementsOf(part, [...path, key]));
}

/** A copy in which `change` has replaced the part at a dotted path. */
export function changed(value, path, change) {
  if (path === "") return change(value);
  const [key, ...rest] = path.split(".");
  if ("records" in value) return value.slice(0, 0).concat(changed([...value], path, change));
  const copy = Object.assign(Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value)), value);
  copy[key] = changed(value[key], rest.join("."), change);
  return copy;
}

/** Another element of the same group. */
export const another =
  ({ GT }) =>
  (element) =>
    isPoint(element) ? element.add(element.group.generator) : GT.add(element, GT.generator);
