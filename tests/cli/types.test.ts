import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { BUILT_INS } from "../../src/inspect/types/built-in.js";
import { CURVES, findCurve } from "../../src/inspect/types/curves.js";
import { resolveType } from "../../src/inspect/types/resolve.js";
import { vectorJson } from "../support/vectors.js";
import { bytesOf, converted, fails, inEmptyFolders, MAIN, succeeds, writeFiles } from "./support.js";

const bn254 = findCurve("bn254");
const nameOf = (text) => resolveType(text, bn254)[0].core.name.replaceAll("bn254.", "");

describe("type expressions", () => {
  const vectors = { ...vectorJson("core-06", "types.json"), ...vectorJson("core-06", "new-types.json") };
  // The other names are those of the Rust judge's own types.
  const spelled = Object.keys(vectors).filter((name) => !/Ballot|Election|128/.test(name));

  it.each(spelled)("%s turns Rust's compressed bytes into its uncompressed ones", async (name) => {
    const type = name
      .replaceAll("BnG1", "ark_bn254::G1Affine")
      .replaceAll("BnG2", "ark_bn254::G2Affine")
      .replace(/(?<![\w.])(G1|Fr)\b/g, "ark_bls12_381::$1")
      .replace("Fq2", "bn254.Fq2");
    for (const { compressed, uncompressed = compressed } of vectors[name]) {
      const flags = [
        "--type",
        type,
        "--mode",
        "compressed",
        "--encoding",
        "binary",
        "--to-mode",
        "uncompressed",
      ];
      expect(await converted(bytesOf(compressed), ...flags)).toBe(uncompressed);
    }
  });

  it.each([
    ["( Vec<G1Affine>,\n Vec<E::G2Projective>, )", "(Vec<G1>, Vec<G2>)"],
    ["(u8)", "u8"],
    ["Box<[E::ScalarField]>", "Vec<Fr>"],
    ["[[u8; 4]; 1_000]", "[[u8; 4]; 1000]"],
    ["std::collections::BTreeMap<usize, Option<PairingOutput<E>>>", "BTreeMap<usize, Option<GT>>"],
    ["pub struct Pair { pub a: G1, b: PhantomData<Unknown>, }", "Pair"],
    ["ark_groth16::Proof::<Bn254>", "Proof<bn254>"],
    ["ark_poly_commit::kzg10::UniversalParams<E>", "UniversalParams<bn254>"],
    ["Vec<provingkey>", "Vec<ProvingKey<bn254>>"],
    ["DensePolynomial", "DensePolynomial<Fr>"],
    ["DensePolynomial<Fq>", "DensePolynomial<Fq>"],
    ["PedersenGens<G2>", "PedersenGens<G2>"],
    ["(G1, ark_bls12_381::G1Affine)", "(G1, bls12_381.G1)"],
  ])("reads %j", (text, name) => expect(nameOf(text)).toBe(name));

  it.each([
    ["Vec<G1", 'expected "," or ">", found the end\n  Vec<G1\n        ^\n'],
    ["Vec<G1>>", 'expected the end, found ">"\n  Vec<G1>>\n         ^\n'],
    ["", "expected a type, found the end"],
    ["[G1, 2]", 'expected ";" or "]", found ","'],
    ["[G1; n]", "expected a length"],
    ["{ a: u8, a: u8 }", "expected a field with a new name"],
    ["{ a u8 }", 'expected ":"'],
    ["(".repeat(5000), "nests more than 64 deep"],
    ["Vec<u8, u8>", "Vec takes 1 type argument, found 2"],
    ["u8<G1>", "u8 takes 0 type arguments"],
    ["BigInt<x>", "in the type"],
    ["constructor", 'unknown type "constructor"'],
    ["Proof", "write kzg10.Proof or groth16.Proof"],
    ["kzg.ProvingKey", "write groth16.ProvingKey"],
    ["ProvingKey<Fr>", "ProvingKey takes a curve"],
    ["DensePolynomial<G1>", "takes a field, found bn254.G1"],
    ["PedersenGens<u8>", "takes a group, found u8"],
    ["ProvingKey<Bls12_381>", "the type names bls12_381, but --curve is bn254"],
    ["ProvingKey<Pallas>", "there is no ProvingKey on pallas"],
    ["BTreeSet<G1>", "has no order"],
    ["SW", "there is no SW on bn254"],
  ])("refuses a malformed type (%#)", (type, message) =>
    fails(["inspect", "-c", "bn254", "-t", type], 2, message),
  );

  it("offers a type on each curve that has its parts", () => {
    const curvesOf = (text) => resolveType(text).map(({ curve }) => curve?.name);
    expect(curvesOf("(Fr, G2)")).toEqual(["bls12_381", "bn254", "bls12_377", "bw6_761"]);
    expect(curvesOf("Vec<u8>")).toEqual([undefined]);
    expect(curvesOf("groth16.Proof<Bls12_377>")).toEqual(["bls12_377"]);
  });
});

describe("names", () => {
  it("knows every curve of the package, however it is spelled", async () => {
    const files = readdirSync(new URL("../../src/curves", import.meta.url)).filter((name) =>
      name.endsWith(".ts"),
    );
    expect(CURVES.map(({ name }) => `${name}.ts`).sort()).toEqual(files.sort());
    const spellings = ["BLS12-381", "ark-bn254", "bn128", "Bandersnatch"];
    expect(spellings.map((name) => findCurve(name).name)).toEqual([
      "bls12_381",
      "bn254",
      "bn254",
      "ed_on_bls12_381_bandersnatch",
    ]);
    await fails("inspect -c bls", 2, /unknown curve "bls"\nThe curves are bls12_381, /);
  });

  it("takes back every class that it lists", async () => {
    const { out } = await succeeds("types");
    for (const builtIn of BUILT_INS) {
      expect(out.split(/\s+/)).toContain(builtIn.name);
      expect(resolveType(builtIn.name, bn254)).toMatchObject([{ name: builtIn.name, builtIn }]);
    }
  });
});

describe("a user's module", () => {
  inEmptyFolders();
  const index = JSON.stringify(MAIN.replace(/cli.main\.js$/, "index.js"));
  // It has the built package, which is another copy than the one under test.
  const source = `
    import { canonical, CanonicalGeneric, Enum, field, Lazy, Struct, u8, u16, unit } from ${index};
    export const Sum = Enum({ zero: unit, number: u16, negated: Lazy(() => Sum) }, { tag: u8 });
    export const Even = Struct({ n: u8 }, { checkInvariants({ n }) { if (n % 2) throw new Error("n is odd"); } });
    const generic = (type, of) => { field(of)(type.prototype, "value"); canonical(type); return type; };
    export const Scalar = generic(class Scalar extends CanonicalGeneric {}, (curve) => curve.Fr);
    export const Boxed = generic(class Boxed extends CanonicalGeneric {}, (type) => type);
    export const helper = () => {};`;
  const inspect = (type, ...more) => ["inspect", "--module", "types.mjs", "--type", type, ...more];

  it("supplies codecs and classes, inside expressions too", async () => {
    writeFiles({ "types.mjs": source });
    const { out } = await succeeds(inspect("(Sum, Sum)"), { stdin: Uint8Array.of(2, 1, 7, 0, 0) });
    expect(out).toMatch(/0: .* negated\n.* number\n +2 +2 +value: u16 +7\n +4 +1 +1: .* zero\n$/);
    await fails(inspect("Sum"), 3, /expected a tag of .*found 9 \(at value, byte 1\)/, {
      stdin: Uint8Array.of(2, 9),
    });
    await fails("verify --module types.mjs -t Even", 3, "n is odd", { stdin: Uint8Array.of(3) });
    const stdin = new Uint8Array(32).with(0, 5);
    expect((await succeeds(inspect("Scalar", "-c", "bn254"), { stdin })).out).toMatch(/value: Fr +5\n/);
    expect((await succeeds(inspect("Boxed<Fq>", "-c", "bn254"), { stdin })).out).toMatch(/value: Fq +5\n/);
    await fails(inspect("Boxed", "-c", "bn254"), 2, "write Boxed<Fr> or Boxed<G1>");
    await fails(inspect("helper"), 2, "neither a codec nor a class");
    await fails(inspect("Summ"), 2, /The module exports (?=.*Sum)(?=.*Scalar)(?!.*helper)/);
  });

  it("says why it cannot be used", async () => {
    await fails(inspect("X"), 5, "types.mjs: no such file or directory");
    await fails("inspect --module types.mjs", 2, "--module needs --type");
    writeFiles({ "types.mjs": 'throw new Error("broken");' });
    await fails(inspect("X"), 2, "cannot load types.mjs: broken");
  });
});
