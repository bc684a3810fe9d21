/**
 * Runs circuits that are written as text, so that Rust and earlier releases can run the same ones.
 * tests/rust/crates/r1cs/src/programs.rs is its twin.
 *
 * A program is a row of expressions: `( method receiver arguments… )`, a list `[ … ]`, a number, `$2` for the
 * result of an earlier expression, or a new variable such as `fw5`. That is a kind (field element, bit,
 * unsigned byte, point, or q for a point outside the subgroup), a mode (constant, input, witness or plain)
 * and a value.
 */

import type { Group } from "../../src/algebra/groups/group.js";
import {
  BooleanVar,
  ConstraintSystem,
  EdwardsVar,
  FpVar,
  Radix2DomainVar,
  SliceVar,
  SynthesisError,
  UInt8,
} from "../../src/r1cs/index.js";
import {
  PedersenCRHGadget,
  PedersenCRHParameters,
  PedersenCRHParametersGadget,
} from "../../src/schemes/pedersen/index.js";
import { sha256Hex } from "../support/digests.js";
import { forbidden, range, wires } from "./gadget-checks.js";

/** Every program of a template, where `{a,b}` is either text, `*` any mode but plain, and `?` any mode. */
export function expand(template: string): string[] {
  const text = template.replaceAll("*", "{c,i,w}").replaceAll("?", "{c,i,w,p}");
  const [, before, choices, after] = /^(.*?)\{([^{}]*)\}(.*)$/.exec(text) ?? [];
  if (choices === undefined) return [text];
  return [...new Set(choices.split(",").flatMap((choice) => expand(before + choice + after)))];
}

const MODES = { c: "constant", i: "input", w: "witness" };

const multiples = new Map();

/** k times the generator. Programs ask for the same few again and again. */
function multiple(G: Group, k: number) {
  const key = `${G.name} ${k}`;
  if (!multiples.has(key)) multiples.set(key, G.generator.mul(BigInt(k)));
  return multiples.get(key);
}

function allocate(cs: ConstraintSystem, G: Group, token: string) {
  const F = cs.field;
  const [numerator, denominator = 1] = token.slice(2).split("/").map(Number);
  const point = () => multiple(G, numerator);
  const [type, value] = {
    f: () => [FpVar, F.mul(F.from(numerator), F.inverse(BigInt(denominator)))],
    b: () => [BooleanVar, numerator === 1],
    u: () => [UInt8, numerator],
    p: () => [EdwardsVar.of(G), point()],
    q: () => [EdwardsVar.of(G), G.fromAffineUnchecked(F.neg(point().x), F.neg(point().y))],
  }[token[0]]();
  const mode = MODES[token[1]];
  if (mode === undefined) return value;
  return type.newVariable(cs, cs.mode === "setup" && mode !== "constant" ? forbidden : () => value, mode);
}

/** The calls that are not methods of their first argument. */
function functions(cs: ConstraintSystem, G: Group) {
  const secret = (values) => (cs.mode === "setup" ? forbidden : () => values);
  // Three windows, whose generators are consecutive multiples of the group's.
  const bases = (first, windowSize) => {
    const generators = range(3).map((i) => multiple(G, first + i));
    const parameters = PedersenCRHParameters.of(G).fromGenerators(generators, windowSize);
    return PedersenCRHParametersGadget.newConstant(cs, parameters);
  };
  return {
    at: (list, i) => list[i],
    join: (left, right) => [...left, ...right],
    x: (point) => point.x,
    y: (point) => point.y,
    fromBit: (bit) => FpVar.fromLinearCombination(cs, bit.lc),
    karyAnd: BooleanVar.karyAnd,
    karyOr: BooleanVar.karyOr,
    fromBitsLe: FpVar.fromBitsLe,
    byteFromBitsLe: UInt8.fromBitsLe,
    twoBitLookup: (bits, table) => FpVar.twoBitLookup(bits, table.map(BigInt)),
    newInputVec: (bytes) => UInt8.newInputVec(cs, bytes.length, secret(bytes)),
    newWitnessVec: (bytes) => UInt8.newWitnessVec(cs, bytes.length, secret(bytes)),
    domain: (dim, offset) => Radix2DomainVar.create(cs.field.getRootOfUnity(2 ** dim), dim, offset),
    hash: (windowSize, input) => PedersenCRHGadget.checkEvaluationGadget(bases(1, windowSize), input),
    maskedHash: (windowSize, input, mask) =>
      PedersenCRHGadget.checkEvaluationGadgetMasked(bases(1, windowSize), input, bases(2, windowSize), mask),
  };
}

/** Runs a program, and gives every result a row result·0 = 0. Returns which results are constants. */
export function run(cs: ConstraintSystem, G: Group, program: string): string {
  const tokens = program.split(" ").reverse();
  const named = functions(cs, G);
  const results = [];
  const until = (end) => {
    const items = [];
    while (tokens.at(-1) !== end) items.push(next());
    tokens.pop();
    return items;
  };
  const next = () => {
    const token = tokens.pop();
    if (token === "[") return until("]");
    if (token === "(") {
      const name = tokens.pop();
      const [first, ...rest] = until(")");
      if (name in named) return named[name](first, ...rest);
      return (Array.isArray(first) ? SliceVar.from(cs, first) : first)[name](...rest);
    }
    if (token === "less" || token === "greater") return token;
    if (token[0] === "$") return results[Number(token.slice(1))];
    return /^\d/.test(token) ? Number(token) : allocate(cs, G, token);
  };
  while (tokens.length > 0) results.push(next());
  const all = wires(results.map((result) => (result instanceof Radix2DomainVar ? result.offset() : result)));
  for (const lc of all) cs.enforceConstraint(lc, 0n, 0n);
  return all.map((lc) => (lc.isConstant ? "c" : "v")).join("");
}

const digest = (text: string) => sha256Hex(text).slice(0, 8);

/** A digest of the sizes and of every entry. */
export function matricesDigest(cs: ConstraintSystem, constants = ""): string {
  const { a, b, c, numInstanceVariables, numWitnessVariables } = cs.toMatrices();
  const rows = [...a, ...b, ...c].map((row) =>
    row.map(([k, column]) => `${k.toString(16)}@${column}`).join(),
  );
  return digest([constants, numInstanceVariables, numWitnessVariables, ...rows].join("\n"));
}

/** A digest of the inputs and the witnesses. */
export function assignmentDigest(cs: ConstraintSystem): string {
  return digest([...cs.instanceAssignment(), ...cs.witnessAssignment()].map((k) => k.toString(16)).join());
}

/**
 * `unsatisfiable` if constants alone are refused. Otherwise the matrices' digest, the assignment's and the
 * verdict.
 */
export function outcome(G: Group, program: string, options?): string {
  const [setup, prove] = ["setup", "prove"].map((mode) => {
    const cs = ConstraintSystem.create(G.baseField, mode, options);
    try {
      return { cs, matrices: matricesDigest(cs, run(cs, G, program)) };
    } catch (error) {
      if (error instanceof SynthesisError && error.code === "Unsatisfiable") return undefined;
      throw new Error(program, { cause: error });
    }
  });
  if (setup?.matrices !== prove?.matrices) throw new Error(`the modes disagree on ${program}`);
  if (prove === undefined) return "unsatisfiable";
  return `${prove.matrices}/${assignmentDigest(prove.cs)}/${prove.cs.isSatisfied() ? "holds" : "broken"}`;
}

export const ARKWORKS = { gadgets: "arkworks-0.5" } as const;

/**
 * Whether the arkworks gadgets do with a program what Rust does. Where Rust has no witness, the system must
 * be unsatisfied. Where it builds nothing, the call may be refused or its constants folded.
 */
export function agreesWithRust(G: Group, program: string, rust: string): boolean {
  const ours = outcome(G, program, ARKWORKS);
  if (rust === "panic" || rust === "error") return true;
  const [matrices, assignment] = rust.split("/");
  return assignment === "error" ? ours.startsWith(matrices) && ours.endsWith("broken") : ours === rust;
}
