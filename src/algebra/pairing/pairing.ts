/**
 * Builds a `PairingCurve` from its parameters. A product of pairings is Miller loops and one final
 * exponentiation.
 */

import { describe } from "../../../codecs/core/errors.js";
import { once } from "../../../codecs/core/once.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { knownCubicField } from "../fields/cubic.js";
import type { Fp2 } from "../fields/field.js";
import { knownQuadraticField } from "../fields/quadratic.js";
import type { Group, Point } from "../groups/group.js";
import type { Slot } from "./evaluator.js";
import { finalExponentiation } from "./exponentiation.js";
import { computeLines, millerLoop, type Schedule } from "./miller-loop.js";
import type { PairingCurve, PreparedG2, PrepareOptions } from "./pairing-curve.js";
import type { PairingParameters, Tower } from "./parameters.js";
import { Preparer } from "./prepared.js";
import { preparedCodec } from "./prepared-codec.js";
import { targetGroup } from "./target-group.js";
import { Workspace } from "./workspace.js";

/** How many pairs share one Miller loop. Their lines must fit in the workspace together. */
const PAIRS_AT_ONCE = 16;

function towerOf(parameters: PairingParameters): Tower {
  const { name, Fq2, xi, G1, G2 } = parameters;
  const Fq6 = knownCubicField({ name: `${name}.Fq6`, baseField: Fq2, nonResidue: xi });
  const v = { c0: Fq2.zero, c1: Fq2.one, c2: Fq2.zero };
  const Fq12 = knownQuadraticField({ name: `${name}.Fq12`, baseField: Fq6, nonResidue: v });
  const { b } = G2.equation as { b: Fp2 };
  return { ...parameters, Fq: Fq2.basePrimeField, Fr: G1.scalarField, Fq6, Fq12, b };
}

function assertPoint<F>(group: Group<F>, point: Point<F>): void {
  const reason = group.packing.reject(point);
  if (reason !== undefined) throw new TypeError(reason);
}

function assertList(list: unknown): void {
  if (!Array.isArray(list) && !(list instanceof PackedVector)) {
    throw new TypeError(`expected an array or a packed vector of points, found ${describe(list)}`);
  }
}

const isPrepared = (q: Point<Fp2> | PreparedG2): q is PreparedG2 =>
  (q as PreparedG2)?.ellCoeffs !== undefined;

/** Puts the optimal ate pairing on two groups. It computes nothing until the first pairing. */
export function pairingCurve(parameters: PairingParameters): PairingCurve {
  const tower = towerOf(parameters);
  const { name, Fq, Fr, Fq2, Fq6, Fq12, G1, G2 } = tower;
  const workspace = once(() => new Workspace(tower));
  const preparer = new Preparer(tower, workspace);

  function prepareG2(q: Point<Fp2>, options: PrepareOptions = {}): PreparedG2 {
    warnOfTypos(options, ["version"]);
    const { version = "0.6" } = options;
    assertPoint(G2, q);
    if (!["0.4", "0.5", "0.6"].includes(version)) {
      throw new RangeError(`version must be "0.4", "0.5" or "0.6", found ${describe(version)}`);
    }
    return preparer.prepare(q, preparer.schedules[version === "0.4" ? "0.4" : "0.5"]);
  }

  /** The schedule that `q` is paired by, or undefined for the identity. */
  function scheduleOf(q: Point<Fp2> | PreparedG2): Schedule | undefined {
    if (!isPrepared(q)) {
      assertPoint(G2, q);
      return q.isIdentity ? undefined : preparer.schedules["0.5"];
    }
    const wrongType = preparer.rejectLines(q.ellCoeffs);
    if (wrongType !== undefined) throw new TypeError(wrongType);
    const wrongCount = preparer.findCountFault(q);
    if (wrongCount !== undefined) throw new RangeError(wrongCount);
    return preparer.scheduleOf(q);
  }

  const multiPairing: PairingCurve["multiPairing"] = (ps, qs) => {
    assertList(ps);
    assertList(qs);
    if (ps.length !== qs.length) {
      throw new RangeError(`expected as many points of G2 as of G1, found ${qs.length} and ${ps.length}`);
    }
    const space = workspace();

    function millerLoops(start: number, end: number): Slot {
      // Points that different versions prepared cannot share a loop.
      const loops = new Map<Schedule, { p: Slot; lines: Slot }[]>();
      for (let i = start; i < end; i++) {
        const p = ps.at(i) as Point;
        const q = qs.at(i) as Point<Fp2> | PreparedG2;
        assertPoint(G1, p);
        const schedule = scheduleOf(q);
        if (p.isIdentity || !schedule) continue;
        const lines = isPrepared(q) ? space.load(q.ellCoeffs.records) : computeLines(space, schedule, q);
        loops.set(schedule, [...(loops.get(schedule) ?? []), { p: space.loadCoefficients(p.x, p.y), lines }]);
      }
      return space.product(
        space.one(),
        ...[...loops].map(([schedule, pairs]) => millerLoop(space, schedule, pairs)),
      );
    }

    return space.scope(() => {
      const f = space.productOfChunks(ps.length, PAIRS_AT_ONCE, millerLoops);
      if (space.isZero(f))
        throw new RangeError("the pairing is undefined: an unchecked argument is not in its group");
      return space.read(finalExponentiation(space, f));
    });
  };
  const pairing: PairingCurve["pairing"] = (p, q) => multiPairing([p], [q]);

  return Object.freeze({
    ...{ name, parameters, Fq, Fr, Fq2, Fq6, Fq12, G1, G2 },
    GT: targetGroup(tower, workspace, pairing),
    G1Prepared: G1,
    G2Prepared: preparedCodec(preparer),
    prepareG2,
    pairing,
    multiPairing,
  });
}
