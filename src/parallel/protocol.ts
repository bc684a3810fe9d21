/** The messages between a pool and its workers. They hold only what structured cloning keeps. */

import type { Failure } from "../../codecs/core/errors.js";
import type { ReadMode } from "../../codecs/core/modes.js";
import { oncePer } from "../../codecs/core/once.js";
import { type Packing, viewOf } from "../../codecs/core/packing.js";
import type { Field, PrimeField, QuadraticField } from "../algebra/fields/field.js";
import type { PrimeFieldParameters } from "../algebra/fields/prime.js";
import type { Group, Point } from "../algebra/groups/group.js";

/** A field, as the parameters that built it. */
export type FieldRecipe =
  PrimeFieldParameters | { name: string; degree: number; baseField: FieldRecipe; nonResidue: unknown };

/** A group, as the parameters that built it, with recipes for its fields. */
export interface GroupRecipe {
  /** Tells the groups of one process apart. Names need not. */
  readonly id: number;
  readonly model: "weierstrass" | "edwards";
  readonly baseField: FieldRecipe;
  readonly scalarField: FieldRecipe;
  readonly parameters: object;
}

/** Work on the points of one group. Its arrays are handed over, not copied. */
export type Job =
  | { readonly kind: "decode"; readonly wire: Uint8Array; readonly mode: ReadMode }
  | { readonly kind: "check"; readonly records: Uint8Array }
  | { readonly kind: "msm"; readonly records: Uint8Array; readonly scalars: Uint8Array };

/** What a job yields: the decoded points or the sum, and the first point that is bad. */
export interface Outcome {
  readonly records: Uint8Array;
  readonly failure?: Failure | undefined;
}

export interface Request {
  readonly ticket: number;
  readonly group: GroupRecipe;
  readonly job: Job;
}

/** Has no outcome if the job threw. */
export interface Reply {
  readonly finished: number;
  readonly outcome?: Outcome;
}

function fieldRecipe(field: Field<unknown>): FieldRecipe {
  if (field.extensionDegree === 1) {
    const { name, modulus, generator, smallSubgroup } = field as PrimeField;
    return { name, modulus, generator, smallSubgroup };
  }
  const { name, baseField, nonResidue, extensionDegree } = field as QuadraticField<unknown>;
  const degree = extensionDegree / baseField.extensionDegree;
  return { name, degree, baseField: fieldRecipe(baseField), nonResidue };
}

let lastId = 0;
const idOf = /* @__PURE__ */ oncePer((_group: object) => ++lastId);

/** What a worker needs to build the same group. */
export function recipeOf<F>(group: Group<F>): GroupRecipe {
  const { baseField: _base, scalarField: _scalars, ...parameters } = group.parameters;
  const { model, ...coefficients } = group.equation;
  const { name, cofactor, generator } = group;
  return {
    id: idOf(group),
    model,
    baseField: fieldRecipe(group.baseField),
    scalarField: fieldRecipe(group.scalarField),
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
