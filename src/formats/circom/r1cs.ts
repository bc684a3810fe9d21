/** circom's `.r1cs`, in snarkjs' container. Section 1 is the header, 2 the constraints, and 4 and 5 custom gates. */
import type { BytesLike } from "../../../codecs/core/arguments.js";
import { viewOf } from "../../../codecs/core/packing.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { getNumber } from "../../../codecs/elements/records.js";
import { u32, u64 } from "../../../codecs/types/integers.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import { layoutOf } from "../../algebra/machine/run.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { runSync } from "../../parallel/work.js";
import type { Circuit } from "../../r1cs/constraint-system.js";
import type { ConstraintMatrices, MatrixRow } from "../../r1cs/matrices.js";
import { scalarsOf } from "../../schemes/groth16/arguments.js";
import { type Parser, parseBytes, reading } from "../shared/parser.js";
import { findSections, readCurve, type Section } from "../snarkjs/sections.js";
import { circuitOf } from "./circuit.js";

/** A compiled circuit: its matrices, which `Groth16.setup` also takes as a circuit. */
export interface R1cs extends ConstraintMatrices, Circuit {
  /** The circuit with the values of a `.wtns` file, for `Groth16.prove`. */
  withAssignment(assignment: Vector<bigint>): Circuit;
}

/** @internal */
export function* parseHeader(size: number, expected: PairingCurve | undefined) {
  const section = yield* findSections(size, "r1cs", 1);
  const header = section(1, "header");
  const sizes = yield* header.header((reader) => {
    const curve = readCurve(reader, "Fr", expected);
    const [wires, outputs, inputs] = [reader.read(u32), reader.read(u32), reader.read(u32)];
    // The private inputs and the labels.
    reader.read(u32);
    reader.read(u64);
    return { curve, wires, instances: 1 + outputs + inputs, constraints: reader.read(u32) };
  });
  if (sizes.instances > sizes.wires) header.fail("found more public signals than wires");
  // circom writes a label of 8 bytes for each wire.
  if (sizes.wires > size) header.fail(`found ${sizes.wires} wires in a file of ${size} bytes`);
  return { section, ...sizes };
}

type Entry = [coefficient: bigint, column: number];

/** circom sorts a row by the bytes of its wires, and not by their numbers. */
function inOrder(Fr: PrimeField, row: Entry[]): MatrixRow {
  if (row.every((entry, i) => entry[0] !== 0n && (i === 0 || row[i - 1][1] < entry[1]))) return row;
  const merged: Entry[] = [];
  for (const entry of row.sort((a, b) => a[1] - b[1])) {
    const last = merged.at(-1);
    if (last?.[1] === entry[1]) last[0] = Fr.add(last[0], entry[0]);
    else merged.push(entry);
  }
  return merged.filter((entry) => entry[0] !== 0n);
}

/** For each constraint a row of A, of B and of C: a count, and then each entry's wire and coefficient. */
function* parseRows(
  Fr: PrimeField,
  section: Section,
  wires: number,
  constraints: number,
): Parser<MatrixRow[][]> {
  const view = viewOf(yield* section.read(0, section.size));
  const width = layoutOf(Fr).stride;
  const matrices: MatrixRow[][] = [[], [], []];
  let at = 0;
  for (let index = 0; index < 3 * constraints; index++) {
    const count = at + 4 <= section.size ? view.getUint32(at, true) : 0;
    if (at + 4 + count * (4 + width) > section.size) {
      section.fail(
        `expected ${constraints} constraints, but the section ends in number ${matrices[2].length}`,
        at,
        "UnexpectedEnd",
      );
    }
    const row: Entry[] = [];
    for (at += 4; row.length < count; at += 4 + width) {
      const entry: Entry = [getNumber(view, at + 4, width), view.getUint32(at, true)];
      if (entry[1] >= wires) section.fail(`expected one of ${wires} wires, found number ${entry[1]}`, at);
      if (entry[0] >= Fr.modulus) section.fail(`found a coefficient beyond the modulus of ${Fr.name}`, at);
      row.push(entry);
    }
    matrices[index % 3].push(inOrder(Fr, row));
  }
  if (at < section.size)
    section.fail(`expected the section to end after ${constraints} constraints`, at, "TrailingBytes");
  return matrices;
}

/** @internal */
export function* parseR1cs(size: number, curve: PairingCurve): Parser<ConstraintMatrices> {
  const { section, wires, instances, constraints } = yield* parseHeader(size, curve);
  for (const id of [4, 5]) {
    const gates = section.find(id, "customGates");
    if (gates?.size && viewOf(yield* gates.read(0, 4)).getUint32(0, true) > 0) {
      gates.fail("found a circuit with custom gates. They are for PLONK, and R1CS cannot express them");
    }
  }
  const [a, b, c] = yield* parseRows(curve.Fr, section(2, "constraints"), wires, constraints);
  return {
    numInstanceVariables: instances,
    numWitnessVariables: wires - instances,
    numConstraints: constraints,
    a,
    b,
    c,
  };
}

/** The circuit of an `.r1cs` file. Its variables are circom's wires, so a `.wtns` file is its assignment. */
export function fromR1cs(curve: PairingCurve, bytes: BytesLike): R1cs {
  requirePairingCurve(curve);
  const { Fr } = curve;
  const matrices = parseBytes(bytes, (file) => reading(file, parseR1cs(file.size, curve)));
  return {
    ...matrices,
    ...circuitOf(Fr, matrices),
    withAssignment: (assignment) =>
      circuitOf(Fr, matrices, runSync(scalarsOf(Fr, assignment, "the assignment"))),
  };
}
