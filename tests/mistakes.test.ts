// What newcomers get wrong. Each mistake must work anyway, or fail with a message that says what to do.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  Canonical,
  canonical,
  canonicalEnum,
  field,
  fromJSON,
  Packed,
  toHex,
  toJSON,
  u8,
  u64,
  Vec,
  vec,
} from "arkwire";
import { bn254 } from "arkwire/curves/bn254";
import { loadFile, saveFile } from "arkwire/files";
import { Proof } from "arkwire/groth16";
import { CommitterKey } from "arkwire/kzg";
import { afterAll, describe, expect, test } from "vitest";

const { Fr, Fq2, G1, G2 } = bn254;

describe("a property with no @field", () => {
  @canonical
  class Account extends Canonical {
    @field(u8) id;
    balance;
    label = "unnamed";
  }

  test("is refused by from, which would lose it", () => {
    expect(() => Account.from({ id: 1, balance: 5n })).toThrow(/Account has no field balance.*lack @field/);
    expect(() => Account.from({ id: 1, idd: 2 })).toThrow(/has no field idd/);
  });

  test("is left behind when the fields come from an instance of another class", () => {
    @canonical
    class Id extends Canonical {
      @field(u8) id;
    }
    expect({ ...Id.from(Account.from({ id: 1 })) }).toEqual({ id: 1 });
  });

  test("is set if it has an initializer, and stays out of the bytes", () => {
    const account = Account.from({ id: 1, label: "mine" });
    expect([account.label, account.serializeCompressed()]).toEqual(["mine", Uint8Array.of(1)]);
    expect(Account.from({ ...account }).label).toBe("mine");
  });
});

test("a forgotten decorator is named", () => {
  @canonicalEnum(u8)
  class Shape extends Canonical {}
  class Bare extends Shape {
    @field(u8) radius;
  }
  @canonical
  class Untagged extends Shape {}

  expect(() => Bare.from({ radius: 1 })).toThrow("Bare has fields, but no @canonical or @variant");
  expect(() => Untagged.from({})).toThrow(/@variant/);
});

test.each([Vec, String])("%o in place of a codec gets an example of one", (type) => {
  expect(() => {
    @canonical
    class Note extends Canonical {
      @field(type) text;
    }
    return Note;
  }).toThrow(/Note.text is given a function: give a codec, such as Vec\(u8\) or string/);
});

test("a missing or wrong .of is named", () => {
  expect(() => CommitterKey.create(4, 1)).toThrow("CommitterKey.of(...)");
  for (const argument of ["bn254", G1]) {
    expect(() => Proof.of(argument).deserializeCompressed(new Uint8Array(128))).toThrow(
      /Was .of given the right/,
    );
  }
});

test("a value of the wrong type is told the right one", () => {
  @canonical
  class Keys extends Canonical {
    @vec(G1, { packed: true }) points;
  }
  expect(() => u64.serializeCompressed(1)).toThrow(/a bigint/);
  expect(() => Keys.from({ points: [G1.generator] }).serializeCompressed()).toThrow(
    "Packed(item).from(values)",
  );
  expect(() => u8.deserializeCompressed([1])).toThrow("new Uint8Array(...)");
  expect(() => u8.deserializeCompressed("07")).toThrow("fromHex");
});

describe("JSON.stringify gives the JSON view", () => {
  const again = (value) => JSON.parse(JSON.stringify(value));

  test.each([G1, G2])("of a point of $name", (G) => {
    for (const point of [G.generator.neg(), G.identity]) {
      expect(again(point)).toBe(toJSON(G, point));
      expect(fromJSON(G, again({ point }).point).equals(point)).toBe(true);
    }
  });

  test.each([
    [Fr, [0n, 7n]],
    [Fq2, [{ c0: 1n, c1: 2n }]],
    [G1, [G1.generator.neg(), G1.identity, G1.generator]],
  ])("of a packed vector (%#)", (item, values) => {
    const vector = Packed(item).from(values);
    expect(again(vector)).toEqual(toJSON(Vec(item), values));
    expect(fromJSON(Packed(item), again(vector)).equals(vector)).toBe(true);
  });
});

describe("files", () => {
  const folder = mkdtempSync(join(tmpdir(), "arkwire-mistakes-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "proof.bin");
  const Type = Proof.of(bn254);
  const proof = Type.from({ a: G1.generator, b: G2.generator, c: G1.generator });

  test("arguments in another order are told the right one", async () => {
    await expect(saveFile(path, proof)).rejects.toThrow("saveFile(type, value, path)");
    await expect(saveFile(Type, path, proof)).rejects.toThrow("saveFile(type, value, path)");
    await expect(loadFile(path, Type)).rejects.toThrow("loadFile(type, path)");
  });

  test.each([
    ["hex", toHex(Type, proof)],
    ["JSON", JSON.stringify(proof)],
    ["a Git LFS pointer", "version https://git-lfs.github.com/spec/v1\n"],
    ["a hex dump with offsets", "00000000: 0100 0000 0000 0000  ........\n"],
  ])("loadFile names %s", async (kind, text) => {
    writeFileSync(path, text);
    await expect(loadFile(Type, path)).rejects.toMatchObject({
      name: "SerializationError",
      message: expect.stringContaining(`looks like ${kind} (at `),
      offset: expect.any(Number),
    });
  });

  test("and guesses nothing about damaged bytes", async () => {
    writeFileSync(path, proof.serializeCompressed().subarray(0, 100));
    await expect(loadFile(Type, path)).rejects.toMatchObject({
      message: expect.not.stringContaining("looks like"),
      path: "c",
    });
  });
});
