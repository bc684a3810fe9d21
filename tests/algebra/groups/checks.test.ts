// One quick test for each check on the way from bytes to a valid point. tests/mutations/points.ts removes the
// checks one at a time and runs the test of the same name, so nothing here is computed outside a test.
import { numberToBytesBE, numberToBytesLE } from "@noble/curves/utils.js";
import { primeField, smallField, weierstrass } from "arkwire/algebra";
import {
  CompressedUnchecked,
  defineCodec,
  fromJSON,
  Packed,
  Tuple,
  toJSON,
  Validate,
  Vec,
  WithFlags,
} from "arkwire/codecs";
import { bls12_377 } from "arkwire/curves/bls12_377";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { bw6_761 } from "arkwire/curves/bw6_761";
import { ed_on_bls12_381_bandersnatch } from "arkwire/curves/ed_on_bls12_381_bandersnatch";
import { afterEach, describe, expect, it, vi } from "vitest";
import { resize } from "../../../src/algebra/bulk/vectors.js";
import { CHUNK_POINTS } from "../../../src/algebra/engine/engine.js";
import { addEach } from "../../../src/algebra/engine/pair-sums.js";
import { planFor } from "../../../src/algebra/engine/subgroup.js";
import { refusal, replaced, textbookAdd } from "../../support/points.js";

const { G1 } = bls12_381;
const { G: Edwards } = ed_on_bls12_381_bandersnatch;
const orderThree = G1.fromAffineUnchecked(0n, 2n);

const little = (...numbers) => Buffer.concat(numbers.map((n) => numberToBytesLE(n, 32)));
const big = (...numbers) => Buffer.concat(numbers.map((n) => numberToBytesBE(n, 48)));
const flagged = (bytes, index, flags) => bytes.fill(bytes[index] | flags, index, index + 1);

/** Parsing refuses these bytes even where nothing is validated. */
const compressed = (type, bytes, options?) => () => type.deserializeCompressedUnchecked(bytes, options);
const uncompressed = (type, bytes, options?) => () => type.deserializeUncompressedUnchecked(bytes, options);
const validated = (type, value) => () => type.deserializeUncompressed(type.serializeUncompressed(value));

/** Each row is a name, the error's code, and what must throw it. */
const refuses = (rows) =>
  it.each(rows)("%s", (_, code, action) => expect(refusal(action)).toMatchObject({ code }));

afterEach(() => vi.restoreAllMocks());

describe("fields:", () => {
  const { Fq, Fq2 } = bn254;
  const p = Fq.modulus;
  const small = (modulus) => smallField({ modulus, generator: 7n });
  const spareByte = Buffer.concat([little(1n), Uint8Array.of(1)]);
  refuses([
    ["an element is below the modulus", "InvalidData", compressed(Fq, little(p + 1n))],
    ["the modulus itself is too large", "InvalidData", compressed(Fq, little(p))],
    ["every coefficient is below the modulus", "InvalidData", compressed(Fq2, little(0n, p))],
    ["an element with flags is below the modulus", "InvalidData", compressed(WithFlags(Fq, 2), little(p))],
    [
      "a Montgomery form is below the modulus",
      "InvalidData",
      () => compressed(small(11n), Uint8Array.of(12))(),
    ],
    [
      "a small field's flag byte has only flags",
      "InvalidData",
      () => compressed(WithFlags(small(2n ** 64n - 2n ** 32n + 1n), 2), new Uint8Array(9).fill(1))(),
    ],
    [
      "a strict flag byte has only flags",
      "NonCanonical",
      compressed(WithFlags(Fq, 3), spareByte, { strict: true }),
    ],
  ]);
});

describe("layouts:", () => {
  const Generic = bn254.G1;
  const [p, q, e] = [Generic, G1, Edwards].map((G) => G.baseField.characteristic);
  const { x, y } = G1.generator;
  refuses([
    [
      "generic flags exclude each other",
      "UnexpectedFlags",
      compressed(Generic, flagged(little(1n), 31, 0xc0)),
    ],
    ["a generic x is below the modulus", "InvalidData", uncompressed(Generic, little(p + 1n, 2n))],
    ["a generic y is below the modulus", "InvalidData", uncompressed(Generic, little(1n, p + 2n))],
    ["the zcash flag matches the mode", "UnexpectedFlags", compressed(G1, big(x))],
    [
      "an uncompressed zcash point has no sign",
      "UnexpectedFlags",
      uncompressed(G1, flagged(big(x, y), 0, 0x20)),
    ],
    ["zcash infinity has no sign", "UnexpectedFlags", compressed(G1, flagged(big(0n), 0, 0xe0))],
    ["zcash infinity has no other bits", "InvalidData", uncompressed(G1, flagged(big(0n, 1n), 0, 0x40))],
    ["a zcash x is below the modulus", "InvalidData", compressed(G1, flagged(big(q), 0, 0x80))],
    ["a zcash y is below the modulus", "InvalidData", uncompressed(G1, big(x, y + q))],
    ["an Edwards x is below the modulus", "InvalidData", uncompressed(Edwards, little(e, 1n))],
    ["an Edwards y is below the modulus", "InvalidData", uncompressed(Edwards, little(0n, e + 1n))],
    ["a compressed Edwards y is below the modulus", "InvalidData", compressed(Edwards, little(e + 1n))],
    ["a compressed point has a second coordinate", "NotOnCurve", compressed(Generic, little(0n))],
    [
      "an Edwards denominator is not zero",
      "NotOnCurve",
      () => {
        const { baseField: F, equation } = Edwards;
        Edwards.deserializeCompressedUnchecked(little(F.sqrt(F.div(equation.a, equation.d))));
      },
    ],
    [
      "a strict point has one encoding",
      "NonCanonical",
      uncompressed(Generic, flagged(little(1n, 2n), 63, 0x80), { strict: true }),
    ],
  ]);

  it("every chunk is decoded", () => {
    const type = Packed(Generic);
    const bytes = type.serializeUncompressed(resize(Generic, [], 1100));
    bytes.set(little(p, 2n), 8 + 1024 * 64);
    expect(refusal(uncompressed(type, bytes))).toMatchObject({ code: "InvalidData", path: "[1024]" });
  });
});

describe("validation:", () => {
  /** Tries a longer type first, which fails after it has submitted a point. */
  const Retrying = defineCodec({
    read(reader) {
      try {
        return reader.read(Tuple(G1, G1))[0];
      } catch {
        return reader.read(G1);
      }
    },
    write: (writer, point) => writer.write(G1, point),
    size: (point, { compress }) => G1.serializedSize(point, compress),
  });
  const { x, y } = G1.generator;
  const F = G1.baseField;
  refuses([
    ["a read tests its points", "NotInSubgroup", validated(G1, orderThree)],
    ["check tests its points", "NotInSubgroup", () => G1.check(orderThree)],
    [
      "a Vec tests unchecked wrappers",
      "NotInSubgroup",
      validated(Vec(CompressedUnchecked(G1)), [orderThree]),
    ],
    [
      "a failed part withdraws only its own points",
      "NotInSubgroup",
      validated(Tuple(G1, Retrying), [orderThree, G1.generator]),
    ],
    // It would pass the subgroup test, whose formulas do not involve b.
    [
      "a Weierstrass point is on the curve",
      "NotOnCurve",
      validated(G1, G1.fromAffineUnchecked(F.mul(4n, x), F.mul(8n, y))),
    ],
    // The map to the Weierstrass curve takes it for the identity.
    [
      "an Edwards point is on the curve",
      "NotOnCurve",
      validated(Edwards, Edwards.fromAffineUnchecked(1n, 1n)),
    ],
  ]);

  it("JSON is validated as a custom codec reads it", () => {
    const Blob = defineCodec({
      read: (reader) => reader.read(G1),
      size: (point, { compress }) => G1.serializedSize(point, compress),
      write: (writer, point) => writer.writeBytes(G1.serializeWithMode(point, writer.compress)),
    });
    const points = [G1.generator, orderThree];
    const json = toJSON(Vec(Blob), points);
    expect(refusal(() => fromJSON(Vec(Blob), json))).toEqual({ code: "NotInSubgroup", path: "[1]" });
    expect(fromJSON(Vec(Blob), json, { validate: Validate.No })).toEqual(points);
    expect(fromJSON(Blob, json[0])).toEqual(G1.generator);
  });

  it("a stream tests its points", async () => {
    const { readStream } = await import("arkwire/stream");
    const bytes = Packed(G1).serializeCompressed(resize(G1, [], 10_000).concat([orderThree]));
    await expect(readStream(Packed(G1), bytes, { workers: 0 })).rejects.toMatchObject({
      code: "NotInSubgroup",
      path: "[10000]",
    });
  });

  it("every block is tested", () => {
    const { G1: G } = bn254;
    const points = replaced(G, resize(G, [], 1100), [1099, G.fromAffineUnchecked(1n, 1n)]);
    expect(refusal(() => Packed(G).check(points))).toMatchObject({ code: "NotOnCurve", path: "[1099]" });
  });

  it("every batch is tested", () => {
    const { G1: G } = bn254;
    const identities = resize(G, [], CHUNK_POINTS / 2 + 1);
    const last = replaced(G, identities, [CHUNK_POINTS / 2, G.fromAffineUnchecked(1n, 1n)]);
    expect(refusal(() => Packed(G).batchCheck([identities, last]))).toMatchObject({
      code: "NotOnCurve",
      path: `[1][${CHUNK_POINTS / 2}]`,
    });
  });
});

const toy = (changes = {}) => ({
  name: "toy",
  baseField: primeField({ modulus: 13n, generator: 2n }),
  scalarField: primeField({ modulus: 7n, generator: 3n }),
  ...{ a: 1n, b: 4n, cofactor: 2n, generator: { x: 9n, y: 12n } },
  ...changes,
});

describe("the batch test:", () => {
  const BAD = 7;

  /** Gives the bad point the random word that `choose` gives for each round, and the identities around it 0. */
  function verdict(bad, count, choose) {
    const { group: G } = bad;
    const { records } = replaced(G, resize(G, [], count), [BAD, bad]);
    let round = 0;
    const spy = vi.spyOn(crypto, "getRandomValues").mockImplementation((words) => {
      words.fill(0)[BAD] = choose(round++);
      return words;
    });
    const result = G.engine.findInvalid([records]);
    spy.mockRestore();
    return { index: result?.index, rounds: round };
  }

  it("enough coefficients expose a bad point", () => {
    const orderTwo = weierstrass(toy()).fromAffineUnchecked(10n, 0n);
    for (const [bad, radix] of [
      [orderThree, 3],
      [orderTwo, 2],
    ]) {
      const { index, rounds } = verdict(bad, 200, () => 0);
      expect(index).toBeUndefined();
      const digits = Array.from({ length: 8 * rounds }, (_, i) => ({
        round: i >> 3,
        word: radix ** (i & 7),
      }));
      const exposing = digits.filter(
        ({ round, word }) => verdict(bad, 200, (each) => (each === round ? word : 0)).index === BAD,
      );
      expect(BigInt(radix) ** BigInt(exposing.length)).toBeGreaterThanOrEqual(2n ** 128n);
    }
  });

  it("a word that would bias the coefficients is drawn again", () => {
    expect(verdict(orderThree, 200, (round) => (round === 0 ? 0xffff : 0)).index).toBeUndefined();
  });

  it("-1 is a coefficient only where the cofactor is certainly odd", () => {
    const falselyOdd = weierstrass(toy({ cofactor: 3n }));
    for (const [G, radix] of [
      [G1, 3],
      [bls12_381.G2, 3],
      [bls12_377.G1, 2],
      [falselyOdd, 2],
    ]) {
      expect(verdict(G.identity, 200, () => 0).rounds).toBe(planFor(200, radix).rounds.length);
    }
    expect(planFor(200, 2).rounds.length).not.toBe(planFor(200, 3).rounds.length);
  });

  it("a failed batch is refused though both halves pass", () => {
    expect(verdict(orderThree, 400, (round) => (round === 0 ? 1 : 0)).index).toBe(BAD);
  });

  it("points that share a vector are each tested exactly", () => {
    // Of its 21 points, some have a multiple by r + 1 with the same x, and some one with the same y.
    const baseField = primeField({ modulus: 17n, generator: 3n });
    const G = weierstrass(toy({ baseField, a: 2n, b: 8n, cofactor: 3n, generator: { x: 6n, y: 7n } }));
    const bad = [G.fromAffineUnchecked(11n, 1n), G.fromAffineUnchecked(0n, 5n), orderThree];
    for (const point of bad) {
      const { generator, identity } = point.group;
      const points = [generator, identity, generator, generator, point];
      expect(refusal(() => Vec(point.group).check(points))).toEqual({ code: "NotInSubgroup", path: "[4]" });
    }
  });

  it("every point of a long batch gets a random bucket", () => {
    const count = 40_000;
    const points = resize(G1, [], count - 1).concat([orderThree]);
    expect(G1.engine.findInvalid([points.records])).toMatchObject({ index: count - 1 });
  });
});

describe("a curve of 14 points:", () => {
  it("sums are exact outside the subgroup", () => {
    const G = weierstrass(toy());
    const step = textbookAdd(G.generator, G.fromAffineUnchecked(10n, 0n));
    const points = [G.identity];
    while (points.length < 14) points.push(textbookAdd(points.at(-1), step));
    expect(new Set(points.map(({ x, y }) => `${x} ${y}`)).size).toBe(14);
    for (const [i, P] of points.entries()) {
      for (const [j, Q] of points.entries()) {
        expect(P.add(Q)).toEqual(points[(i + j) % 14]);
        expect(P.mulUnsafe(BigInt(j))).toEqual(points[(i * j) % 14]);
      }
      const batched = G.engine.run((curve) => {
        const all = G.engine.load(curve, Packed(G).from(points).records);
        return G.engine.store(
          curve,
          addEach(
            curve,
            all,
            all.map(() => all[i]),
          ),
        );
      });
      expect(batched).toEqual(Packed(G).from(points.map((_, j) => points[(i + j) % 14])).records);
    }
  });

  it("a cofactor of 1 is believed only where Hasse proves it", () => {
    expect(
      weierstrass(toy({ cofactor: 1n }))
        .fromAffineUnchecked(10n, 0n)
        .isInSubgroup(),
    ).toBe(false);
    expect(() => weierstrass({ ...G1.parameters, cofactor: 1n })).toThrow(/no curve over/);
  });

  it("the generator has the declared order", () => {
    const G = weierstrass(toy({ generator: { x: 10n, y: 0n } }));
    expect(() => G.generator.isInSubgroup()).toThrow(/the generator's order/);
  });

  it("keeps its own copy of the parameters, from which workers rebuild it", () => {
    const parameters = toy({ layout: "generic" });
    const G = weierstrass(parameters);
    parameters.layout = "zcash";
    expect(G.parameters.layout).toBe("generic");
  });
});

describe("pairings:", () => {
  const { Fq, Fq2, Fq12, G2, GT, G2Prepared, prepareG2 } = bls12_377;

  function cyclotomic() {
    const f = Fq12.fromBasePrimeFieldElements(Array.from({ length: 12 }, (_, i) => BigInt(i)));
    const unitary = Fq12.div(Fq12.conjugate(f), f);
    return Fq12.mul(Fq12.frobeniusMap(unitary, 2), unitary);
  }

  refuses([
    ["zero is not in GT", "NotInSubgroup", validated(GT, Fq12.zero)],
    // On the prime field the cyclotomic square is 3f² - 2f, which sends -1/3 to 1. So every odd "power" of
    // -1/3 is -1/3, which is also its image under the Frobenius map, and this curve's eigenvalue is odd.
    ["an element of GT is cyclotomic", "NotInSubgroup", () => GT.check(Fq12.from(Fq.div(Fq.from(-1), 3n)))],
    ["an element of GT has the eigenvalue", "NotInSubgroup", () => GT.check(cyclotomic())],
    ["every element of GT is tested", "NotInSubgroup", validated(Vec(GT), [Fq12.one, Fq12.zero])],
  ]);

  const lines = () => prepareG2(G2.generator).ellCoeffs.toArray();
  const withLines = (coefficients, infinity = false) => ({
    ellCoeffs: Packed(Fq2).from(coefficients),
    infinity,
  });
  const outsider = () =>
    Array.from({ length: 9 }, (_, i) => G2.fromRandomBytes(Uint8Array.of(i + 1, 1))).find(Boolean);
  const noPoint = /not those of a point/;

  it.each([
    ["a prepared identity has no lines", /expected no lines/, () => withLines(lines(), true)],
    ["a prepared point has all its lines", /expected 69 lines/, () => withLines(lines().slice(3))],
    ["the first line is a tangent", noPoint, () => withLines(lines().with(1, Fq2.zero))],
    ["the later lines follow from the first", noPoint, () => withLines(lines().with(-1, Fq2.one))],
    ["a prepared point is in G2", noPoint, () => prepareG2(outsider())],
  ])("%s", (_, reason, make) => expect(validated(G2Prepared, make())).toThrow(reason));

  it("both lists of a BW6 point have all their lines", () => {
    const prepared = bw6_761.prepareG2(bw6_761.G2.generator);
    const shorter = { ...prepared, ellCoeffs2: prepared.ellCoeffs2.slice(3) };
    expect(() => bw6_761.pairing(bw6_761.G1.generator, shorter)).toThrow(/expected .* lines/);
  });

  it("the second list of a BW6 point follows from the first", () => {
    const [{ ellCoeffs1 }, other] = [1n, 2n].map((k) => bw6_761.prepareG2(bw6_761.G2.generator.mulUnsafe(k)));
    expect(validated(bw6_761.G2Prepared, { ...other, ellCoeffs1 })).toThrow(noPoint);
  });

  it("BW6's GT has no element of order 37", () => {
    const { Fq, Fq6, GT } = bw6_761;
    const f = Fq6.fromBasePrimeFieldElements([1n, 2n, 3n, 4n, 5n, 6n]);
    const unitary = Fq6.div(Fq6.conjugate(f), f);
    const p = Fq.modulus;
    const small = Fq6.pow(Fq6.mul(Fq6.frobeniusMap(unitary, 1), unitary), (p * p - p + 1n) / 37n);
    expect([Fq6.pow(small, 37n), GT.isInSubgroup(small)]).toEqual([Fq6.one, false]);
  });
});
