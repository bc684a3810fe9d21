import { Packed } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { GenericSRS, PreparedProverSRS, PreparedVKey } from "arkwire/snarkpack";
import { describe, expect, test } from "vitest";
import { errorOf } from "../../support/laws.js";

const { G1, G2 } = bn254;
const type = GenericSRS.of(bn254);

/** Eight powers in G1 and four in G2, as a ceremony leaves them, over multiples of the generators. */
function ceremony(secret, { g = 1n, h = 1n } = {}) {
  const powers = (first, length) => Array.from({ length }, (_, i) => first * secret ** BigInt(i));
  return {
    powersOfG: G1.batchMul(G1.generator, powers(g, 8)),
    powersOfG2: G2.batchMul(G2.generator, powers(h, 4)),
  };
}

const changed = (value, fields) => value.constructor.from({ ...value, ...fields });
const withLastDoubled = (points) => points.slice(0, -1).concat([points.at(-1).double()]);

const generic = type.fromPowersOfTau(ceremony(5n), ceremony(7n));
const { proverSrs, verifierSrs } = generic.specialize(4);

describe("fromPowersOfTau", () => {
  test("puts the first string's secret in alpha and the second's in beta", () => {
    expect(verifierSrs.gAlpha.equals(G1.generator.mulUnsafe(5n))).toBe(true);
    expect(verifierSrs.hBeta.equals(G2.generator.mulUnsafe(7n))).toBe(true);
    expect(proverSrs.wkey.b.at(0).equals(G1.generator.mulUnsafe(7n ** 4n))).toBe(true);
  });

  test("takes plain arrays, and any generators that both strings share", () => {
    const { powersOfG, powersOfG2 } = ceremony(5n, { g: 2n, h: 3n });
    const alpha = { powersOfG: [...powersOfG], powersOfG2: [...powersOfG2] };
    expect(type.fromPowersOfTau(alpha, ceremony(7n, { g: 2n, h: 3n })).verifyPowers()).toBe(true);
  });

  test.each([
    ["the same secret", ceremony(5n)],
    ["different generators of G1", ceremony(7n, { g: 2n })],
    ["different generators of G2", ceremony(7n, { h: 2n })],
    ["in the beta string, the secret is 0", ceremony(0n)],
    ["in the beta string, the secret is 1", ceremony(1n)],
    ["not consecutive powers", { ...ceremony(7n), powersOfG2: ceremony(11n).powersOfG2 }],
    ["needs two powers", { ...ceremony(7n), powersOfG2: [G2.generator] }],
  ])("refuses: %s", (reason, beta) => {
    expect(() => type.fromPowersOfTau(ceremony(5n), beta)).toThrow(reason);
  });

  test("validates the points", () => {
    const beta = {
      ...ceremony(7n),
      powersOfG: Packed(G1).from([G1.generator, G1.fromAffineUnchecked(1n, 1n)]),
    };
    const error = errorOf(() => type.fromPowersOfTau(ceremony(5n), beta));
    expect(error).toMatchObject({ code: "NotOnCurve", path: "gBetaPowers[1]" });
  });
});

describe("verifyPowers", () => {
  const small = generic.specialize(2).proverSrs;
  const Prepared = PreparedProverSRS.of(bn254);

  test("accepts every form of an honest SRS", () => {
    const prepared = [undefined, { version: "0.5" }].map((options) => Prepared.fromProverSRS(small, options));
    expect(prepared[0].equals(prepared[1])).toBe(false);
    for (const srs of prepared)
      expect(Prepared.deserializeCompressed(srs.serializeCompressed()).equals(srs)).toBe(true);
    for (const srs of [generic, proverSrs, verifierSrs, ...prepared]) expect(srs.verifyPowers()).toBe(true);
  });

  test.each(["gAlphaPowers", "hAlphaPowers", "gBetaPowers", "hBetaPowers"])(
    "finds a wrong point in %s",
    (name) => {
      expect(changed(generic, { [name]: withLastDoubled(generic[name]) }).verifyPowers()).toBe(false);
    },
  );

  test.each(["gAlphaPowers", "hAlphaPowers", "gBetaPowers", "hBetaPowers"])(
    "finds a wrong point of %s that a prover's table and key agree on",
    (name) => {
      const bad = changed(generic, { [name]: withLastDoubled(generic[name]) });
      expect(bad.specialize(4).proverSrs.verifyPowers()).toBe(false);
    },
  );

  test.each([
    ["vkey", "a"],
    ["vkey", "b"],
    ["wkey", "a"],
    ["wkey", "b"],
  ])("finds a %s.%s that is not part of its table", (name, half) => {
    const key = changed(proverSrs[name], { [half]: withLastDoubled(proverSrs[name][half]) });
    expect(changed(proverSrs, { [name]: key }).verifyPowers()).toBe(false);
  });

  test.each(["g", "h", "gAlpha", "gBeta", "hAlpha", "hBeta"])("finds a verifier's wrong %s", (name) => {
    expect(changed(verifierSrs, { [name]: verifierSrs[name].double() }).verifyPowers()).toBe(false);
  });

  test("finds a prepared key of other points, and bad tables beside a good prepared key", () => {
    const prepared = Prepared.fromProverSRS(small);
    const preparedVkey = PreparedVKey.of(bn254).fromVKey(small.vkey.scale([1n, 2n]));
    expect(changed(prepared, { preparedVkey }).verifyPowers()).toBe(false);
    expect(changed(prepared, { wkey: small.wkey.scale([1n, 2n]) }).verifyPowers()).toBe(false);
  });

  test.each([
    ["generic", (srs) => srs],
    ["prover's", (srs) => srs.specialize(2).proverSrs],
    ["verifier's", (srs) => srs.specialize(2).verifierSrs],
  ])("refuses a part of small order in a %s SRS, which no pairing sees", (_, cut) => {
    const srs = GenericSRS.of(bls12_381).setupFakeSrs(2);
    const points = srs.gAlphaPowers.toArray();
    points[1] = points[1].add(bls12_381.G1.fromAffineUnchecked(0n, 2n));
    const bad = cut(changed(srs, { gAlphaPowers: Packed(bls12_381.G1).from(points) }));
    expect(errorOf(() => bad.verifyPowers()).code).toBe("NotInSubgroup");
  });

  test("cannot judge a prover's SRS for one proof", () => {
    expect(() => generic.specialize(1).proverSrs.verifyPowers()).toThrow(RangeError);
  });
});
