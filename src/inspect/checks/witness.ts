/** Whether a witness satisfies a circuit's constraints. */
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { type ConstraintMatrices, firstUnsatisfied } from "../../r1cs/matrices.js";
import { identify } from "../detect/identify.js";
import { type NamedDocument, type NamedFile, titleOf } from "../document.js";
import { counted, InspectError, usageError, within } from "../messages.js";
import { resolveType } from "../types/resolve.js";
import { type Pass, valueIn } from "./check.js";

/** What is wrong with a witness, if anything. It has a value for each variable, and starts with the constant one. */
export async function findWitnessFault(
  { name, document }: NamedDocument,
  witness: NamedFile,
  pass: Pass,
): Promise<string | undefined> {
  if (document.importedFrom?.role !== "matrices")
    throw usageError(`--witness needs a circuit's constraints, and ${name} is ${titleOf(document)}`);
  const curve = document.type.curve as PairingCurve;
  const types = resolveType("Vec<Fr>", curve);
  const found = await identify(witness.name, witness.bytes, { types, curve });
  const values = [...(await within(witness.name, () => valueIn<Vector<bigint>>(found, pass)))];
  const matrices = await within(name, () => valueIn<ConstraintMatrices>(document, pass));
  const variables = matrices.numInstanceVariables + matrices.numWitnessVariables;
  if (values.length !== variables) {
    const counts = `${counted(values.length, "value")}, but ${name} has ${counted(variables, "variable")}`;
    throw new InspectError("Invalid", `${witness.name} has ${counts}`);
  }
  if (values[0] !== 1n) return "its first value is not the constant 1";
  const index = firstUnsatisfied(curve.Fr, matrices, values);
  return index < 0 ? undefined : `it breaks constraint [${index}]`;
}
