/** Entries for one source file and one test file, from rows of [name, check, without, only]. */
const checks = (file, test, rows) =>
  rows.map(([name, check, without, only]) => ({
    name: `in a verifier, ${name}`,
    file: `src/${file}.ts`,
    check,
    without,
    test: `tests/${test}.test.ts`,
    only,
  }));

const JELLYFISH = "schemes/kzg/jellyfish";
const STREAMING = "schemes/kzg/streaming";
const KZG10 = "schemes/kzg/kzg10";
const POWERS = "schemes/kzg/powers-check";
const SMALL_ORDER = "schemes/kzg/small-order.slow";
const SNARKPACK = "schemes/snarkpack/powers.slow";
const GROTH16 = "schemes/groth16/groth16";
const CHAINS = "formats/chains";

/** Code for a list that is reduced where it should be refused. */
const reduced = (list) => `scalars(Fr, Array.from(${list}, Fr.from))`;

// biome-ignore format: one check a line
const kzg = [
  ...checks("schemes/kzg/verify", STREAMING, [
    ["KZG's g must not be the identity", "g.isIdentity ||", "", "the identity as"],
    ["KZG's h must not be the identity", "|| h.isIdentity", "", "the identity as"],
    ["KZG's s·h must not be the identity", "|| betaH.isIdentity", "", "the identity as"],
    ["single openings need a sound key", "requireSound(key);", "", "the identity as"],
    ["multi-point openings need a sound key", "requireSound({ g: powersOfG", "void ({ g: powersOfG", "the identity as"],
    ["commitments and proofs must be in G1", "Packed(G1).check(terms);", "", "a proof outside G1"],
    ["a value must be reduced", "scalars(Fr, claims.values)", reduced("claims.values"), "an unreduced value"],
    ["a single opening's equation must hold", "return pairingsAgree(curve, left,", "return true || (curve, left,", "a single opening fails"],
    ["a multi-point proof must be in G1", "[commitment, proof]", "[commitment]", "a batch proof outside G1"],
    ["a multi-point equation must hold", "return pairingsAgree(\n    curve,\n    commitment", "return true || pairingsAgree(curve, commitment", "a batch fails"],
  ]),
  ...checks("schemes/kzg/verify", JELLYFISH, [
    ["a batch's lists must match", "requireMatchingLists(claims);", "", "batchVerify with no proofs"],
    ["a batch's weights must be random", "drawn.slice(0, -1)", "drawn.slice(0, -1).fill(1n)", "errors that cancel"],
    ["a batch's weights must have 128 bits", "rng.nextU64() << 64n", "rng.nextU64() & 0n", "all 128 bits"],
    ["a point must be reduced", "scalars(Fr, claims.points)", reduced("claims.points"), "an unreduced point in a batch"],
    ["points and values must match", "requireMatchingLists({ points, values });", "", "an unequal multiPointVerify"],
    ["a multi-point commitment must be in G1", "[commitment, proof]", "[proof]", "a commitment outside G1"],
    ["the values at several points must be reduced", "scalars(Fr, values)", reduced("values"), "an unreduced value of several"],
  ]),
  ...checks("schemes/kzg/open", JELLYFISH, [
    ["the points must differ", "requireDistinct(packed);", "", "at a point twice"],
    ["the key must cover the points", "points.length > limit", "false", "beyond its degree"],
    ["several points must be reduced", "scalars(Fr, points)", reduced("points"), "an unreduced point of several"],
  ]),
  ...checks("schemes/kzg/open", STREAMING, [
    ["the challenge must be reduced", "Fr.fromBasePrimeField(challenge);", "", "an unreduced challenge"],
  ]),
  ...checks("poly/arguments", JELLYFISH, [
    ["a batch must not be empty", "first.length === 0", "false", "an empty batchVerify"],
  ]),
  ...checks("schemes/kzg/streaming-keys", STREAMING, [
    ["a key for no points must verify none", "this.maxEvalPoints() === 0", "false", "a key for no points"],
    ["each commitment needs its values", "requireMatchingLists({ commitments,", "void ({ commitments,", "without values"],
    ["each point needs its value", "requireMatchingLists({ points,", "void ({ points,", "a missing value"],
    ["the challenge must not be 0", "challenge === 0n", "false", "the challenge 0"],
    ["each of several commitments must be in G1", "G1.batchCheck(commitments);", "", "a batch member outside G1"],
    ["each row of values must be reduced", "scalars(Fr, values)", reduced("values"), "an unreduced value in a batch"],
    ["a streaming key's lengths must agree", "inG2 !== inG1 + 1", "false", "lengths cannot work"],
  ]),
  ...checks("schemes/kzg/jellyfish", JELLYFISH, ["verify(", "verifyClaims(", "verifyMultiPoint("].map((call) => [
    `the parameters of ${call}) must be on its curve`, `requireOver(this.curve, param);\n    return ${call}`, `return ${call}`, "another curve's parameters",
  ])),
  ...checks("schemes/kzg/jellyfish-params", JELLYFISH, [
    ["Jellyfish's two g must agree", "{ g: this.g }", "{}", "disagree with themselves"],
    ["Jellyfish's two h must agree in a verifier's key", '{ g: this.g });\n    checkCopies(', "{ g: this.g });\n    void (", "disagree with themselves"],
    ["Jellyfish's two h must agree in an SRS", "super.checkInvariants();\n    checkCopies(", "super.checkInvariants();\n    void (", "disagree with themselves"],
  ]),
  ...checks("schemes/kzg/committer-key-stream", "schemes/kzg/folding", [
    ["each folding must have its eta", 'assertSameLength("challenges and etas", folds, weights);', "", "an eta too many"],
    ["a folding must fit the key", "requireFit(lengths[0] ?? 0, this.length);", "", "beyond the key"],
  ]),
  ...checks("schemes/kzg/kzg10-keys", KZG10, [
    ["kzg10's commitment must be of its class", "requireOver(curve, commitment);", ";", "a bare point as a commitment"],
    ["kzg10's proof must be of its class", "requireOver(curve, proof);", ";", "a bare point as a proof"],
    ["kzg10's lists must match", "requireMatchingLists({ commitments, points, values, proofs });", "", "no list"],
    ["a blinding value must count", "values: randomVs }", "values: [] }", "a batch holds"],
    ["kzg10's equation must hold", "return holds &&", "return", "a batch fails"],
    ["no blinding value of a batch may lack its γ", "randomVs.every(", "randomVs.some(", "takes no blinding value"],
    ["a blinding value must be reduced", "curve.Fr.fromBasePrimeField(", "curve.Fr.from(", "an unreduced blinding value"],
    ["a blinding value needs a γ other than 0", "!this.gammaG.isIdentity", "true", "takes no blinding value"],
    ["a blinding value needs a γ other than 1", "this.gammaG.x !== this.g.x", "true", "takes no blinding value"],
  ]),
];

// biome-ignore format: one check a line
const powers = [
  ...checks("schemes/kzg/powers-check", POWERS, [
    ["there must be two powers in each group", "!sg || !sh", "false", "cannot be tested"],
    ["the first power in G1 must not be the identity", "g.isIdentity || h", "h", "only identities in G1"],
    ["the first power in G2 must not be the identity", " || h.isIdentity", "", "only identities in G2"],
    ["the secret must not be 0", "if (sg.isIdentity)", "if (false)", "the secret 0"],
    ["the secret must not be 1", "sg.equals(g)", "false", "the secret 1"],
    ["the powers' weights must be random", "group.scalarField.rand(rng)", "1n", "errors that cancel"],
    ["the points of G1 must be powers", "!sameRatio(g1.earlier, g1.later, h, sh)", "false", "a wrong middle power"],
    ["the points of G2 must be powers", "!sameRatio(g, sg, g2.earlier, g2.later)", "false", "power in G2"],
  ]),
  ...checks("schemes/kzg/powers-check", SMALL_ORDER, [
    ["the secret must not be of small order", "if (hasSmallSecret)", "if (false)", "the secret -1"],
    ["γ must not be of small order", "if (hasSmallGamma)", "if (false)", "must not be of small order"],
  ]),
  ...checks("schemes/snarkpack/powers", SMALL_ORDER, [
    ["the secrets' ratio must not be of small order", "yield* hasSmallOrderRatio(curve.G1, ofAlpha, ofBeta, count)", "false", "the ratio"],
  ]),
  ...checks("schemes/kzg/srs", POWERS, [
    ["the powers must be in their groups", "yield* portion(0.3, check(this));", "", "small order"],
    ["a key's own lists must hold powers", "(yield* this.powersCheck(rng).findFault()) === undefined", "true", "of family"],
  ]),
  ...checks("schemes/kzg/kzg10-keys", KZG10, [
    ["a trimmed key must have its powers of γ·g", "power === undefined", "false", "an SRS that cannot"],
  ]),
  ...checks("schemes/kzg/kzg10-keys", POWERS, [
    ["kzg10's powersOfGammaG must be tested", "check.addGammaG(power, point)", "", "two maps"],
    ["kzg10's negPowersOfH must be tested", "check.addNegH(power, point)", "", "two maps"],
  ]),
  ...checks("schemes/kzg/powers-check", POWERS, [
    ["kzg10's maps must have no gap", "power !== sequence.length", "false", "two maps"],
    ["γ·g must not be the identity", "this.#gammas.head[0].isIdentity", "false", "two maps"],
    ["powersOfGammaG must be powers", "!sameRatio(earlier, later, h, sh)", "false", "two maps"],
    ["negPowersOfH must start at h", "!this.#inverses.head[0].equals(h)", "false", "two maps"],
    ["negPowersOfH must be inverse powers", "!sameRatio(g, sg, later, earlier)", "false", "two maps"],
  ]),
  ...checks("formats/shared/ceremony", "formats/ceremonies", [
    ["a ceremony must hold powers", "fault === undefined", "true", "refuses bad powers"],
  ]),
];

// biome-ignore format: one check a line
const snarkpack = [
  ...checks("schemes/snarkpack/powers", SNARKPACK, [
    ["SnarkPack's α string must hold powers", "{ alpha, beta }", "{ beta }", "a wrong point in gAlpha"],
    ["SnarkPack's β string must hold powers", "{ alpha, beta }", "{ alpha }", "a wrong point in gBeta"],
    ["the strings must share g", "!g.equals(otherG)", "false", "generators of G1"],
    ["the strings must share h", "!h.equals(otherH)", "false", "generators of G2"],
    ["the secrets must differ", "gAlpha.equals(gBeta)", "false", "the same secret"],
  ]),
  ...checks("schemes/snarkpack/generic-srs", SNARKPACK, [
    ["two ceremonies' points must be in their groups", "yield* portion(0.3, check(srs));", "", "validates the points"],
    ["two ceremonies must pass the check", "if (fault)", "if (false)", "the same secret"],
    ["a generic SRS's points must be in their groups", "yield* portion(0.3, check(srs));", "", "small order in a generic"],
  ]),
  ...checks("schemes/snarkpack/verifier-srs", SNARKPACK, [
    ["a verifier's SRS must be in its groups", "yield* portion(0.3, check(this));", "", "small order in a verifier"],
  ]),
  ...checks("schemes/snarkpack/prover-srs", SNARKPACK, [
    ["a prover's SRS must be in its groups", "yield* portion(0.3, check(this));", "", "small order in a prover"],
    ["a prover's tables must hold powers", "yield* findTwoSecretsFault(this.typeArgument, alpha, beta, rng)", "undefined", "agree on"],
    ...["vkey.a", "vkey.b", "wkey.a", "wkey.b"].map((key) => [
      `${key} must be part of its table`, `this.${key}.equals(`, "Boolean(", `a ${key} that`,
    ]),
    ["a prepared SRS's tables must hold powers", "yield* super.holdsPowers(rng)", "true", "a prepared key of other"],
    ["preparedVkey must be vkey", "!equals(curve.G2Prepared,", "!Boolean(curve.G2Prepared,", "a prepared key of other"],
  ]),
];

// biome-ignore format: one check a line
const groth16 = [
  ...checks("schemes/groth16/verifier", GROTH16, [
    ["Groth16's α and β must not be zero", "GT.isIdentity(key.alphaG1BetaG2)", "false", "the identity as alpha"],
    ["Groth16's γ must not be zero", "isIdentity(key.gammaG2NegPc)", "false", "the identity as gamma"],
    ["Groth16's δ must not be zero", "isIdentity(key.deltaG2NegPc)", "false", "the identity as delta"],
    ["gammaAbcG1 must not be empty", "expected < 0", "false", "the wrong number"],
    ["the number of inputs must be the key's", "(inputs?.length ?? expected) === expected", "true", "the wrong number"],
    ["public inputs must be reduced", "scalarsOf(curve.Fr, publicInputs,", "scalarsOf(curve.Fr, Array.from(publicInputs, curve.Fr.from),", "the wrong number"],
    ["Groth16's equation must hold", "curve.GT.equals(product, key.alphaG1BetaG2)", "true", "false for another input"],
  ]),
  ...checks("schemes/groth16/groth16", GROTH16, [
    ["Groth16's key must be of its class", "assertInstance(\n      key", "Boolean(\n      key", "another class or curve"],
    ["Groth16's proof must be of its class", "assertInstance(Proof, proof, this.curve);", "", "another class or curve"],
    ["Groth16's proof must be in its groups", "proof.check();", "", "never validated"],
  ]),
  ...checks("schemes/groth16/arguments", GROTH16, [
    ["Groth16's arguments must be on its curve", "value.typeArgument !== curve", "false", "another class or curve"],
  ]),
  ...checks("schemes/groth16/keys", GROTH16, [
    ["a prepared pairing must be the key's", "!curve.TargetField.equals(", "!Boolean(", "alphaG1BetaG2 must follow"],
    ["a prepared γ must be the key's", "!isPreparedFrom(this.gamma", "!Boolean(this.gamma", "gammaG2NegPc must follow"],
    ["a prepared δ must be the key's", "!isPreparedFrom(this.delta", "!Boolean(this.delta", "deltaG2NegPc must follow"],
  ]),
  ...checks("schemes/groth16/prover", GROTH16, [
    ["the prover's own proof must be in its groups", "point.isInSubgroup()", "true", "small order"],
    ["the prover's own proof must hold", "if (verifyProof(", "if (Boolean(", "names the constraint"],
  ]),
  ...checks("formats/sui/sui", CHAINS, [
    ["Sui's number of inputs must be the key's", "verifier.gammaAbcG1.length !== inputs.length + 1", "false", "validated: publicInputs"],
    ["Sui allows eight inputs", "bytes.length <= offset", "true", "more than eight"],
    ["Sui's key must hold no identity", "!equals(group, part, group.identity)", "true", "prove nothing|are validated"],
    ["Sui's key and proof must be in their groups", ".deserializeCompressed(", ".deserializeCompressedUnchecked(", "are validated"],
  ]),
  ...checks("formats/shared/items", CHAINS, [
    ["Sui's lists must hold whole items", "left === 0", "true", "validated: vkGamma"],
    ["Sui's list of points must be in G1", "Validate.Yes", "Validate.No", "no point outside G1"],
  ]),
];

// biome-ignore format: one check a line
const comparisons = checks("r1cs/recipes/ranges", "r1cs/comparisons", [
  ["a comparison must bound its left operand", "of [a, b])", "of [b])", "modulo 11"],
  ["a comparison must bound its right operand", "of [a, b])", "of [a])", "modulo 11"],
  ["a comparison's bits must be unique", "range.enforceInField(cs, bits);", "", "modulo 11"],
]);

export const verifierChecks = [...comparisons, ...kzg, ...powers, ...snarkpack, ...groth16];
