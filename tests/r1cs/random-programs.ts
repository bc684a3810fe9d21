/** Seeded random programs in the language of programs.ts, whose calls feed on each other's results. */

import fc from "fast-check";

const EQUALITY = (kind: string, other = kind.toUpperCase()) => [
  ...["isEq", "isNeq"].map((name) => `b: ${name} ${kind} ${other}`),
  ...["enforceEqual", "enforceNotEqual"].map((name) => `-: ${name} ${kind} ${other}`),
  ...["conditionalEnforceEqual", "conditionalEnforceNotEqual"].map((name) => `-: ${name} ${kind} ${other} B`),
];

/**
 * The kind of a result, and a call. A letter is a variable of that kind; a capital may be a plain value too.
 */
const CALLS = [
  ...["add", "sub", "mul", "sub", "mul", "mulByInverse"].map((name) => `f: ${name} f F`),
  ...["negate", "double", "square", "inverse"].map((name) => `f: ${name} f`),
  ...["and", "or", "xor"].flatMap((name) => [`b: ${name} b B`, `u: ${name} u U`]),
  ...["b", "b B", "b B B", "b B B B", "B b B B B B"].flatMap((bits) => [
    `b: karyAnd [ ${bits} ]`,
    `b: karyOr [ ${bits} ]`,
  ]),
  ...[..."fbup"].flatMap((kind) => [`${kind}: select b ${kind} ${kind.toUpperCase()}`, ...EQUALITY(kind)]),
  ...EQUALITY("[ f b u ]"),
  ...EQUALITY("[ [ f f ] [ b b ] p ]"),
  ...EQUALITY("( domain 2 f )", "( domain 2 f )"),
  "-: mulEquals f F F",
  "-: squareEquals f F",
  "f: powLe f [ B B B ]",
  "f: fromBit b",
  "f: fromBitsLe [ b B B ]",
  "f: twoBitLookup [ b B ] [ 3 1 4 1 ]",
  "f: at ( queryPositionToCosetElements ( domain 2 f ) [ B B ] 1 ) 1",
  "f: x p",
  "f: y p",
  "b: not b",
  "b: at ( toBitsLe u ) 3",
  "u: not u",
  "u: byteFromBitsLe [ b B B B B B B B ]",
  "p: add p P",
  "p: sub p P",
  "p: negate p",
  "p: double p",
  "p: scalarMulLe p [ B B B ]",
  "p: hash 5 [ u ]",
  ...["isGe", "isGt", "isLe", "isLt"].map((name) => `b: ${name} u U`),
];

/** Calls that take hundreds of rows, and so are drawn less often. */
const COSTLY = [
  "b: at ( toBitsLe f ) 1",
  "b: at ( toNonUniqueBitsLe f ) 0",
  "u: at ( toBytesLe f ) 0",
  "u: at ( newInputVec [ 7 200 ] ) 1",
  "b: isCmp f F less bp1",
  "-: enforceCmp f F greater bp0",
];

const VALUES = { f: [0, 1, 2, 7, -1], b: [0, 1], u: [0, 9, 200, 255], p: [0, 1, 2, 3] };

/** `count` programs of `length` calls each, leaving out the calls that match `without`. */
export function randomPrograms(seed: number, count: number, length: number, without = /^$/): string[] {
  const [calls, costly] = [CALLS, COSTLY].map((list) => list.filter((call) => !without.test(call)));
  const streams = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: count });
  return streams.map((stream) => {
    const pick = (items) => items[stream.next().value % items.length];
    const oneIn = (n) => stream.next().value % n === 0;
    const results = { f: [], b: [], u: [], p: [], "-": [] };
    const operand = (letter) => {
      const kind = letter.toLowerCase();
      if (results[kind].length > 0 && !oneIn(3)) return pick(results[kind]);
      return kind + pick(letter === kind ? "ciww" : "ciwwp") + pick(VALUES[kind]);
    };
    return Array.from({ length }, (_, i) => {
      const [kind, call] = pick(oneIn(40) ? costly : calls).split(": ");
      const text = `( ${call.replace(/\b[fbup]\b/gi, operand)} )`;
      results[kind].push(`$${i}`);
      return text;
    }).join(" ");
  });
}
