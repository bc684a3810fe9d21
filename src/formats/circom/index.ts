/** circom's compiled circuit. Its witness is with snarkjs' files, whose container both have. */
import type { CodecLike } from "../../../codecs/core/core.js";
import { oncePer } from "../../../codecs/core/once.js";
import { usize } from "../../../codecs/types/integers.js";
import { Struct } from "../../../codecs/types/struct.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { ConstraintMatrices } from "../../r1cs/matrices.js";
import { countEntries, matrixOn } from "../arkzkey/arkzkey.js";
import type { ForeignFormat } from "../descriptor.js";
import { parse } from "../shared/parser.js";
import { SNARKJS_CURVES } from "../snarkjs/curves.js";
import { recognize } from "../text.js";
import { parseHeader, parseR1cs } from "./r1cs.js";

/** arkworks' struct, as the second half of an `.arkzkey` has it. */
const matricesOn = oncePer((curve: PairingCurve) => {
  const sizes = { numInstanceVariables: usize, numWitnessVariables: usize, numConstraints: usize };
  const entries = { aNumNonZero: usize, bNumNonZero: usize, cNumNonZero: usize };
  const matrix = matrixOn(curve);
  const fields = { ...sizes, ...entries, a: matrix, b: matrix, c: matrix };
  return Struct(fields, { name: "ConstraintMatrices" }) as CodecLike<ConstraintMatrices>;
});

const r1cs: ForeignFormat<ConstraintMatrices> = {
  name: "r1cs",
  system: { name: "circom", option: "circom", curves: SNARKJS_CURVES.map(({ curve }) => curve) },
  description: "an .r1cs file",
  help: "an .r1cs",
  extension: "r1cs",
  role: "matrices",
  holds: "ConstraintMatrices",
  skips: () => "the wires' labels",
  typeOn: matricesOn,
  recognize: ({ start }) => recognize(start) === "an .r1cs file",
  curveOf: async ({ bytes }) => (await parse(bytes, parseHeader(bytes.size, undefined))).curve,
  async read({ bytes }, curve) {
    const matrices = await parse(bytes, parseR1cs(bytes.size, curve));
    const [aNumNonZero, bNumNonZero, cNumNonZero] = [matrices.a, matrices.b, matrices.c].map(countEntries);
    return { ...matrices, aNumNonZero, bNumNonZero, cNumNonZero };
  },
};

/** The descriptors of this folder. */
export const CIRCOM_FORMATS: readonly ForeignFormat[] = [r1cs];
