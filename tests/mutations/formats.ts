/** Entries for one file of src/formats, from rows of [name, check, without, test, only]. */
const checks = (file, rows) =>
  rows.map(([name, check, without, test, only]) => ({
    name: `in a foreign format, ${name}`,
    file: `src/formats/${file}.ts`,
    check,
    without,
    test: `tests/formats/${test}.test.ts`,
    only,
  }));

// biome-ignore format: one check a line
export const formatChecks = [
  ...checks("shared/encoding", [
    ["flags must be the mode's", "flags !== (signs?.no ?? 0)", "false", "gnark", "UnexpectedFlags"],
    ["the identity must be zeros", "&& isZero(to, at, stride)", "", "gnark", "UnexpectedFlags"],
    ["x must be reduced", "!field.isReduced(to, at))", "false)", "gnark", "with InvalidData"],
    ["y must be reduced", "field.isReduced(to, at + field.stride)", "true", "gnark", "with InvalidData"],
    ["padding must be zeros", "padding && !isZero", "false && !isZero", "groth16-files", "only zeros"],
  ]),
  ...checks("shared/point-list", [["points must be validated", "count > 0", "false", "gnark", "are validated"]]),
  ...checks("shared/words", [["words must be reduced", "value < F.modulus", "true", "gnark", "are validated"]]),
  ...checks("evm/sp1", [
    ["SP1's run must have succeeded", "inputs[EXIT_CODE] !== 0n", "false", "groth16-files", "a failed run"],
    ["SP1's root must be the caller's", "inputs[VK_ROOT] === vkRoot", "true", "groth16-files", "another root"],
    ["SP1's root must be given", "hasVkRoot(found.inputs)", "false", "groth16-files", "no root to compare"],
  ]),
  ...checks("gnark/binary", [
    ["gnark's proof must have no commitment", "tail?.commitments.count", "false", "gnark", "commitments in its"],
  ]),
  ...checks("circom/r1cs", [
    ["an .r1cs must have no custom gate", "gates?.size &&", "false &&", "groth16-files", "custom gates"],
    ["an .r1cs must name only its wires", "entry[1] >= wires", "false", "groth16-files", "its header"],
  ]),
];
