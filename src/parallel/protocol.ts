/** The messages between a pool and its workers. They hold only what structured cloning keeps. */

import type { Failure } from "../../codecs/core/errors.js";
import type { ReadMode } from "../../codecs/core/modes.js";
import { oncePer } from "../../codecs/core/once.js";
import { type Packing, viewOf } from "../../codecs/core/packing.js";
import type { Field, PrimeField, QuadraticField } from "../algebra/fields/field.js";
import type { PrimeFieldParameters } from "../algebra/fields/prime.js";
import type { Group, Point } from "../algebra/groups/group.js";
import type { LoopPlan } from "../algebra/pairing/batched-loop.js";

/** A field, as the parameters that built it. */
export type FieldSpec =
  PrimeFieldParameters | { name: string; degree: number; baseField: FieldSpec; nonResidue: unknown };

/** A group, as the parameters that built it, with specs for its fields. */
export interface GroupSpec {
  /** Tells the groups of one process apart. Names need not. */
  readonly id: number;
  readonly model: "weierstrass" | "edwards";
  readonly baseField: FieldSpec;
  readonly scalarField: FieldSpec;
  readonly parameters: object;
}

/** What a job computes with: a group, or for a transform of scalars their field. */
export type Subject = Group<unknown> | PrimeField;

export type SubjectSpec = GroupSpec | { readonly id: number; readonly field: FieldSpec };

/** Work on the records of one subject. Its arrays are handed over, not copied. */
export type Job =
  | { readonly kind: "decode"; readonly wire: Uint8Array; readonly mode: ReadMode }
  | { readonly kind: "check"; readonly records: Uint8Array }
  | {
      readonly kind: "msm" | "batchMul" | "scalePoints";
      readonly records: Uint8Array;
      readonly scalars: Uint8Array;
    }
  /** For rows of coordinates, as `millerLoops` takes them. The subject is G2. */
  | { readonly kind: "millerLoops"; readonly records: Uint8Array; readonly plan: LoopPlan }
  | { readonly kind: "fft"; readonly records: Uint8Array; readonly root: bigint }
  /** For `records` of the a and then as many b, all a + t·b and then all a - t·b, with t = first·rootⁱ. */
  | {
      readonly kind: "butterflies";
      readonly records: Uint8Array;
      readonly root: bigint;
      readonly first: bigint;
    };

/** What a job yields: the records of its results, and the first point that is bad. */
export interface Outcome {
  readonly records: Uint8Array;
  readonly failure?: Failure | undefined;
  /** After a probe, why the worker does without WebAssembly. */
  readonly refusal?: string | undefined;
}

/** A job and its subject, or a probe, which only tries the worker and its WebAssembly. */
export type Order =
  | { readonly subject: SubjectSpec; readonly job: Job }
  | { readonly subject?: undefined; readonly job: { readonly kind: "probe" } };

export type Request = Order & { readonly id: number };

/** Has no outcome if the job threw. */
export interface Reply {
  readonly id: number;
  readonly outcome?: Outcome;
}

function fieldSpec(field: Field<unknown>): FieldSpec {
  if (field.extensionDegree === 1) {
    const { name, modulus, generator, smallSubgroup, montgomery } = field as PrimeField;
    return { name, modulus, generator, smallSubgroup, montgomery };
  }
  const { name, baseField, nonResidue, extensionDegree } = field as QuadraticField<unknown>;
  const degree = extensionDegree / baseField.extensionDegree;
  return { name, degree, baseField: fieldSpec(baseField), nonResidue };
}

let lastId = 0;
const idOf = /* @__PURE__ */ oncePer((_subject: object) => ++lastId);

export const isGroup = (subject: Subject): subject is Group<unknown> => "equation" in subject;

/** What a worker needs to build the same subject. */
export function specOf(subject: Subject): SubjectSpec {
  return isGroup(subject) ? groupSpec(subject) : { id: idOf(subject), field: fieldSpec(subject) };
}

function groupSpec<F>(group: Group<F>): GroupSpec {
  const { baseField: _base, scalarField: _scalars, ...parameters } = group.parameters;
  const { model, ...coefficients } = group.equation;
  const { name, cofactor, generator } = group;
  return {
    id: idOf(group),
    model,
    baseField: fieldSpec(group.baseField),
    scalarField: fieldSpec(group.scalarField),
    // The group's own copies come last, because its author may have reused the object of parameters.
    parameters: {
      ...parameters,
      ...coefficients,
      name,
      cofactor,
      generator: { x: generator.x, y: generator.y },
    },
  };
}

/** The group whose points have this packing. Undefined for field elements. */
export const groupOf = /* @__PURE__ */ oncePer((packing: Packing<unknown>): Group<unknown> | undefined => {
  const { group } = packing.get(viewOf(new Uint8Array(packing.stride)), 0) as Partial<Point<unknown>>;
  return group?.packing === packing ? group : undefined;
});

/** The memory of a message's arrays, for `postMessage` to hand over. */
export function buffersOf(message: object): ArrayBuffer[] {
  return Object.values(message).flatMap((part) =>
    part instanceof Uint8Array ? [part.buffer as ArrayBuffer] : [],
  );
}
