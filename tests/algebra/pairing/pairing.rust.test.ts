import { bytesToHex, concatBytes } from "@noble/hashes/utils.js";
import { fromHex } from "arkwire";
import { StdRng } from "arkwire/algebra";
import { bls12_377 } from "arkwire/curves/bls12_377";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { bw6_761 } from "arkwire/curves/bw6_761";
import { describe, expect, test } from "vitest";
import { askRust, askRustAll } from "../../support/rust.js";
import { VERSIONS } from "./agreement.js";

describe.each([bls12_381, bn254, bls12_377, bw6_761])("$name", (curve) => {
  const { TargetField: F, G1, G2, GT, G1Prepared, G2Prepared } = curve;

  test.each(VERSIONS)("arkworks %s pairs our prepared points, and prepares the same", (version) => {
    const ask = (op: string, bytes: Uint8Array) =>
      askRust("pairings", { op, curve: curve.name, version, bytes });
    const rng = StdRng.seedFromU64(3);
    const ps = Array.from({ length: 20 }, (_, i) => (i === 2 ? G1.identity : G1.rand(rng)));
    const qs = Array.from({ length: 20 }, (_, i) => (i === 5 ? G2.identity : G2.rand(rng)));
    const prepared = qs.map((q) => G2Prepared.serializeCompressed(curve.prepareG2(q, { version })));
    expect(ask("prepare", G2.serializeCompressed(qs[0]))).toBe(bytesToHex(prepared[0]));
    const pairs = ps.map((p, i) => concatBytes(G1Prepared.serializeCompressed(p), prepared[i]));
    const product = (some) => fromHex(GT, ask("multiPairing", concatBytes(...some)));
    const ours = curve.multiPairing(ps, qs);
    const byFours = [0, 4, 8, 12, 16].map((i) => product(pairs.slice(i, i + 4)));
    expect(byFours.reduce(GT.add)).toEqual(ours);
    // From 0.5 on, Rust's product of more than four pairs on BW6 disagrees with its own smaller ones.
    expect(GT.equals(product(pairs), ours)).toBe(curve !== bw6_761 || version === "0.4");
  });

  test.each(VERSIONS)("arkworks %s accepts the same elements of GT", (version) => {
    const rng = StdRng.seedFromU64(4);
    const random = F.rand(rng);
    const unitary = F.div(F.conjugate(random), random);
    const cyclotomic = F.mul(F.frobeniusMap(unitary, G2.baseField.extensionDegree), unitary);
    const values = [GT.rand(rng), GT.identity, F.zero, F.from(-1), random, unitary, cyclotomic];
    const requests = values.map((f) => ({
      op: "target",
      curve: curve.name,
      version,
      bytes: GT.serializeCompressed(f),
    }));
    const verdicts = askRustAll("pairings", requests).map((outcome) => "ok" in outcome);
    expect(verdicts).toEqual([true, true, false, false, false, false, false]);
    expect(values.map(GT.isInSubgroup)).toEqual(verdicts);
  });
});
