/** Entries for one source file and one test file of SnarkPack, from rows of [name, check, without, only]. */
const checks = (file, test, rows) =>
  rows.map(([name, check, without, only]) => ({
    name: `in SnarkPack, ${name}`,
    file: `src/schemes/snarkpack/${file}.ts`,
    check,
    without,
    test: `tests/schemes/snarkpack/${test}.test.ts`,
    only,
  }));

/** A row that drops one entry from the verifier's list of equations. */
const equation = (name, text, only) => [`${name} must hold`, `${text},`, "", only];

// biome-ignore format: one check a line
export const snarkpackChecks = [
  ...checks("verifier", "verifier.slow", [
    ["nproofs must be the SRS's n", "gipa.nproofs !== srs.n", "false", "an SRS for more"],
    ["the rounds must fit nproofs", "findRoundsFault(gipa) !== undefined", "false", "too few in zC"],
    ["there must be a statement", "inputs.length === 0", "false", "no statements"],
    ["the SRS must cover the statements", "inputs.length > srs.n", "false", "more statements"],
    ["the SRS must be in its groups", "!isValid(srs)", "false", "srs.gAlpha plus"],
    ["the key must be in its groups", "!isValid(key)", "false", "key.alphaG1 plus"],
    ["the aggregate must be in its groups", "!isValid(aggregate)", "false", "unchecked aggregate.comC"],
    ["h must not be the identity", "srs.g, srs.h,", "srs.g,", "h at the identity"],
    ["no secret may be zero", "srs.gAlpha, srs.gBeta, key", "key", "α = 0"],
    ["the key must hold no identity", ", key.alphaG1, key.betaG2, key.gammaG2, key.deltaG2]", "]", "γ at the identity"],
    ["the secrets must differ", ".size === 3", ".size > 0", "α = β"],
    ["the sum of C must fold to the final C", "!zC.equals(C.mulUnsafe(fV.at(r)))", "false", "a wrong zC"],
    equation("Groth16's equation", "groth16Equation(statement, aggregate, r)", "a false proof at 2"),
    equation("the inner product of A and B", "{ pairs: [[A, B]], target: folded(({ zAb }) => zAb) }", "a wrong zAb"),
    equation("T of A and B", "{ pairs: [[A, v[0]], [w[0], B]], target: folded(({ comAb }) => comAb.t) }", "a wrong comAb.t"),
    equation("U of A and B", "{ pairs: [[A, v[1]], [w[1], B]], target: folded(({ comAb }) => comAb.u) }", "a wrong comAb.u"),
    equation("T of C", "{ pairs: [[C, v[0]]], target: folded(({ comC }) => comC.t) }", "a wrong comC.t"),
    equation("U of C", "{ pairs: [[C, v[1]]], target: folded(({ comC }) => comC.u) }", "a wrong comC.u"),
    equation("v's opening under α", "opensV(0, srs.gAlpha)", "two proofs.*vkeyOpening.0"),
    equation("v's opening under β", "opensV(1, srs.gBeta)", "two proofs.*vkeyOpening.1"),
    equation("w's opening under α", "opensW(0, srs.hAlpha)", "two proofs.*wkeyOpening.0"),
    equation("w's opening under β", "opensW(1, srs.hBeta)", "two proofs.*wkeyOpening.1"),
    equation("the SRS's equation for α", "{ pairs: [[srs.gAlpha, h], [g.neg(), srs.hAlpha]], target: [] }", "one proof.*srs.gAlpha"),
    equation("the SRS's equation for β", "{ pairs: [[srs.gBeta, h], [g.neg(), srs.hBeta]], target: [] }", "one proof.*srs.gBeta"),
    ["the equations must have random weights", "powers(Fr, weight,", "powers(Fr, 1n,", "cancel without weights"],
  ]),
  ...checks("arguments", "verifier.slow", [
    ["the inputs must fit the key", "requireInputCount(key, ofOne);", "", "an input too many"],
    ["the inputs must be reduced", "scalarsOf(curve.Fr, ofOne,", "scalarsOf(curve.Fr, ofOne.map(curve.Fr.from),", "an unreduced input"],
  ]),
  ...checks("arguments", "aggregation", [
    ["the proofs must be in their groups", "yield* checkAs(", "void (", "a proof outside its group"],
  ]),
  ...checks("protocol", "protocol", [
    ["the SRS must be hashed", "protocol.#send(VerifierSRS.of(curve),", "void (", "srs.hBeta changes"],
    ["the key must be hashed", "protocol.#send(VerifyingKey.of(curve),", "void (", "key.deltaG2 changes"],
    ["the inputs must be hashed", "protocol.#send(list,", "void (", "inputs.2.1 changes"],
    ["the commitments must be hashed", ', "C-commitment": comC', "", "aggregate.comC.u changes"],
    ["the sums must be hashed", '{ "comm-c": zC }', "{}", "aggregate.zC changes"],
    ["the final keys must be hashed", ", wkey1: finalWkey[1]", "", "finalWkey.1 changes"],
    ["the first round must be hashed", "this.#isComplete || !isFirst", "!isFirst", "gipa.zC.0.0 changes"],
    ["the final points must be hashed", "if (this.#isComplete) {", "if (false) {", "finalB changes"],
    ["the openings must be hashed", 'this.#send(this.#curve.G1, { "wkey-opening0"', 'void ({ "wkey-opening0"', "wkeyOpening.1 changes"],
  ]),
  ...checks("protocol", "aggregation", [
    ["the count must be hashed", "protocol.#send(u64,", "void (", "1 proofs of 1 is frozen|3 proofs of 4 is frozen"],
  ]),
];
