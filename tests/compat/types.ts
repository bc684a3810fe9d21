// Our mirror of every type in tests/rust/core/, under Rust's name for it.
import { primeField } from "../../src/algebra/fields/prime.js";
import {
  BigInteger,
  BigUint,
  BTreeMap,
  BTreeSet,
  bool,
  bytes,
  Canonical,
  CompressedChecked,
  CompressedUnchecked,
  canonical,
  codecOf,
  FixedArray,
  FixedBytes,
  field,
  HashMap,
  HashSet,
  i8,
  i16,
  i32,
  i64,
  isize,
  Mapped,
  Option,
  Packed,
  PhantomData,
  string,
  Tuple,
  UncompressedChecked,
  UncompressedUnchecked,
  u8,
  u16,
  u32,
  u64,
  unit,
  usize,
  Vec,
  vec,
  WithFlags,
} from "../../src/index.js";
import { smallFields } from "../algebra/fields/small-fields.js";
import { curves, groups } from "../curves/groups.js";
import { vectorJson } from "../support/vectors.js";
import { hexOf, MODES } from "./samples.js";

const { Fr, G1, G2 } = curves.bls12_381;
const { Fq2, G1: BnG1, G2: BnG2 } = curves.bn254;
const F17 = primeField({ modulus: 17n, generator: 3n });
const Goldilocks = primeField({ modulus: 2n ** 64n - 2n ** 32n + 1n, generator: 7n });

@canonical
class Ballot extends Canonical {
  @field(u32) round;
  @field(Fr) weight;
  @vec(G1) commitments;
  @field(Option(Vec(string))) notes;
}

@canonical
export class Election extends Canonical {
  @field(G2) key;
  @vec(Ballot) ballots;
  @field(Tuple(u8, u16, u32, u64, bool, usize)) totals;
  @field(BTreeMap(string, curves.ed_on_bls12_381.G)) voters;
  @field(PhantomData) marker;
}

/** Where there is a list, each codec in it must have the type's bytes. */
const MIRRORS = {
  bool,
  u8,
  u16,
  u32,
  u64,
  usize,
  i8,
  i16,
  i32,
  i64,
  isize,
  BigUint,
  F17,
  Goldilocks,
  Ballot: codecOf(Ballot),
  Election: codecOf(Election),
  "BigInt<1>": BigInteger(1),
  "BigInt<4>": BigInteger(4),
  String: string,
  "()": unit,
  "PhantomData<u8>": PhantomData,
  "Arc<u32>": u32,
  "Vec<u8>": [bytes, Vec(u8)],
  "Vec<bool>": Vec(bool),
  "Vec<u64>": Vec(u64),
  "Vec<String>": Vec(string),
  "Vec<Vec<u16>>": Vec(Vec(u16)),
  "Vec<Fr>": [Vec(Fr), Packed(Fr)],
  "Vec<Option<BnG1>>": Vec(Option(BnG1)),
  "VecDeque<u16>": Vec(u16),
  "LinkedList<u16>": Vec(u16),
  "Box<[u16]>": Vec(u16),
  "[u8;4]": [FixedBytes(4), FixedArray(u8, 4)],
  "[u32;0]": FixedArray(u32, 0),
  "[G1;2]": FixedArray(G1, 2),
  "(u16,)": Tuple(u16),
  "(Fr,BnG1)": Tuple(Fr, BnG1),
  "(u8,bool,String,u64,())": Tuple(u8, bool, string, u64, unit),
  "Option<u32>": Option(u32),
  "Option<()>": Option(unit),
  "Option<Option<u8>>": Option(Option(u8)),
  "Option<G1>": Option(G1),
  "BTreeSet<u32>": BTreeSet(u32),
  "BTreeSet<i16>": BTreeSet(i16),
  "BTreeSet<String>": BTreeSet(string),
  "BTreeSet<Fr>": BTreeSet(Fr),
  "BTreeSet<Fq2>": BTreeSet(Fq2),
  "BTreeSet<BigUint>": BTreeSet(BigUint),
  "BTreeSet<BigInt<2>>": BTreeSet(BigInteger(2)),
  "BTreeSet<Vec<u8>>": [BTreeSet(bytes), BTreeSet(Vec(u8))],
  "BTreeSet<Vec<u16>>": BTreeSet(Vec(u16)),
  "BTreeSet<[u16;2]>": BTreeSet(FixedArray(u16, 2)),
  "BTreeSet<Option<u16>>": BTreeSet(Option(u16)),
  "BTreeSet<(bool,u16)>": BTreeSet(Tuple(bool, u16)),
  "BTreeMap<u64,bool>": BTreeMap(u64, bool),
  "BTreeMap<String,u8>": BTreeMap(string, u8),
  "BTreeMap<usize,BnG1>": BTreeMap(usize, BnG1),
  "HashSet<u16>": HashSet(u16),
  "HashMap<u16,String>": HashMap(u16, string),
  "CompressedChecked<BnG2>": CompressedChecked(BnG2),
  "CompressedUnchecked<BnG2>": CompressedUnchecked(BnG2),
  "UncompressedChecked<BnG2>": UncompressedChecked(BnG2),
  "UncompressedUnchecked<BnG2>": UncompressedUnchecked(BnG2),
  "Vec<UncompressedUnchecked<BnG1>>": Vec(UncompressedUnchecked(BnG1)),
  "Vec<CompressedChecked<BnG1>>": Vec(CompressedChecked(BnG1)),
};

/** A table entry, or a name such as `bn254.Fq2`, `Vec<bn254.G1>` or `Flagged<bn254.Fq,8>`. */
function mirrorsOf(name) {
  if (name in MIRRORS) return [MIRRORS[name]].flat();
  const [, outer, inner, bits] = name.match(/^(\w+)<(.+?)(?:,(\d))?>$/) ?? [];
  if (outer === "Vec") return mirrorsOf(inner).flatMap((item) => [Vec(item), Packed(item)]);
  if (outer === "BTreeSet") return mirrorsOf(inner).map((item) => BTreeSet(item));
  if (outer === "Flagged") return mirrorsOf(inner).map((item) => flagged(item, Number(bits)));
  const [curve, member] = name.split(".");
  return [(curve === "small" ? smallFields : curves[curve])[member]];
}

/** Rust's sample shows the flags where they sit in their byte. */
function flagged(field, bits) {
  return Mapped(WithFlags(field, bits), {
    decode: ({ value, flags }) => [value, flags << (8 - bits)],
    encode: ([value, mask]) => ({ value, flags: mask >> (8 - bits) }),
  });
}

/** The sample of a `Vec` of these samples. */
function listOf(items) {
  const count = items.length.toString(16).padStart(2, "0").padEnd(16, "0");
  const encodings = MODES.map((mode) => [mode, count + items.map((item) => hexOf(item, mode)).join("")]);
  return { value: items.map((item) => item.value), ...Object.fromEntries(encodings) };
}

const entries = (name, crates, samples, invalid = []) =>
  mirrorsOf(name).map((codec, i) => ({
    name,
    title: i ? `${name} (mirror ${i + 1})` : name,
    codec,
    crates,
    samples,
    invalid,
  }));

const fromFile = (file, crates) =>
  Object.entries(vectorJson(crates.at(-1), file)).flatMap(([name, samples]) =>
    entries(name, crates, samples),
  );

/**
 * Every type of arkworks 0.4 to 0.6: our `codec`, the `crates` that judge it, valid `samples`, and
 * `invalid` ones, which only an unchecked read may take.
 */
export const types = [
  ...fromFile("types.json", ["core-05", "core-06"]),
  ...fromFile("fields.json", ["core-05", "core-06"]),
  ...fromFile("new-types.json", ["core-06"]),
  ...fromFile("small-types.json", ["core-06"]),
  ...groups.flatMap(({ name, crates, vectors }) => {
    const valid = [vectors.generator, vectors.identity, ...vectors.random];
    const invalid = [...vectors.outsideSubgroup, ...vectors.smallOrder, vectors.offCurve];
    const lists = [valid.slice(0, 3), valid.slice(3)].map(listOf);
    const invalidLists = invalid.map((bad) => listOf([valid[2], bad]));
    return [
      ...entries(name, crates, valid, invalid),
      ...entries(`Vec<${name}>`, crates, lists, invalidLists),
    ];
  }),
];

/** The same for arkworks 0.3. */
export const oldTypes = fromFile("types.json", ["core-03"]);
