/** The checks on which the command's verdict about a proof or a witness rests. */
// biome-ignore format: one check a line
export const commandChecks = [
  ["a repaired proof is not true", "proof/verdict", "needed?.length === 0", "needed !== undefined", "A negated"],
  ["an input must be reduced", "proof/verdict", "value >= Fr.modulus", "false", "beyond the modulus"],
  ["SP1's root must be given", "proof/verdict", "vkRoot === undefined && namesVkRoot", "false", "SP1 6"],
  ["SP1's root must be the user's", "proof/verdict", "requireVkRoot(inputs, options);", "", "SP1 6"],
  ["a witness starts with 1", "checks/witness", "values[0] !== 1n", "false", "witness"],
].map(([name, file, check, without, only]) => ({
  name: `in the command, ${name}`,
  file: `src/inspect/${file}.ts`,
  check,
  without,
  test: "tests/cli/proofs.test.ts",
  only,
}));
