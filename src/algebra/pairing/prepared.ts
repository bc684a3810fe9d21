/**
 * Prepared points of G2, which are the lines of a Miller loop. Lines from a file are validated by recovering
 * their point and preparing it again.
 */

import { coreOf } from "../../../codecs/core/core.js";
import { describe } from "../../../codecs/core/errors.js";
import type { Packing } from "../../../codecs/core/packing.js";
import { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { packingOf } from "../../../codecs/elements/runs.js";
import type { Point } from "../groups/group.js";
import { type Family, linesOf } from "./family.js";
import { COEFFICIENTS, type Schedule } from "./miller-loop.js";
import type { Workspace } from "./workspace.js";

/** A prepared point of any family. Its lists of lines go by the names that the family gives. */
export interface Prepared {
  readonly infinity: boolean;
}

const lineCounts = (schedule: Schedule): string => schedule.map((loop) => loop.lineCount).join(" + ");

/** Makes and judges the prepared G2 points of one curve. */
export class Preparer<F> {
  readonly name: string;
  /** That of the coefficients. */
  readonly packing: Packing<F>;
  readonly family: Family<F>;
  readonly #workspace: () => Workspace;

  constructor(family: Family<F>, workspace: () => Workspace) {
    this.name = `${family.name}.G2Prepared`;
    this.packing = packingOf(coreOf(family.G2.baseField)) as Packing<F>;
    this.family = family;
    this.#workspace = workspace;
  }

  prepare(q: Point<F>, schedule: Schedule): Prepared {
    const space = this.#workspace();
    const lists = space.scope(() => {
      let next = q.isIdentity ? 0 : linesOf(space, this.family, schedule, q);
      return schedule.map(({ lineCount }, i) => {
        const size = q.isIdentity ? 0 : lineCount * COEFFICIENTS * space.width;
        next += size;
        return [
          this.family.lists[i],
          new PackedVector(this.packing, space.evaluator.store(next - size, size)),
        ];
      });
    });
    return Object.freeze({ ...Object.fromEntries(lists), infinity: q.isIdentity });
  }

  /** The lists of lines, in order. Any other value gives a list of undefined. */
  listsOf(prepared: unknown): PackedVector<F>[] {
    return this.family.lists.map((name) => (prepared as Record<string, PackedVector<F>>)?.[name]);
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
  scheduleOf(prepared: Prepared): Schedule | undefined {
    const lists = this.listsOf(prepared);
    return Object.values(this.family.schedules).find((schedule) =>
      schedule.every(({ lineCount }, i) => lineCount * COEFFICIENTS === lists[i].length),
    );
  }

  /** Why the number of lines is impossible, if it is. */
  findCountFault(prepared: Prepared): string | undefined {
    const counts = this.listsOf(prepared).map(({ length }) => length / COEFFICIENTS);
    const found = counts.join(" + ");
    if (prepared.infinity) {
      return counts.some(Boolean)
        ? `expected no lines in the identity of ${this.name}, found ${found}`
        : undefined;
    }
    if (this.scheduleOf(prepared)) return undefined;
    const expected = new Set(Object.values(this.family.schedules).map(lineCounts));
    return `expected ${[...expected].join(" or ")} lines in a ${this.name}, found ${found}`;
  }

  /** Why no point of G2 has these lines, if none has. */
  findFault(prepared: Prepared): string | undefined {
    const schedule = this.scheduleOf(prepared);
    if (prepared.infinity || !schedule) return this.findCountFault(prepared);
    const lists = this.listsOf(prepared);
    const q = this.#pointOfTangent(lists[0]);
    const isGenuine =
      q &&
      this.listsOf(this.prepare(q, schedule)).every((lines, i) => lines.equals(lists[i])) &&
      q.isInSubgroup();
    return isGenuine
      ? undefined
      : `the lines of this ${this.name} are not those of a point of ${this.family.G2.name}`;
  }

  /** The first line is the tangent at the point itself. It holds 3x² and -2y, and x = (y² - b)/x². */
  #pointOfTangent(lines: PackedVector<F>): Point<F> | undefined {
    const { G2, twist } = this.family;
    const { baseField: field, equation } = G2;
    const xSquared = field.div(lines.at(1), field.from(3));
    // Points with x = 0 have order 3.
    if (field.isZero(xSquared)) return undefined;
    const y = field.div(lines.at(twist === "M" ? 2 : 0), field.from(-2));
    return G2.fromAffineUnchecked(
      field.div(field.sub(field.square(y), (equation as { b: F }).b), xSquared),
      y,
    );
  }
}
