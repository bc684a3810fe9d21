import { transformSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { keysFor } from "../../src/generate/resolve/keys.js";
import { printed, projectOf } from "./support.js";

const code = (text) =>
  transformSync(text, { loader: "ts", legalComments: "none", minifyWhitespace: true }).code;

it.each([
  ["powers_of_g h_0 t_1_2 _unused", "powersOfG h0 t1_2 unused"],
  ["W_i w_i", "WI wI"],
  ["a_b aB a__b", "a_b aB a__b"],
  ["check check_ to_j_s_o_n", "check_ check__ toJSON_"],
  ["0", "value"],
  ["0 2", "field0 field2"],
])("the fields %s become %s", (names, keys) => expect(keysFor(names.split(" ")).join(" ")).toBe(keys));

describe.each(["class", "struct"])("in the %s style", (style) => {
  it.each([
    "/// */ throw 1; /*",
    '#[doc = "a\\u{2028}throw 1; */ throw 2; /*\\n*/ throw 3; //\\r throw 4"]',
    "/** a /* b */ throw 1; */",
    "/// @ts-ignore @internal \u202e",
  ])("the comment %j stays one", (comment) => {
    const [plain, commented] = ["", comment].map((doc) =>
      printed(projectOf(`${doc}\n@struct S {\n${doc}\na: u8 }`), style),
    );
    for (const [name, text] of Object.entries(commented)) {
      expect(code(text)).toBe(code(plain[name]));
      expect(text).not.toMatch(/@ts-|@internal|[\u2028\u202e\r]/);
    }
    expect(commented).not.toEqual(plain);
  });

  it("names become valid and distinct, in files too", () => {
    const source =
      "mod index { @pub struct class(u8); } mod Index { @pub struct Object(super::index::class); } mod con { @pub struct Object; }";
    const files = printed(projectOf(source), style);
    const stems = Object.keys(files).map((name) => name.replace(/\..*/, ""));
    expect([...new Set(stems)]).toEqual(["Index_", "con_", "index__", "index"]);
    for (const text of Object.values(files)) code(text);
  });

  it("a crate's name cannot leave the folder or the comment", () => {
    const project = projectOf({
      "Cargo.toml": '[package]\nname = "../x\\nthrow 1"',
      "src/lib.rs": "@struct S;",
    });
    const files = printed(project, style);
    expect(Object.keys(files).join()).not.toContain("/");
    expect(Object.values(files).join()).not.toMatch(/^throw/m);
  });
});

it("takes the open parts of a struct, and no parameter that has no bytes", () => {
  const source =
    "trait C { type F: PrimeField; type D; } @struct S<A: C, B: C, Unused, const N: usize>([A::F; N], B::F, B::D, PhantomData<Unused>);";
  expect(printed(projectOf(source))["lib.ts"]).toContain(
    "<D>(AF: PrimeField, BF: PrimeField, D: CodecLike<D>, N: number)",
  );
});

it("uses arkwire's classes for the types that it has", () => {
  const text = printed(
    projectOf(
      "use ark_poly_commit::kzg10; @struct S<E: Pairing>(kzg10::VerifierKey<E>, ark_groth16::Proof<ark_bw6_761::BW6_761>);",
    ),
  )["lib.ts"];
  expect(text).toContain("=> kzg10.VerifierKey.of(E)) field0!: kzg10.VerifierKey;");
  expect(text).toContain("@field(Proof.of(bw6_761)) field1!: OnBW6<Proof>;");
});
