/** Entries for one source file and one test file of Bulletproofs, from rows of [name, check, without, only]. */
const checks = (file, test, rows) =>
  rows.map(([name, check, without, only]) => ({
    name: `in Bulletproofs, ${name}`,
    file: `src/schemes/bulletproofs/${file}.ts`,
    check,
    without,
    test: `tests/schemes/bulletproofs/${test}.test.ts`,
    only,
  }));

// biome-ignore format: one check a line
export const bulletproofChecks = [
  ...checks("verifier", "verifier", [
    ["the rounds must fit the multipliers", "2 ** lVec.length === n", "true", "too few rounds"],
    ["each L must have its R", "rVec.length === lVec.length", "true", "an R too many"],
    ["scalars must be reduced", "proof.typeArgument.scalarField.isElement", "() => true", "an unreduced a"],
    ["the first phase must hold no identity", "([AI1, AO1, S1, T1", "([T1", "AO1 at the identity"],
    ["no T may be the identity", "T1, T3, T4, T5, T6, ...lVec", "...lVec", "T4 at the identity"],
    ["no L or R may be the identity", ", ...lVec, ...rVec]", "]", "the identity as rVec 2"],
    ["no vector generator may be the identity", "hasIdentity([...G, ...H])", "false", "the identity in hVec"],
    ["no Pedersen generator may be the identity", "hasIdentity([B, BBlinding])", "false", "the identity for B,"],
    ["points must be in the group", "areInGroup(group, points) &&", "", "proof outside the group"],
    ["the sum must vanish", "g.concat(h, scalars)).isIdentity", "g.concat(h, scalars)) !== null", "in b\\."],
    ["the equation of t must hold", "scale(r, polynomial", "scale(0n, polynomial", "each coefficient"],
    ["the two equations must have a random weight", "scale(r, polynomial", "scale(1n, polynomial", "between its two"],
    ["a malformed proof must fail its batch", "if (!equation) return false;", "if (!equation) continue;", "malformed proof at 1"],
    ["a batch's weights must be random", "[Fr.rand(rng),", "[1n,", "two false statements"],
  ]),
  ...checks("protocol", "verifier", [
    ["commitments must be hashed", "this.#points({ V });", "", "in commitment 1"],
    ["the first phase must be hashed", "A_I1: AI1,", "", "in AI1"],
    ["the second phase must be hashed", "A_O2: AO2,", "", "in AO2"],
    ["each T must be hashed", "T_6: T6", "", "in T6"],
    ["the evaluations must be hashed", "e_blinding: eBlinding,", "", "in eBlinding"],
    ["each round must be hashed", "{ L, R }", "{ L }", "in rVec 1"],
    ["the last two scalars must be hashed", 'transcript.append("b", Fr, b);', "", "in b\\."],
  ]),
  ...checks("proof", "verifier", [
    ["a read must pair each L with an R", "lVec.length !== rVec.length", "false", "a validated read"],
  ]),
  ...checks("arguments", "misuse", [
    ["arguments must be of the group", "value.typeArgument !== group", "false", "of another type"],
    ["the generators must suffice", "gens.gensCapacity < n", "false", "verifier names too few"],
  ]),
  ...checks("constraint-system", "misuse", [
    ["a verifier must serve once", 'this.#phase !== "closed"', "true", "verifier serves once"],
    ["challenges must wait for the second phase", 'this.#phase === "second") return', "true) return", "no challenge"],
    ["commitments must precede challenges", 'this.#phase === "second") throw', "false) throw", "refuses a commitment in"],
    ["the second phase must not be async", "instanceof Promise", "=== null", "an async callback"],
  ]),
  ...checks("prover", "misuse", [
    ["the prover's constraints must hold", "failing >= 0", "false", "names the first constraint"],
  ]),
  ...checks("range-proof", "range-proof", [
    ["a bit times its complement must be zero", "cs.constrain(output);", "", "frozen"],
    ["a bit and its complement must add up to one", "cs.constrain(left.add(right).sub(1n));", "", "frozen"],
    ["the bits must add up to the value", "cs.constrain(rest);", "", "frozen"],
    ["a range must not wrap around", "modulusBitSize - 1", "modulusBitSize", "wrap around"],
    ["a range's width must be hashed", 'transcript.appendU64("bits", this.bits);', "", "whole statement"],
    ["a range's count must be hashed", 'transcript.appendU64("count", count);', "", "whole statement"],
    ["a range's bases must be hashed", 'transcript.append("B", group, B, Compress.No);', "", "whole statement"],
    ["a range's generators must be hashed", 'transcript.append("H", Packed(group), H, Compress.No);', "", "whole statement"],
  ]),
];
