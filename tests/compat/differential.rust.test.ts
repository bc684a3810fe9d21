// Rust and arkwire read the same damaged bytes, and must agree on the verdict, the value and the length.
import { isDeepStrictEqual } from "node:util";
import { bytesToHex } from "@noble/hashes/utils.js";
import { describe, expect, test } from "vitest";
import { Compress, Reader, Validate } from "../../src/index.js";
import { chooser, mutate } from "../fuzz/mutate.js";
import { isRefusal } from "../fuzz/refusal.js";
import { askRustAll } from "../support/rust.js";
import { bytesOf, MODES, pointsIn, sampleOf } from "./samples.js";
import { oldTypes, types } from "./types.js";

const LISTS = [
  ["0.4", types],
  ["0.3", oldTypes.filter(({ name }) => name !== "Ballot")],
];

// docs/validation.md has the command for a longer run with another seed.
const { DIFFERENTIAL_CASES, DIFFERENTIAL_SEED = "0" } = process.env;
const CASES_A_TYPE = DIFFERENTIAL_CASES
  ? Math.ceil(Number(DIFFERENTIAL_CASES) / LISTS.flatMap(([, list]) => list).length)
  : 650;

function read(codec, { bytes, compress, validate }, options) {
  const reader = new Reader(bytes);
  try {
    return { value: codec.deserializeWithMode(reader, compress, validate, options), consumed: reader.offset };
  } catch (error) {
    if (isRefusal(error)) return { error };
    throw error;
  }
}

function casesOf({ name, samples, invalid }, format, seed) {
  const choose = chooser(seed);
  const seeds = (mode) => [...samples, ...invalid].map((sample) => bytesOf(sample, mode));
  const encodings = Object.fromEntries(MODES.map((mode) => [mode, seeds(mode)]));
  const all = Object.values(encodings).flat();
  // These points are slow to validate, and have no layout of their own.
  const length = name.includes("bw6_761.G") ? Math.ceil(CASES_A_TYPE / 5) : CASES_A_TYPE;
  return Array.from({ length }, () => {
    const compress = choose.pick(MODES);
    const alwaysChecks = format === "0.3" && compress === Compress.Yes;
    const validate = alwaysChecks ? Validate.Yes : choose.pick([Validate.Yes, Validate.No]);
    // Now and then the bytes are those of the other mode.
    const original = choose.pick(choose.below(20) === 0 ? all : encodings[compress]);
    return { bytes: mutate(original, all, choose), compress, validate };
  });
}

/** The differences that docs/compatibility.md states. */
function differsOnPurpose({ name, codec, crates }, input, ours, format) {
  const { error } = ours;
  // A `usize` is a number, so one that no number holds is refused.
  if (error?.reason.includes("beyond 2^53")) {
    const view = new DataView(input.bytes.buffer);
    const size =
      name === "isize" ? view.getBigInt64(error.offset, true) : view.getBigUint64(error.offset, true);
    return !Number.isSafeInteger(Number(size));
  }
  // Only 0.6 takes (0, 0) for the identity, and here there is no 0.5 to outvote it.
  if (crates.length === 1 && crates[0] === "core-06") {
    if (error)
      return (
        error.code === "NotOnCurve" &&
        input.bytes.subarray(error.offset, error.offset + 63).every((byte) => byte === 0)
      );
    return pointsIn(ours.value).some(
      ({ x, y, isIdentity, group }) => !isIdentity && [x, y].every(group.baseField.isZero),
    );
  }
  // A validated read never yields a point off the curve.
  if (error?.code !== "NotOnCurve" || input.validate === Validate.No) return false;
  const unchecked = read(codec, { ...input, validate: Validate.No }, { format });
  return pointsIn(unchecked.value).some((point) => !point.isOnCurve());
}

/** Whether our read matches the verdict of one version that accepted the bytes. */
function sameValue({ name, codec }, ours, rust, format) {
  // Rust shows a hash collection sorted, and writes it in no fixed order.
  const isHashed = name.startsWith("Hash");
  const keyOf = (entry) => [entry].flat()[0];
  const value = isHashed
    ? new ours.value.constructor([...ours.value].sort((a, b) => keyOf(a) - keyOf(b)))
    : ours.value;
  const found = { ...sampleOf(codec, value, rust, { format }), consumed: ours.consumed };
  // 0.3 keeps the meaningless coordinates of a point at infinity, and writes them back.
  const keepsJunk = format === "0.3" && pointsIn(value).some((point) => point.isIdentity);
  if (isHashed || keepsJunk)
    return isDeepStrictEqual([found.value, found.consumed], [rust.value, rust.consumed]);
  return isDeepStrictEqual(found, rust);
}

/** What is wrong with our read of one input, if anything. */
function disagreement(type, input, outcomes, format) {
  const { codec } = type;
  const ours = read(codec, input, { format });
  const isAccepted = outcomes.every((outcome) => "ok" in outcome);
  if (!isAccepted && !ours.error) return "we accept what Rust refuses";
  const agrees = !isAccepted || (!ours.error && outcomes.some(({ ok }) => sameValue(type, ours, ok, format)));
  if (!agrees && !differsOnPurpose(type, input, ours, format))
    return ours.error?.message ?? "the values differ";

  const written = !ours.error && codec.serializeWithMode(ours.value, input.compress, { format });
  const isCanonical = written && bytesToHex(written) === bytesToHex(input.bytes.subarray(0, ours.consumed));
  const strict = read(codec, input, { format, strict: true });
  if (isCanonical !== !strict.error) return `a strict read ${strict.error ? "refuses" : "accepts"} this`;
  return undefined;
}

describe.each(LISTS)("format %s", (format, list) => {
  const totals = { accepted: 0, refused: 0 };

  test.each(list.map((type, seed) => [type.title, type, seed]))("%s", (_, type, seed) => {
    const inputs = casesOf(type, format, (BigInt(DIFFERENTIAL_SEED) << 16n) + BigInt(seed));
    const requests = inputs.map(({ bytes, compress, validate }) => ({
      op: "judge",
      type: type.name,
      bytes,
      compress: compress === Compress.Yes,
      validate: validate === Validate.Yes,
    }));
    const verdicts = type.crates.map((crate) => askRustAll(crate, requests));
    const faults = inputs.flatMap((input, i) => {
      const outcomes = verdicts.map((all) => all[i]);
      totals[outcomes.every((outcome) => "ok" in outcome) ? "accepted" : "refused"]++;
      const fault = disagreement(type, input, outcomes, format);
      return fault ? [{ fault, ...input, bytes: bytesToHex(input.bytes), outcomes }] : [];
    });
    expect(faults.slice(0, 3)).toEqual([]);
  });

  test("the run was large, with plenty of both verdicts", () => {
    const total = totals.accepted + totals.refused;
    console.log(`format ${format}, seed ${DIFFERENTIAL_SEED}: ${total} cases, ${totals.accepted} accepted`);
    expect(total).toBeGreaterThanOrEqual(format === "0.3" ? 20_000 : 100_000);
    expect(Math.min(totals.accepted, totals.refused)).toBeGreaterThan(total / 5);
  });
});
