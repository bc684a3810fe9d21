/** Builds a `Pairing`. A product of pairings is Miller loops and one final exponentiation. */

import type { Codec } from "../../../codecs/core/codec.js";
import { describe } from "../../../codecs/core/errors.js";
import { once } from "../../../codecs/core/once.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import { fieldPacking } from "../../../codecs/elements/field-layout.js";
import { PackedVector, pack, type Vector } from "../../../codecs/elements/packed-vector.js";
import type { Group, Point } from "../groups/group.js";
import type { Slot } from "./evaluator.js";
import { easyPart } from "./exponentiation.js";
import { type Family, linesOf } from "./family.js";
import { linesAt, type Schedule } from "./miller-loop.js";
import type { Pairing, PrepareOptions } from "./pairing-curve.js";
import { type Prepared, Preparer } from "./prepared.js";
import { preparedCodec } from "./prepared-codec.js";
import { targetGroup } from "./target-group.js";
import type { Sextic } from "./tower.js";
import { Workspace } from "./workspace.js";

function assertPoint<F>(group: Group<F>, point: Point<F>): void {
  const reason = group.packing.reject(point);
  if (reason !== undefined) throw new TypeError(reason);
}

function assertList(list: unknown): void {
  if (!Array.isArray(list) && !(list instanceof PackedVector)) {
    throw new TypeError(`expected an array or a packed vector of points, found ${describe(list)}`);
  }
}

/** Puts the optimal ate pairing on two groups. It computes nothing until the first pairing. */
export function pairingOn<F, P extends Prepared>(family: Family<F>): Pairing<F, Sextic<F>, P> {
  const { name, Fq, G1, G2, TargetField, schedules } = family;
  const workspace = once(() => new Workspace(family));
  const preparer = new Preparer(family, workspace);
  const isPrepared = (q: Point<F> | P): q is P => preparer.listsOf(q)[0] !== undefined;

  function prepareG2(q: Point<F>, options: PrepareOptions = {}): P {
    warnOfTypos(options, ["version"]);
    const { version = "0.6" } = options;
    assertPoint(G2, q);
    if (!["0.4", "0.5", "0.6"].includes(version)) {
      throw new RangeError(`version must be "0.4", "0.5" or "0.6", found ${describe(version)}`);
    }
    return preparer.prepare(q, schedules[version === "0.4" ? "0.4" : "0.5"]) as P;
  }

  /** The schedule that `q` is paired by, or undefined for the identity. */
  function scheduleOf(q: Point<F> | P): Schedule | undefined {
    if (!isPrepared(q)) {
      assertPoint(G2, q);
      return q.isIdentity ? undefined : schedules["0.5"];
    }
    for (const lines of preparer.listsOf(q)) {
      const wrongType = preparer.rejectLines(lines);
      if (wrongType !== undefined) throw new TypeError(wrongType);
    }
    const wrongCount = preparer.findCountFault(q);
    if (wrongCount !== undefined) throw new RangeError(wrongCount);
    return preparer.scheduleOf(q);
  }

  /** The final exponentiation of what `millerValue` leaves in the workspace. */
  function finish(millerValue: () => Slot): Sextic<F> {
    const space = workspace();
    return space.scope(() => {
      const f = millerValue();
      if (space.isZero(f))
        throw new RangeError("the pairing is undefined: an unchecked argument is not in its group");
      return space.read(family.hardPart(space, easyPart(space, f))) as Sextic<F>;
    });
  }

  function multiPairing(ps: Vector<Point>, qs: Vector<Point<F>> | readonly (Point<F> | P)[]): Sextic<F> {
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
        const q = qs.at(i) as Point<F> | P;
        assertPoint(G1, p);
        const schedule = scheduleOf(q);
        if (p.isIdentity || !schedule) continue;
        // Lists that are loaded in turn follow one another.
        const [lines] = isPrepared(q)
          ? preparer.listsOf(q).map(({ records }) => space.load(records))
          : [linesOf(space, family, schedule, q)];
        loops.set(schedule, [...(loops.get(schedule) ?? []), { p: space.loadCoefficients(p.x, p.y), lines }]);
      }
      return space.product(
        space.one(),
        ...[...loops].map(([schedule, pairs]) => family.millerLoop(space, schedule, linesAt(space, pairs))),
      );
    }

    return finish(() => space.productOfChunks(ps.length, family.pairsAtOnce, millerLoops));
  }
  const pairing = (p: Point, q: Point<F> | P): Sextic<F> => multiPairing([p], [q]);

  return {
    ...{ name, Fq, Fr: G1.scalarField, G1, G2, TargetField },
    GT: targetGroup(family, workspace, pairing),
    G1Prepared: G1,
    G2Prepared: preparedCodec(preparer) as Codec<P>,
    prepareG2,
    pairing,
    multiPairing,
    finalExponentiation: (f) => finish(() => workspace().load(pack(fieldPacking(TargetField), [f]).records)),
  };
}
