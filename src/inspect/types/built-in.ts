/** The classes that detection tries and type expressions can name. */

import { type CodecLike, type Core, coreOf } from "../../../codecs/core/core.js";
import { ArkZkey } from "../../formats/arkzkey/arkzkey.js";
import * as poly from "../../poly/index.js";
import * as bulletproofs from "../../schemes/bulletproofs/index.js";
import * as groth16 from "../../schemes/groth16/index.js";
import * as kzg from "../../schemes/kzg/index.js";
import { PedersenCRHParameters } from "../../schemes/pedersen/crh-parameters.js";
import * as snarkpack from "../../schemes/snarkpack/index.js";
import { type Curve, hasPairing } from "./curves.js";

/** A class that needs a type argument. */
export interface Generic {
  of(argument: never): unknown;
}

/** A class that the command knows by name. */
export interface BuiltIn {
  /** With its family: `groth16.Proof`. */
  readonly name: string;
  readonly type: Generic;
  readonly takes: "pairing curve" | "field" | "group";
}

/** A type with its curve filled in. */
export interface BoundType {
  /** What `--type` takes for it. */
  readonly name: string;
  readonly core: Core<unknown>;
  /** Undefined if nothing in the type depends on a curve. */
  readonly curve: Curve | undefined;
  readonly builtIn?: BuiltIn | undefined;
  /** The class, if the type is one. */
  readonly type?: CodecLike<unknown>;
}

function family<Module>(
  prefix: string,
  module: Module,
  takes: BuiltIn["takes"],
  names: readonly (keyof Module & string)[],
): BuiltIn[] {
  return names.map((name) => ({ name: `${prefix}.${name}`, type: module[name] as Generic, takes }));
}

/** Every class that the command knows. */
export const BUILT_INS: readonly BuiltIn[] = [
  ...family("kzg", kzg, "pairing curve", [
    "CommitterKey",
    "VerifierKey",
    "UnivariateUniversalParams",
    "UnivariateProverParam",
    "UnivariateVerifierParam",
  ]),
  ...family("kzg10", kzg.kzg10, "pairing curve", [
    "UniversalParams",
    "Powers",
    "VerifierKey",
    "Commitment",
    "Proof",
    "Randomness",
  ]),
  ...family("groth16", { ...groth16, ArkZkey }, "pairing curve", [
    "Proof",
    "VerifyingKey",
    "PreparedVerifyingKey",
    "ProvingKey",
    "ArkZkey",
  ]),
  ...family("snarkpack", snarkpack, "pairing curve", [
    "GenericSRS",
    "ProverSRS",
    "PreparedProverSRS",
    "VerifierSRS",
    "VKey",
    "PreparedVKey",
    "WKey",
    "PairCommitment",
    "AggregateProof",
  ]),
  ...family("bulletproofs", bulletproofs, "group", ["BulletproofGens", "PedersenGens", "R1CSProof"]),
  ...family("pedersen", { PedersenCRHParameters }, "group", ["PedersenCRHParameters"]),
  ...family("poly", poly, "field", [
    "DensePolynomial",
    "SparsePolynomial",
    "MultivariatePolynomial",
    "DenseMultilinearExtension",
    "SparseMultilinearExtension",
    "Radix2EvaluationDomain",
    "MixedRadixEvaluationDomain",
    "GeneralEvaluationDomain",
    "Evaluations",
  ]),
];

/** What a class gets from `--curve`: the curve, its scalar field or its first group. Undefined if it has none. */
export function argumentFrom(curve: Curve, { takes }: BuiltIn): unknown {
  if (takes === "pairing curve") return hasPairing(curve) ? curve : undefined;
  return takes === "field" ? curve.Fr : (curve.G ?? curve.G1);
}

/** One of the built-in classes, on a curve that suits it. */
export function bindClass(generic: Generic, curve: Curve): BoundType {
  const builtIn = BUILT_INS.find((each) => each.type === generic) as BuiltIn;
  const type = generic.of(argumentFrom(curve, builtIn) as never) as CodecLike<unknown>;
  return { name: builtIn.name, core: coreOf(type), curve, builtIn, type };
}
