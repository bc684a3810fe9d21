/** What a worker does with a request: it rebuilds the subject, and runs the job on it. */

import { knownCubicField } from "../algebra/fields/cubic.js";
import type { Field, PrimeField } from "../algebra/fields/field.js";
import { knownPrimeField } from "../algebra/fields/prime.js";
import { knownQuadraticField } from "../algebra/fields/quadratic.js";
import { edwards } from "../algebra/groups/edwards.js";
import type { EdwardsParameters, Group, WeierstrassParameters } from "../algebra/groups/group.js";
import { weierstrass } from "../algebra/groups/weierstrass.js";
import { probeKernel } from "../algebra/machine/run.js";
import type { FieldSpec, GroupSpec, Outcome, Request, Subject } from "./protocol.js";
import { compute } from "./routines.js";

/** The calling thread has tested the parameters already. */
function buildField(spec: FieldSpec): Field<unknown> {
  if ("modulus" in spec) return knownPrimeField(spec);
  const parameters = { ...spec, baseField: buildField(spec.baseField) };
  return spec.degree === 2 ? knownQuadraticField(parameters) : knownCubicField(parameters);
}

function buildGroup({ model, baseField, scalarField, parameters }: GroupSpec): Group<unknown> {
  const all = { ...parameters, baseField: buildField(baseField), scalarField: buildField(scalarField) };
  return model === "edwards"
    ? (edwards(all as EdwardsParameters) as Group<unknown>)
    : weierstrass(all as WeierstrassParameters<unknown>);
}

const subjects = new Map<number, Subject>();

export function runJob({ subject: spec, job }: Request): Outcome {
  if (!spec) return { records: new Uint8Array(0), refusal: probeKernel() };
  const subject =
    subjects.get(spec.id) ?? ("field" in spec ? (buildField(spec.field) as PrimeField) : buildGroup(spec));
  subjects.set(spec.id, subject);
  return compute(subject, job);
}
