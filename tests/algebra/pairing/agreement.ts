import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { type Pairing, testRng } from "arkwire/algebra";
import { expect } from "vitest";
import { vectorBytes, vectorJson } from "../../support/vectors.js";

export const VERSIONS = ["0.4", "0.5", "0.6"] as const;

/** The versions whose first prepared point is kept in full. */
const PREPARED_FILES: Record<string, string[]> = { bn254: ["0.4", "0.6"], bw6_761: [] };

const digest = (bytes: Uint8Array) => bytesToHex(sha256(bytes));

/** Repeats what `vectors` of tests/rust/crates/pairings computes, and compares with every version. */
export function expectRustsResults<F, T, P>(curve: Pairing<F, T, P>): void {
  const { Fr, G1, G2, GT, G1Prepared, G2Prepared } = curve;
  const rust = vectorJson<Record<string, Record<string, { pairing: string }>>>("pairings", "pairings.json")[
    curve.name
  ];
  const rng = testRng();
  const ps = Array.from({ length: 5 }, () => G1.rand(rng));
  const qs = Array.from({ length: 5 }, () => G2.rand(rng));
  const scalar = Fr.rand(rng);
  const random = GT.rand(rng);
  [ps[1], qs[3]] = [G1.identity, G2.identity];
  const first = curve.pairing(ps[0], qs[0]);
  const hash = (value: T) => digest(GT.serializeCompressed(value));
  const ours = {
    generator: hash(GT.generator),
    pairing: bytesToHex(GT.serializeUncompressed(first)),
    multiPairing: hash(curve.multiPairing(ps, qs)),
    empty: hash(curve.multiPairing([], [])),
    rand: hash(random),
    add: hash(GT.add(first, random)),
    sub: hash(GT.sub(first, random)),
    neg: hash(GT.neg(first)),
    mul: hash(GT.mul(first, scalar)),
    g1Prepared: bytesToHex(G1Prepared.serializeCompressed(ps[0])),
  };
  for (const version of VERSIONS) {
    const g2Prepared = qs.map((q) => digest(G2Prepared.serializeCompressed(curve.prepareG2(q, { version }))));
    expect({ ...ours, g2Prepared }, version).toEqual(rust[version]);
  }

  expect(GT.deserializeCompressed(hexToBytes(rust["0.6"].pairing))).toEqual(first);
  for (const version of PREPARED_FILES[curve.name] ?? ["0.6"]) {
    const prepared = G2Prepared.deserializeCompressed(
      vectorBytes("pairings", `${curve.name}-${version}.prepared`),
    );
    expect(curve.pairing(ps[0], prepared)).toEqual(first);
  }
}
