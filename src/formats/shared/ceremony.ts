/** What every ceremony has in common: how many powers to take, and the check that they are powers. */

import { requireInteger } from "../../../codecs/core/arguments.js";
import { SerializationError } from "../../../codecs/core/errors.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import { Validation } from "../../../codecs/core/validation.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { settle } from "../../parallel/steps.js";
import { portion, type Work } from "../../parallel/work.js";
import { findPowersFault } from "../../schemes/kzg/powers-check.js";
import type { Srs } from "../../schemes/kzg/srs.js";
import { CommitterKey } from "../../schemes/kzg/streaming-keys.js";
import type { PointList } from "./point-list.js";

/** How much of a ceremony to import. Powers that are left out are neither decoded nor checked. */
export interface CeremonyOptions {
  /** The highest power in G1, at least 1. The default is all that the file has. */
  degree?: number;
  /** The highest power in G2, at least 1, which is enough for single openings. The default is up to `degree`. */
  g2Degree?: number;
}

/** @internal The name and the length of a file's list of powers. */
export interface PowerList {
  readonly name: string;
  readonly count: number;
}

/** @internal How many powers to take in each group. */
export function countsFor(
  g1: PowerList,
  g2: PowerList,
  options: CeremonyOptions = {},
): [g1: number, g2: number] {
  warnOfTypos(options, ["degree", "g2Degree"]);
  const take = ({ name, count }: PowerList, option: keyof CeremonyOptions, fallback: number): number => {
    const degree = options[option];
    if (degree !== undefined) requireInteger(option, degree, 1);
    const needed = (degree ?? 1) + 1;
    if (needed <= count) return degree === undefined ? fallback : needed;
    const reason = `expected ${needed} powers, for degree ${needed - 1}, but the ceremony has ${count}`;
    throw new SerializationError("UnexpectedEnd", reason, { path: [name] });
  };
  const g1Count = take(g1, "degree", g1.count);
  return [g1Count, take(g2, "g2Degree", Math.min(g1Count, g2.count))];
}

/** @internal The key for validated points, if they pass the powers check. */
export function* keyOfPowers(
  curve: PairingCurve,
  srs: Srs,
  names: readonly string[],
  hint = "",
): Work<CommitterKey> {
  const fault = yield* findPowersFault(curve, srs.powersOfG, srs.powersOfG2);
  if (fault === undefined) return CommitterKey.of(curve).fromSrs(srs);
  throw new SerializationError("InvariantViolated", `invalid ceremony: ${fault}${hint}`, {
    path: names.join(" and "),
  });
}

/** @internal Where a binary file has its powers. */
export interface Powers {
  readonly g1: PointList<bigint>;
  readonly g2: PointList<Fp2>;
}

/** @internal Reads, validates and checks as many of the powers as the options ask for. */
export function* readPowers(
  curve: PairingCurve,
  { g1, g2 }: Powers,
  options?: CeremonyOptions,
): Work<CommitterKey> {
  const [g1Count, g2Count] = countsFor(g1, g2, options);
  const batch = new Validation();
  const [powersOfG, powersOfG2] = [yield* g1.read(batch, g1Count), yield* g2.read(batch, g2Count)];
  yield* portion(0.3, settle(batch));
  return yield* keyOfPowers(curve, { powersOfG, powersOfG2 }, [g1.name, g2.name]);
}

/** @internal {@link readPowers} of what `scan` finds. */
export function* parseCeremony(
  curve: PairingCurve,
  scan: Work<Powers>,
  options?: CeremonyOptions,
): Work<CommitterKey> {
  return yield* readPowers(curve, yield* scan, options);
}
