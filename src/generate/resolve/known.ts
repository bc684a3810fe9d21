/** The types and traits of Rust's library and of arkworks, from 0.3 to 0.6. Their source is never read. */

import type { Group } from "../../algebra/groups/group.js";
import { InspectError } from "../../inspect/messages.js";
import { type Curve, findCurve, hasPairing } from "../../inspect/types/curves.js";
import { type Member, POINTERS, SEQUENCES, type Sort, STANDARD } from "../../inspect/types/model.js";
import { findBuiltIn, MEMBER_NAMES } from "../../inspect/types/resolve.js";
import type { Knowledge } from "../crates/names.js";
import { type CurveModel, curve, member, number, standard, type Term, term, unknown } from "./terms.js";

const words = (text: string): string[] => text.split(" ");
const each = <T>(value: T, names: string) => words(names).map((name) => [name, value] as const);

const CORE_PACKAGES = words(
  "std core alloc hashbrown num_bigint ark_std ark_ff ark_ec ark_serialize ark_poly ark_groth16 ark_test_curves",
);

/** The curve of a package such as `ark_bn254`. */
export const curveOfPackage = (name: string) => (/^(?:taceo_)?ark_/.test(name) ? findCurve(name) : undefined);

/** What a parameter with one of these bounds is. */
export const TRAITS: ReadonlyMap<string, Sort> = new Map<string, Sort>([
  ...each<Sort>(
    "pairing curve",
    "Pairing PairingEngine Bls12Config Bls12Parameters BnConfig BnParameters BW6Config BW6Parameters",
  ),
  ...each<Sort>(
    "group",
    "AffineRepr CurveGroup PrimeGroup Group AffineCurve ProjectiveCurve VariableBaseMSM ScalarMul",
  ),
  ...each<Sort>(
    "group",
    "CurveConfig ModelParameters SWCurveConfig SWModelParameters GLVConfig WBConfig SWUConfig",
  ),
  ...each<Sort>("prime group", "TECurveConfig TEModelParameters Elligator2Config"),
  ...each<Sort>(
    "prime field",
    "PrimeField MontConfig FpConfig SmallFpConfig Fp256Parameters Fp384Parameters",
  ),
  ...each<Sort>(
    "field",
    "Field FftField SquareRootField CyclotomicMultSubgroup Fp2Config Fp3Config Fp6Config Fp12Config",
  ),
]);

/** The model of the points of a config with one of these bounds. */
export const MODELS: ReadonlyMap<string, CurveModel> = new Map<string, CurveModel>([
  ...each<CurveModel>("weierstrass", "SWCurveConfig SWModelParameters GLVConfig WBConfig SWUConfig"),
  ...each<CurveModel>("edwards", "TECurveConfig TEModelParameters Elligator2Config"),
]);

const OF_PAIRINGS = new Map<string, Member[]>([
  ...each<Member[]>(["G1"], "G1 G1Affine G1Projective G1Config G1Parameters"),
  ...each<Member[]>(["G2"], "G2 G2Affine G2Projective G2Config G2Parameters"),
  ...each<Member[]>(["Fr"], "ScalarField Fr"),
  ...each<Member[]>(["Fq"], "BaseField Fq Fp"),
  ...each<Member[]>(["TargetField"], "TargetField Fqk Fp12Config"),
  ...each<Member[]>(["G2", "baseField"], "Fqe Fp2Config"),
  ["G1Prepared", ["G1Prepared"]],
  ["G2Prepared", ["G2Prepared"]],
]);
const OF_GROUPS = new Map<string, Member[]>([
  ...each<Member[]>([], "Affine Group Projective MulBase Config"),
  ...each<Member[]>(["scalarField"], "ScalarField Scalar"),
  ["BaseField", ["baseField"]],
]);
const OF_FIELDS = new Map<string, Member[]>([
  ["Scalar", []],
  ["BasePrimeField", ["basePrimeField"]],
  ["BigInt", ["BigInt"]],
]);

/** An associated type of arkworks' traits, for an owner of this sort. */
export function associatedType(owner: Term, sort: Sort, name: string): Term | undefined {
  if (owner.kind === "class" && name === "Term") return sparseTerm();
  const table =
    sort === "pairing curve"
      ? OF_PAIRINGS
      : sort.endsWith("group")
        ? OF_GROUPS
        : sort.endsWith("field")
          ? OF_FIELDS
          : undefined;
  return table?.get(name)?.reduce(member, owner);
}

const sparseTerm = (): Term => standard("Vec", standard("Tuple", standard("usize"), standard("usize")));
const builtIn = (name: string, ...args: Term[]): Term => term({ kind: "class", name }, args);

/** arkwire's classes, by the crate and the module that have them in Rust. */
const CLASSES: readonly (readonly [crate: RegExp, module: string, family: string, names: string])[] = [
  [/^ark_groth16$/, "", "groth16", "Proof VerifyingKey PreparedVerifyingKey ProvingKey"],
  [/^ark_poly_commit$/, "kzg10", "kzg10", "UniversalParams Powers VerifierKey Commitment Proof"],
  [
    /^jf_p(?:cs|rimitives)$/,
    "",
    "kzg",
    "UnivariateUniversalParams UnivariateProverParam UnivariateVerifierParam",
  ],
  [/^legogroth16$/, "aggregation", "snarkpack", "GenericSRS VerifierSRS PairCommitment"],
  [/^ark_bulletproofs$/, "", "bulletproofs", "BulletproofGens"],
  [/^ark_poly$/, "", "poly", "DensePolynomial DenseMultilinearExtension SparseMultilinearExtension"],
  [/^ark_poly$/, "", "poly", "Radix2EvaluationDomain MixedRadixEvaluationDomain GeneralEvaluationDomain"],
];

/** The name of arkwire's class for the Rust type with this path. */
export function classAt(path: readonly string[]): string | undefined {
  const name = path.at(-1) as string;
  const row = CLASSES.find(
    ([crate, module, , names]) =>
      crate.test(path[0]) && (!module || path.includes(module)) && words(names).includes(name),
  );
  return row && `${row[2]}.${name}`;
}

/** What a curve's crate exports. It must claim no name that the crate lacks, which a second glob may bring in. */
function curveType(own: Curve, path: readonly string[]): Term | undefined {
  const [self, last] = [curve(own.name), path.at(-1) as string];
  const isNamed = (name: string) =>
    /^[A-Z]/.test(name) && findCurve(name)?.name === own.name.replace("_generic", "");
  const field = /^(F[qr]\d*)(?:Config|Parameters)?$/.exec(last)?.[1];
  if (field) return field in own ? member(self, field as Member) : undefined;
  const [, prefix, form] = /^(.*?)(Affine|Projective|Config|Parameters|)$/.exec(last) as RegExpExecArray;
  const isPoint = form === "Affine" || form === "Projective";
  if (hasPairing(own)) {
    if (isPoint) return prefix === "G1" || prefix === "G2" ? member(self, prefix) : undefined;
    if (prefix !== "") return form === "" && isNamed(prefix) ? self : undefined;
    return path.includes("g1") || path.includes("g2")
      ? member(self, path.includes("g1") ? "G1" : "G2")
      : self;
  }
  if (prefix === "SW") return form && own.SW ? member(self, "SW") : undefined;
  const isEdwards = (own.G as Group).equation.model === "edwards";
  const isTest = path[0] === "ark_test_curves";
  const fits =
    prefix === "Edwards"
      ? isEdwards
      : prefix === ""
        ? isTest || !isEdwards
        : isPoint
          ? isTest && prefix === "G1"
          : isNamed(prefix);
  return form && fits ? member(self, "G") : undefined;
}

/** The generic types of ark-ff, ark-ec and ark-poly. */
function algebraType(path: readonly string[], [first, second]: readonly Term[]): Term | undefined {
  const name = path.at(-1) as string;
  // A field or a curve is known by its config.
  if (/^(?:Fp\d*|SmallFp|MontBackend|Bls12|Bn|BW6)$/.test(name)) return first;
  const model = path.some((part) => part.startsWith("short_weierstrass"))
    ? "weierstrass"
    : path.some((part) => part.startsWith("twisted_edwards")) && "edwards";
  if (model && /^(?:Group)?(?:Affine|Projective)$/.test(name)) return member(first, model);
  const isOfFamily =
    /^G[12](?:Affine|Projective|Prepared)$/.test(name) &&
    path.some((part) => /^(?:bls12|bn|bw6)$/.test(part));
  if (path[0] === "ark_ec" && (isOfFamily || name === "PairingOutput"))
    return member(first, MEMBER_NAMES.get(name) as Member);
  if (path[0] !== "ark_poly") return undefined;
  if (name === "SparseTerm") return sparseTerm();
  if (name === "Evaluations")
    return builtIn("poly.Evaluations", first, second ?? builtIn("poly.GeneralEvaluationDomain", first));
  if (name !== "SparsePolynomial") return undefined;
  if (!second) return builtIn("poly.SparsePolynomial", first);
  if (second.key === sparseTerm().key) return builtIn("poly.MultivariatePolynomial", first);
  return standard("Tuple", standard("usize"), standard("Vec", standard("Tuple", first, second)));
}

/** The type with this path in a known crate. */
export function knownType(path: readonly string[], given: readonly Term[]): Term | undefined {
  const [crate, name] = [path[0], path.at(-1) as string];
  const missing = unknown(name, `${name} lacks a type argument`);
  const args = given.length > 0 ? given : [missing];
  const className = classAt(path);
  if (className) return builtIn(className, args[0]);
  const testCurve =
    crate === "ark_test_curves"
      ? findCurve(path[1] === "bls12_381" ? "bls12_381_generic" : (path[1] ?? ""))
      : undefined;
  const own = curveOfPackage(crate) ?? testCurve;
  if (own) return given.length > 0 ? undefined : curveType(own, path);
  if (!CORE_PACKAGES.includes(crate) || (crate === "num_bigint" && name !== "BigUint")) return undefined;

  if (name === "PhantomData") return standard("Tuple");
  if (name === "str") return standard("String");
  if (POINTERS.includes(name)) return args[0];
  if (SEQUENCES.includes(name)) return standard("Vec", args[0]);
  const bits = /^BigInteger(\d+)$/.exec(name)?.[1];
  if (bits) return standard("BigInt", number(Math.ceil(Number(bits.slice(0, 4)) / 64)));
  const count = STANDARD.get(name);
  if (count !== undefined)
    return standard(name, ...Array.from({ length: count }, (_, i) => args[i] ?? missing));
  return crate.startsWith("ark_") ? algebraType(path, args) : undefined;
}

/** What a name means where nothing was imported: what it does in a type expression. */
export function looseType(path: readonly string[], args: readonly Term[]): Term | undefined {
  const name = path.at(-1) as string;
  const named = name === "E" ? curve(undefined) : findCurve(name) && curve(findCurve(name)?.name);
  if (named) return named;
  const part = MEMBER_NAMES.get(name);
  if (part) return member(args[0] ?? curve(path.slice(0, -1).map(findCurve).find(Boolean)?.name), part);
  const known =
    args.length > 0 || !classAt(["ark_poly", name]) ? knownType(["ark_poly", name], args) : undefined;
  try {
    const found = known ? undefined : findBuiltIn(path);
    return found ? builtIn(found.name, args[0] ?? curve(undefined)) : known;
  } catch (error) {
    if (!(error instanceof InspectError)) throw error;
    return unknown(name, error.message);
  }
}

/** The modules that a glob brings in. */
const MODULES: readonly (readonly [names: RegExp, crates: RegExp])[] = [
  [/^(?:models|pairing|bls12|bn|bw6|short_weierstrass\w*|twisted_edwards\w*)$/, /^ark_ec$/],
  [/^(?:univariate|multivariate|polynomial|domain|evaluations)$/, /^ark_poly$/],
  [/^(?:collections|marker|borrow|sync|rc|vec|string|boxed)$/, /^(?:std|core|alloc|ark_std)$/],
];
/** Which names a glob brings in. The crates do not all export all that {@link knownType} takes from them. */
const EXPORTED: readonly (readonly [RegExp, RegExp])[] = [
  [/^(?:Fp\d*|SmallFp|MontBackend|BigInt.*)$/, /^ark_ff$/],
  [/^(?:Bls12|Bn|BW6)$/, /^ark_ec$/],
  [/^(?:Unc|C)ompressed/, /^ark_serialize$/],
  [/^BigUint$/, /^num_bigint$/],
];

/** What name resolution needs to know of these crates. */
export const KNOWLEDGE: Knowledge = {
  hasPackage: (name) => CORE_PACKAGES.includes(name) || curveOfPackage(name) !== undefined,
  hasPath(path) {
    const [crate, name] = [path[0], path.at(-1) as string];
    const own = curveOfPackage(crate);
    if (own && /^(?:g[12]|f[qr]\d*|curves|fields)$/.test(name)) return name[0] !== "g" || hasPairing(own);
    if (MODULES.some(([names, crates]) => names.test(name) && crates.test(crate))) return true;
    if (TRAITS.has(name)) return crate.startsWith("ark_") && CORE_PACKAGES.includes(crate);
    if (EXPORTED.some(([names, crates]) => names.test(name) && !crates.test(crate))) return false;
    return knownType(path, []) !== undefined;
  },
};
