/** snarkjs' proving keys for Groth16. */

import type { BytesLike } from "../../../codecs/core/arguments.js";
import { Validate } from "../../../codecs/core/modes.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import { viewOf } from "../../../codecs/core/packing.js";
import { wantsValidation } from "../../../codecs/core/reader.js";
import { Validation } from "../../../codecs/core/validation.js";
import { getNumber } from "../../../codecs/elements/records.js";
import { u32 } from "../../../codecs/types/integers.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import type { Group } from "../../algebra/groups/group.js";
import { layoutOf } from "../../algebra/machine/run.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { AsyncOptions } from "../../parallel/options.js";
import { settle } from "../../parallel/steps.js";
import { all, type Work } from "../../parallel/work.js";
import type { ConstraintMatrices } from "../../r1cs/matrices.js";
import { ProvingKey, VerifyingKey } from "../../schemes/groth16/keys.js";
import { domainSize } from "../../schemes/groth16/qap.js";
import { type ByteView, bytesOf, type RandomAccessSource } from "../bytes.js";
import { radixOf } from "../shared/encoding.js";
import { type Parser, parse, parseBytes, parseSource, reading } from "../shared/parser.js";
import { CHUNK } from "../shared/point-list.js";
import { findSections, readCurve, Section } from "./sections.js";

/** A key for `Groth16.of(curve, "circom")`, and its circuit. `matrices.c` is empty, as the file has no C. */
export interface Zkey {
  readonly provingKey: ProvingKey;
  readonly matrices: ConstraintMatrices;
}

/** Options of {@link fromZkey}. */
export interface ZkeyOptions {
  /** `Validate.No` skips the test of the points, for a trusted file. */
  validate?: Validate;
}

const GROTH16 = 1;
const OTHER_PROTOCOLS: Record<number, string> = { 2: "PLONK", 10: "fflonk" };

function* parseHeader(size: number, expected: PairingCurve | undefined) {
  const section = yield* findSections(size, "zkey", 1);
  const protocol = yield* section(1, "protocol").header((reader) => reader.read(u32));
  if (protocol !== GROTH16) {
    const found = OTHER_PROTOCOLS[protocol] ?? `the unknown protocol ${protocol}`;
    section(1, "protocol").fail(`expected a key for Groth16, found one for ${found}`);
  }
  return yield* section(2, "header").header((reader) => {
    const curve = readCurve(reader, "Fr", readCurve(reader, "Fq", expected));
    const [variables, instances, rows] = [reader.read(u32), reader.read(u32) + 1, reader.read(u32)];
    if (instances > variables) section(2, "header").fail("found more public inputs than variables");
    const place = <F>({ packing }: Group<F>, name: string): Section =>
      new Section(name, reader.base + reader.advance(packing.stride, name), packing.stride);
    const { G1, G2 } = curve;
    const points = {
      alphaG1: place(G1, "alphaG1"),
      betaG1: place(G1, "betaG1"),
      betaG2: place(G2, "betaG2"),
      gammaG2: place(G2, "gammaG2"),
      deltaG1: place(G1, "deltaG1"),
      deltaG2: place(G2, "deltaG2"),
    };
    return { section, curve, variables, instances, rows, points };
  });
}

type Row = [coefficient: bigint, column: number][];

/** A count, then entries: the matrix (0 for A, 1 for B), the row and the column as u32, and the value times R². */
function* parseMatrices(
  Fr: PrimeField,
  section: Section,
  { variables, instances, rows }: { variables: number; instances: number; rows: number },
): Parser<ConstraintMatrices> {
  const valueSize = layoutOf(Fr).stride;
  const entrySize = 12 + valueSize;
  const count = viewOf(yield* section.read(0, 4)).getUint32(0, true);
  const entries = new Section(section.name, section.offset + 4, section.size - 4).expect(count, entrySize);
  const scale = Fr.square(Fr.inverse(radixOf(Fr)));
  const [a, b]: Row[][] = [[], []];
  // Most coefficients are 1 or -1.
  const one = Fr.inverse(scale);
  const [minusOne, last] = [Fr.neg(one), Fr.neg(1n)];
  for (let start = 0; start < entries.size; start += CHUNK * entrySize) {
    const view = viewOf(yield* entries.read(start, Math.min(CHUNK * entrySize, entries.size - start)));
    for (let at = 0; at < view.byteLength; at += entrySize) {
      const matrix = view.getUint32(at, true);
      const row = view.getUint32(at + 4, true);
      const column = view.getUint32(at + 8, true);
      const value = getNumber(view, at + 12, valueSize);
      if (matrix > 1 || row >= rows || column >= variables) {
        const found = `matrix ${matrix}, row ${row}, column ${column}`;
        entries.fail(`expected an entry of two ${rows} by ${variables} matrices, found ${found}`, start + at);
      }
      if (value >= Fr.modulus)
        entries.fail(`found a coefficient beyond the modulus of ${Fr.name}`, start + at);
      while (a.length <= row) for (const rows of [a, b]) rows.push([]);
      const coefficient = value === one ? 1n : value === minusOne ? last : Fr.mul(value, scale);
      (matrix === 0 ? a : b)[row].push([coefficient, column]);
    }
  }

  // The file has the rows that the prover adds for the instance variables.
  const usedRows = a.length;
  const numConstraints = usedRows - instances;
  const isInstanceRow = (row: Row, i: number): boolean =>
    row.length === 1 && row[0][0] === 1n && row[0][1] === i && b[numConstraints + i].length === 0;
  if (numConstraints < 0 || !a.slice(numConstraints, usedRows).every(isInstanceRow)) {
    section.fail("expected the matrices to end with one row for each instance variable");
  }
  const sizes = {
    numInstanceVariables: instances,
    numWitnessVariables: variables - instances,
    numConstraints,
  };
  if (domainSize(sizes) !== rows) {
    section.fail(
      `expected a domain of ${domainSize(sizes)} for ${usedRows} rows, but the header says ${rows}`,
    );
  }
  return { ...sizes, a: a.slice(0, numConstraints), b: b.slice(0, numConstraints), c: [] };
}

function* parseZkey(file: ByteView, curve: PairingCurve, options: ZkeyOptions | undefined): Work<Zkey> {
  requirePairingCurve(curve);
  warnOfTypos(options, ["validate"]);
  const validates = wantsValidation(options?.validate ?? Validate.Yes);
  const header = yield* reading(file, parseHeader(file.size, curve));
  const { section, variables, instances, rows, points } = header;
  const { Fr, G1, G2 } = curve;
  const [inG1, inG2] = [new Validation(), new Validation()];
  const batchOf = (G: unknown) => (G === G1 ? inG1 : inG2);
  const query = <F>(G: Group<F>, id: number, name: string, count: number) =>
    section(id, name).points(file, G, count).read(batchOf(G));
  const point = <F>(G: Group<F>, name: keyof typeof points) => points[name].points(file, G).first(batchOf(G));
  const validation = (batch: Validation) => (validates ? [settle(batch)] : []);

  const vk = VerifyingKey.of(curve).from({
    alphaG1: yield* point(G1, "alphaG1"),
    betaG2: yield* point(G2, "betaG2"),
    gammaG2: yield* point(G2, "gammaG2"),
    deltaG2: yield* point(G2, "deltaG2"),
    gammaAbcG1: yield* query(G1, 3, "gammaAbcG1", instances),
  });
  const aQuery = query(G1, 5, "aQuery", variables);
  const bG1Query = query(G1, 6, "bG1Query", variables);
  const queryInG2 = query(G2, 7, "bG2Query", variables);
  const lQuery = query(G1, 8, "lQuery", variables - instances);
  const hQuery = query(G1, 9, "hQuery", rows);
  // Only now is the number of rows known to be within the size of the file.
  const coefficients = reading(file, parseMatrices(Fr, section(4, "coefficients"), header));
  const bG2Query = yield* queryInG2;

  function* rest(): Work<Zkey> {
    const provingKey = ProvingKey.of(curve).from({
      vk,
      betaG1: yield* point(G1, "betaG1"),
      deltaG1: yield* point(G1, "deltaG1"),
      aQuery: yield* aQuery,
      bG1Query: yield* bG1Query,
      bG2Query,
      lQuery: yield* lQuery,
      hQuery: yield* hQuery,
    });
    const [matrices] = yield* all([coefficients, ...validation(inG1)]);
    return { provingKey, matrices };
  }
  // Testing G2 takes longest, so workers do that while the rest is parsed.
  return (yield* all([rest(), ...validation(inG2)]))[0];
}

/** The key and the matrices of a Groth16 `.zkey`. It validates the points, but not the ceremony behind them. */
export function fromZkey(curve: PairingCurve, bytes: BytesLike, options?: ZkeyOptions): Zkey {
  return parseBytes(bytes, (file) => parseZkey(file, curve, options));
}

/** {@link fromZkey} on all cores, for a file that need not be in memory. */
export function readZkey(
  curve: PairingCurve,
  source: RandomAccessSource | Blob,
  options?: ZkeyOptions & AsyncOptions,
): Promise<Zkey> {
  return parseSource(source, options, (file) => parseZkey(file, curve, options));
}

/** @internal The curve that a `.zkey` is for. */
export async function curveOfZkey(source: RandomAccessSource | Blob): Promise<PairingCurve> {
  const file = await bytesOf(source);
  return (await parse(file, parseHeader(file.size, undefined))).curve;
}
