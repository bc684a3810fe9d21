/** The guards that keep the endomorphism away from points outside the subgroup. */
const guard = (name: string, file: string, check: string, without: string) => ({
  name,
  file: `src/algebra/${file}`,
  check,
  without,
  test: "tests/algebra/bulk/multiples.test.ts",
  only: "a point outside the subgroup",
});

export const multipleChecks = [
  guard("one product tests the eigenvalue", "engine/eigenvalue.ts", "sums[TEST] !== 0", "false"),
  guard(
    "many products test their points",
    "bulk/endomorphism.ts",
    "G.engine.findInvalid([points.records])",
    "false",
  ),
  guard("a point that is used again is tested", "groups/point.ts", "> 2) && this.isInSubgroup()", "> 2)"),
  guard("a sum is a member only if both points are", "groups/point.ts", "others.every(", "[].every("),
];
