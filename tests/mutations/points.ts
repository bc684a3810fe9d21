/**
 * The checks in one file. A row is the name of a test, the check, and what replaces it: `false` unless it
 * says otherwise. Where one test notices several checks, a fourth item tells them apart.
 */
const checksIn = (
  file: string,
  ...rows: [test: string, check: string, without?: string, aspect?: string][]
) =>
  rows.map(([only, check, without = "false", aspect]) => ({
    name: aspect ? `${only} (${aspect})` : only,
    file,
    check,
    without,
    test: "tests/algebra/groups/checks.test.ts",
    only,
  }));

const READ = "a read tests its points";
const STREAM = "a stream tests its points";
const COINS = "enough coefficients expose a bad point";
const SIGNS = "-1 is a coefficient only where the cofactor is certainly odd";
const LANES = "points that share a vector are each tested exactly";
const SUMS = "sums are exact outside the subgroup";
const HASSE = "a cofactor of 1 is believed only where Hasse proves it";

export const pointChecks = [
  ...checksIn(
    "codecs/elements/field-layout.ts",
    ["an element is below the modulus", "!layout.isReduced(to, index * stride)"],
    ["every coefficient is below the modulus", "isBelow(records, at + i,", "isBelow(records, at,"],
    ["a Montgomery form is below the modulus", "number < p ?", "true ?"],
    ["a small field's flag byte has only flags", "hasStrayBits ? p", "false ? p"],
  ),
  ...checksIn("codecs/elements/records.ts", [
    "the modulus itself is too large",
    "}\n  return false;",
    "}\n  return true;",
  ]),
  ...checksIn(
    "codecs/types/flags.ts",
    ["an element with flags is below the modulus", "!layout.isReduced(to, at + FLAG_BYTES)"],
    ["a strict flag byte has only flags", "strict && hasByteBeyondLimbs"],
  ),
  ...checksIn(
    "codecs/elements/points/weierstrass.ts",
    ["generic flags exclude each other", "flags === (LARGER | INFINITY)"],
    ["a generic x is below the modulus", "!field.isReduced(records, to)"],
    ["a generic y is below the modulus", "!field.isReduced(records, to + stride)"],
  ),
  ...checksIn(
    "codecs/elements/points/zcash.ts",
    ["the zcash flag matches the mode", "(first & COMPRESSED) !== modeFlag"],
    ["an uncompressed zcash point has no sign", "!compressed || first & INFINITY", "first & INFINITY"],
    ["zcash infinity has no sign", "!compressed || first & INFINITY", "!compressed"],
    ["zcash infinity has no other bits", "!isZero(records, to, size)"],
    ["a zcash x is below the modulus", "!field.isReduced(records, to)"],
    ["a zcash y is below the modulus", "field.isReduced(records, to + stride)", "true"],
  ),
  ...checksIn(
    "codecs/elements/points/edwards.ts",
    ["an Edwards x is below the modulus", "!field.isReduced(records, to)"],
    ["an Edwards y is below the modulus", "field.isReduced(records, to + stride)", "true"],
    ["a compressed Edwards y is below the modulus", "!field.isReduced(records, to + kept)"],
  ),
  ...checksIn(
    "codecs/elements/points/packing.ts",
    ["a strict point has one encoding", "differs >= 0"],
    ["every chunk is decoded", "start * size < wire.length", "start === 0"],
  ),
  ...checksIn(
    "codecs/elements/runs.ts",
    [READ, "packing.findInvalid && count > 0", "false", "submitted"],
    ["check tests its points", "!packing.findInvalid || records.length === 0", "true"],
  ),
  ...checksIn("codecs/core/reader.ts", [
    READ,
    "this.batch.settle();\n      return value;",
    "return value;",
    "settled",
  ]),
  ...checksIn("codecs/core/validation.ts", [
    "a failed part withdraws only its own points",
    "all.takePoints(mark);",
    "all.takePoints(0);",
  ]),
  ...checksIn("codecs/types/mode-wrappers.ts", ["a Vec tests unchecked wrappers", "reader.checksAll"]),
  ...checksIn("codecs/views/from-json.ts", [
    "JSON is validated as a custom codec reads it",
    "const value = core.read(this);",
    "const value = this.inMode(core, Compress.No, Validate.No);",
  ]),
  ...checksIn("src/io/stream/vectors.ts", [STREAM, "if (packing.findInvalid)", "if (false)", "submitted"]),
  ...checksIn("src/io/stream/validator.ts", [STREAM, "if (first) throw first;", ";", "reported"]),
  ...checksIn(
    "src/algebra/engine/engine.ts",
    ["a compressed point has a second coordinate", "!roots[i]"],
    ["an Edwards denominator is not zero", "!squares[i]"],
    ["a Weierstrass point is on the curve", "contained.length < finite.length"],
    ["every batch is tested", "start += CHUNK_POINTS;", "break;"],
    [READ, "outside >= 0", "false", "for the subgroup"],
  ),
  ...checksIn("src/algebra/engine/models.ts", [
    "an Edwards point is on the curve",
    "V.sub(left, V.add(V.fill(F.one), V.mul(V.fill(d), V.mul(xx, yy))))",
    "V.sub(left, left)",
  ]),
  ...checksIn("src/algebra/engine/curve.ts", ["every block is tested", "start += BLOCK", "start = Infinity"]),
  ...checksIn(
    "src/algebra/engine/membership.ts",
    [READ, "sum.isIdentity", "true", "each alone"],
    [LANES, "sameX.has(i)", "true", "x"],
    [LANES, "sameY.has(i)", "true", "y"],
    [LANES, "lost.has(i)", "false", "a lost sum"],
  ),
  ...checksIn(
    "src/algebra/engine/subgroup.ts",
    [COINS, "Math.ceil(SECURITY_BITS /", "Math.floor((SECURITY_BITS - 1) /", "enough of them"],
    [COINS, "next.buckets.add(points, highs, upper.start);", ";", "every digit"],
    [COINS, "return passed;", "return true;", "a failed sum counts"],
    ["a word that would bias the coefficients is drawn again", "words[i] < unbiased", "true"],
    ["every point of a long batch gets a random bucket", "filled < count;", "filled === 0;"],
    [
      "a failed batch is refused though both halves pass",
      "half + late : exactTest(points)",
      "half + late : -1",
    ],
  ),
  ...checksIn(
    "src/kernel/pair-addition.ts",
    [SUMS, "i32.and(isZero(rise),", "i32.and(0,", "equal points"],
    [SUMS, "i32.and(isZero(rise),", "i32.and(1,", "opposite points"],
    [SUMS, "i32.eqz(isZero(y(p)))", "1", "order 2"],
  ),
  ...checksIn("src/kernel/jacobian.ts", [SUMS, "i32.and(isZero(run),", "i32.and(0,", "in a chain"]),
  ...checksIn(
    "src/algebra/groups/create.ts",
    [READ, "cofactor === 1n &&", "", "unless the cofactor is 1"],
    [SIGNS, "cofactor % 2n === 1n", "true", "odd"],
    [SIGNS, "scalarField.modulus ** 2n > 16n * size", "true", "certain"],
    [HASSE, "scalarField.modulus > TINY_ORDER", "true", "tiny curves"],
    [HASSE, "> 4n * size", "< 0n", "the interval"],
    ["the generator has the declared order", "testing.findInvalid([pack(packing, [generator]).records])"],
  ),
  ...checksIn(
    "src/algebra/pairing/exponentiation.ts",
    ["zero is not in GT", "space.isZero(f)"],
    [
      "an element of GT is cyclotomic",
      "!space.equals(space.product(space.frobenius(toQ, space.width), f), toQ)",
    ],
    ["an element of GT has the eigenvalue", "return space.equals(", "return true || space.equals("],
  ),
  ...checksIn("src/algebra/pairing/target-group.ts", [
    "every element of GT is tested",
    "at < records.length",
    "at === 0",
  ]),
  ...checksIn(
    "src/algebra/pairing/prepared.ts",
    ["a prepared identity has no lines", "counts.some(Boolean)", "false"],
    ["a prepared point has all its lines", "if (this.scheduleOf(prepared))", "if (true)"],
    ["the first line is a tangent", "field.isZero(xSquared)"],
    ["the later lines follow from the first", "lines.equals(lists[i])", "true"],
    ["a prepared point is in G2", "q.isInSubgroup()", "true"],
    ["both lists of a BW6 point have all their lines", "schedule.every(", "schedule.some("],
    ["the second list of a BW6 point follows from the first", "schedule)).every(", "schedule)).some("],
  ),
  ...checksIn("src/algebra/pairing/bw6.ts", [
    "BW6's GT has no element of order 37",
    "(Fq.modulus % r) + r",
    "Fq.modulus % r",
  ]),
];
