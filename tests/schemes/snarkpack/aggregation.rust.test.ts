import { Compress, Vec } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { GenericSRS, PreparedProverSRS } from "arkwire/snarkpack";
import { describe, expect, test } from "vitest";
import { askRust } from "../../support/rust.js";
import { another, CURVES, changed, elementsOf } from "./support.js";

describe.each([bls12_381, bn254])("legogroth16 aggregates and verifies on $name", (curve) => {
  const n = 4;
  const generic = GenericSRS.of(curve).setupFakeSrs(n);
  const { proverSrs, verifierSrs } = generic.specialize(n);
  const prepared = PreparedProverSRS.of(curve).fromProverSRS(proverSrs);
  const aggregate = (op, mode, srs, verifier = verifierSrs) =>
    askRust("snarkpack", { op, curve: curve.name, mode, n, srs, verifier: verifier.serializeWithMode(mode) });

  describe.each([Compress.Yes, Compress.No])("%s", (mode) => {
    test.each([
      ["generic", generic],
      ["prover", proverSrs],
      ["prepared", prepared],
    ])("with our %s SRS", (op, srs) => {
      expect(aggregate(op, mode, srs.serializeWithMode(mode))).toBe(true);
    });
  });

  test("with our GenericSRS in its own format", () => {
    expect(aggregate("compact", Compress.Yes, generic.write())).toBe(true);
  });

  test("but not with the verifier's SRS of another setup", () => {
    const other = GenericSRS.of(curve).setupFakeSrs(n).specialize(n).verifierSrs;
    expect(aggregate("prover", Compress.Yes, proverSrs.serializeCompressed(), other)).toBe(false);
  });
});

describe.each(CURVES)("legogroth16's verifier on $name", (on) => {
  const { name, curve, scheme, generic, proofs } = on;
  const accepts = (wrapped, { srs, key, inputs, aggregate }) =>
    askRust("snarkpack", {
      ...{ op: "verify", curve: name, mode: Compress.Yes, wrapped },
      ...{ srs: srs.serializeCompressed(), key: key.serializeCompressed() },
      inputs: Vec(Vec(curve.Fr)).serializeCompressed(inputs),
      aggregate: aggregate.serializeCompressed(),
    });
  const pair = on.aggregated(2, 2);

  test.each([
    [1, 2],
    [2, 2],
    [3, 4],
    [5, 8],
    [8, 8],
  ])("accepts our aggregate of %i proofs of %i through the wrapper", (count, n) => {
    expect(accepts(true, on.aggregated(count, n))).toBe(true);
  });

  test("accepts it with no element changed", () => {
    const passed = elementsOf(pair).filter((path) => accepts(true, changed(pair, path, another(curve))));
    expect(passed).toEqual([]);
  });

  test.each([
    ["another input", "inputs.1.1", (input) => input ^ 1n],
    ["a statement too few", "inputs", ([first]) => [first]],
    ["a statement too many", "inputs", (inputs) => [...inputs, inputs[1]]],
    ["no statement", "inputs", () => []],
    ["an SRS for more", "srs.n", () => 4],
    ["no rounds", "aggregate.tmipp.gipa.zAb", () => []],
  ])("refuses it with %s", (_, path, change) => {
    expect(accepts(true, changed(pair, path, change))).toBe(false);
  });

  test("accepts each kind of aggregate under its own transcript only", () => {
    const { proverSrs } = generic.specialize(2);
    const aggregate = scheme.aggregateForLegogroth16(
      proverSrs,
      on.legogroth16Transcript(2),
      proofs.slice(0, 2),
    );
    const theirs = { ...pair, aggregate };
    expect([accepts(false, theirs), accepts(true, theirs), accepts(false, pair)]).toEqual([
      true,
      false,
      false,
    ]);
  });
});
