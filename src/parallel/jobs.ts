/** What a worker does with a request: it rebuilds the group, and runs the job on it. */

import { PackedVector, pack } from "../../codecs/elements/packed-vector.js";
import { packFor } from "../algebra/bulk/vectors.js";
import { knownCubicField } from "../algebra/fields/cubic.js";
import type { Field } from "../algebra/fields/field.js";
import { knownPrimeField } from "../algebra/fields/prime.js";
import { knownQuadraticField } from "../algebra/fields/quadratic.js";
import { edwards } from "../algebra/groups/edwards.js";
import type { EdwardsParameters, Group, WeierstrassParameters } from "../algebra/groups/group.js";
import { weierstrass } from "../algebra/groups/weierstrass.js";
import { probeKernel } from "../algebra/machine/run.js";
import type { FieldSpec, GroupSpec, Outcome, Request } from "./protocol.js";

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

const groups = new Map<number, Group<unknown>>();

export function runJob({ group: spec, job }: Request): Outcome {
  if (!spec) return { records: new Uint8Array(0), refusal: probeKernel() };
  const group = groups.get(spec.id) ?? buildGroup(spec);
  groups.set(spec.id, group);
  const { packing } = group;
  switch (job.kind) {
    case "decode": {
      const records = new Uint8Array((job.wire.length / packing.wireSize(job.mode)) * packing.stride);
      return { records, failure: packing.decode(job.wire, records, job.mode) };
    }
    case "check":
      return { records: new Uint8Array(0), failure: packing.findInvalid?.([job.records]) };
    case "msm": {
      const scalars = new PackedVector(packFor(group.scalarField, []).packing, job.scalars);
      return { records: pack(packing, [group.msm(new PackedVector(packing, job.records), scalars)]).records };
    }
  }
}
