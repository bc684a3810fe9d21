/**
 * Prepared points of G2, which are the lines of a Miller loop. Lines from a file are validated by recovering
 * their point and preparing it again.
 */

import { coreOf } from "../../../codecs/core/core.js";
import { describe } from "../../../codecs/core/errors.js";
import type { Packing } from "../../../codecs/core/packing.js";
import { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { packingOf } from "../../../codecs/elements/runs.js";
import type { Fp2 } from "../fields/field.js";
import type { Point } from "../groups/group.js";
import { LINE } from "./formulas.js";
import { computeLines, type Schedule, type Schedules, schedulesOf } from "./miller-loop.js";
import type { PreparedG2 } from "./pairing-curve.js";
import type { Tower } from "./parameters.js";
import type { Workspace } from "./workspace.js";

/** Elements of Fq2 in a line. */
export const COEFFICIENTS = 3;

/** Makes and judges the prepared G2 points of one curve. */
export class Preparer {
  readonly name: string;
  readonly schedules: Schedules;
  /** That of the coefficients. */
  readonly packing: Packing<Fp2>;
  readonly #tower: Tower;
  readonly #workspace: () => Workspace;

  constructor(tower: Tower, workspace: () => Workspace) {
    this.name = `${tower.name}.G2Prepared`;
    this.schedules = schedulesOf(tower);
    this.packing = packingOf(coreOf(tower.Fq2)) as Packing<Fp2>;
    this.#tower = tower;
    this.#workspace = workspace;
  }

  prepare(q: Point<Fp2>, schedule: Schedule): PreparedG2 {
    const space = this.#workspace();
    const records = q.isIdentity
      ? new Uint8Array(0)
      : space.scope(() => space.evaluator.store(computeLines(space, schedule, q), schedule.lineCount * LINE));
    return Object.freeze({ ellCoeffs: new PackedVector(this.packing, records), infinity: q.isIdentity });
  }

  /** Why `lines` does not have the form of this curve's lines, if it does not. */
  rejectLines(lines: unknown): string | undefined {
    const expected = `expected the lines of a ${this.name}`;
    if (!(lines instanceof PackedVector))
      return `${expected}, found ${describe(lines)}. prepareG2 makes them`;
    if (lines.packing !== this.packing) return `${expected}, found lines over ${lines.packing.name}`;
    if (lines.length % COEFFICIENTS === 0) return undefined;
    return `${expected}, found ${lines.length} coefficients, which is not three a line`;
  }

  /** The schedule that has as many lines, which is all that tells the versions apart. */
  scheduleOf({ ellCoeffs }: PreparedG2): Schedule | undefined {
    return Object.values(this.schedules).find(
      ({ lineCount }) => lineCount * COEFFICIENTS === ellCoeffs.length,
    );
  }

  /** Why the number of lines is impossible, if it is. */
  findCountFault(prepared: PreparedG2): string | undefined {
    const found = prepared.ellCoeffs.length / COEFFICIENTS;
    if (prepared.infinity) {
      return found === 0 ? undefined : `expected no lines in the identity of ${this.name}, found ${found}`;
    }
    if (this.scheduleOf(prepared)) return undefined;
    const counts = new Set(Object.values(this.schedules).map(({ lineCount }) => lineCount));
    return `expected ${[...counts].join(" or ")} lines in a ${this.name}, found ${found}`;
  }

  /** Why no point of G2 has these lines, if none has. */
  findFault(prepared: PreparedG2): string | undefined {
    const schedule = this.scheduleOf(prepared);
    if (prepared.infinity || !schedule) return this.findCountFault(prepared);
    const q = this.#pointOfTangent(prepared.ellCoeffs);
    const isGenuine = q && this.prepare(q, schedule).ellCoeffs.equals(prepared.ellCoeffs) && q.isInSubgroup();
    return isGenuine
      ? undefined
      : `the lines of this ${this.name} are not those of a point of ${this.#tower.G2.name}`;
  }

  /** The first line is the tangent at the point itself. It holds 3x² and -2y, and x = (y² - b)/x². */
  #pointOfTangent(lines: PackedVector<Fp2>): Point<Fp2> | undefined {
    const { Fq2, G2, b, twist } = this.#tower;
    const xSquared = Fq2.div(lines.at(1), Fq2.from(3));
    // Points with x = 0 have order 3.
    if (Fq2.isZero(xSquared)) return undefined;
    const y = Fq2.div(lines.at(twist === "M" ? 2 : 0), Fq2.from(-2));
    return G2.fromAffineUnchecked(Fq2.div(Fq2.sub(Fq2.square(y), b), xSquared), y);
  }
}
