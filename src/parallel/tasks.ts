/** Each bulk operation as a task that an executor can cut anywhere, and the way its pieces make up the result. */

import type { Failure } from "../../codecs/core/errors.js";
import { Compress, type ReadMode } from "../../codecs/core/modes.js";
import { type Packing, viewOf } from "../../codecs/core/packing.js";
import { errorInRuns, locate, takeRuns, type Validation } from "../../codecs/core/validation.js";
import { type PackedVector, pack } from "../../codecs/elements/packed-vector.js";
import { copyRange } from "../../codecs/elements/records.js";
import { blankLike, gather } from "../algebra/bulk/vectors.js";
import type { PrimeField } from "../algebra/fields/field.js";
import type { Group, Point } from "../algebra/groups/group.js";
import type { LoopPlan } from "../algebra/pairing/batched-loop.js";
import { costOf } from "./costs.js";
import type { Executor, Task } from "./executor.js";
import { free } from "./platform.js";
import { groupOf, isGroup, type Subject } from "./protocol.js";

type Scalars = PackedVector<bigint>;
type Points<F> = PackedVector<Point<F>>;

/** Learns of a new task's cost. What it returns learns of each part of that task that is done. */
export type Meter = (cost: number) => (done: number) => void;

/** Whether decoding these items takes a square root each. Any other decoding is hardly more than a copy. */
export function isCostly(packing: Packing<unknown>, compress: Compress): boolean {
  return compress === Compress.Yes && groupOf(packing) !== undefined;
}

/** A range's records, in memory of their own. */
const copyOf = <T>(values: PackedVector<T>, start: number, end: number): Uint8Array =>
  new Uint8Array(values.slice(start, end).records);

/** Takes each piece of a result to its place in `target`. */
const filling =
  (target: Uint8Array, stride: number): Task["take"] =>
  (records, start) => {
    target.set(records, start * stride);
    free(records.buffer);
  };

/** Bulk operations on all cores. Their arguments must stay as they are until they have ended. */
export class Tasks {
  readonly #executor: Executor;
  readonly #meter: Meter | undefined;

  constructor(executor: Executor, meter?: Meter) {
    this.#executor = executor;
    this.#meter = meter;
  }

  /** See `Executor.expect`. */
  expect(kind: Task["kind"], subject: Subject, count: number): void {
    this.#executor.expect(kind, subject, count);
  }

  /** `Packing.decode`. */
  async decode(
    packing: Packing<unknown>,
    wire: Uint8Array,
    records: Uint8Array,
    mode: ReadMode,
  ): Promise<Failure | undefined> {
    if (!isCostly(packing, mode.compress)) return packing.decode(wire, records, mode);
    const step = packing.wireSize(mode);
    return this.#run({
      kind: "decode",
      subject: groupOf(packing) as Subject,
      count: wire.length / step,
      job: (start, end) => ({ kind: "decode", wire: copyRange([wire], start * step, end * step), mode }),
      take: filling(records, packing.stride),
    });
  }

  /** `Packing.findInvalid`. */
  async findInvalid(packing: Packing<unknown>, runs: readonly Uint8Array[]): Promise<Failure | undefined> {
    const [subject, { stride }] = [groupOf(packing), packing];
    if (!subject) return packing.findInvalid?.(runs);
    return this.#run({
      kind: "check",
      subject,
      count: runs.reduce((total, run) => total + run.length, 0) / stride,
      job: (start, end) => ({ kind: "check", records: copyRange(runs, start * stride, end * stride) }),
      take() {},
    });
  }

  /** `Validation.settle`, with the same error. */
  async settle(batch: Validation): Promise<void> {
    const order = batch.pending.points.map(({ run }) => run);
    const tests = [...takeRuns(batch)].map(async ([packing, runs]) => {
      const failure = await this.findInvalid(
        packing,
        runs.map((run) => run.records),
      );
      if (!failure) return [];
      const [bad] = locate(runs, packing.stride, failure.index);
      return { at: order.indexOf(bad), error: errorInRuns(runs, packing.stride, failure) };
    });
    const [first] = (await Promise.all(tests)).flat().sort((a, b) => a.at - b.at);
    if (first) throw first.error;
    batch.settle();
  }

  async msm<F>(G: Group<F>, bases: Points<F>, scalars: Scalars): Promise<Point<F>> {
    let sum = G.identity;
    await this.#run({
      kind: "msm",
      subject: G as Subject,
      count: bases.length,
      job: (start, end) => ({
        kind: "msm",
        records: copyOf(bases, start, end),
        scalars: copyOf(scalars, start, end),
      }),
      take(records) {
        sum = sum.add(G.packing.get(viewOf(records), 0));
      },
    });
    return sum;
  }

  batchMul<F>(G: Group<F>, base: Point<F>, scalars: Scalars): Promise<Points<F>> {
    return this.#multiply("batchMul", G, () => pack(G.packing, [base]).records, scalars);
  }

  scalePoints<F>(G: Group<F>, points: Points<F>, scalars: Scalars): Promise<Points<F>> {
    return this.#multiply("scalePoints", G, (start, end) => copyOf(points, start, end), scalars);
  }

  /** `millerLoops` on `count` rows, a range at a time. The whole is the product of what it returns. */
  async millerLoops<F>(G2: Group<F>, plan: LoopPlan, rows: Uint8Array, count: number): Promise<Uint8Array[]> {
    const [parts, stride] = [[] as Uint8Array[], rows.length / count];
    await this.#run({
      kind: "millerLoops",
      subject: G2 as Subject,
      count,
      job: (start, end) => ({ kind: "millerLoops", records: rows.slice(start * stride, end * stride), plan }),
      take: (records) => void parts.push(records),
    });
    return parts;
  }

  /** The transform of scalars or points. It is halved, as Cooley and Tukey do, until a part fits in one slice. */
  fft<T, C>(space: PrimeField | Group<C>, values: PackedVector<T>, root: bigint): Promise<PackedVector<T>> {
    const subject = space as Subject;
    const F = isGroup(subject) ? subject.scalarField : subject;
    const { stride } = values.packing;
    /** The transform of every `gap`-th value from `first` on. */
    const transform = async (first: number, gap: number, root: bigint): Promise<PackedVector<T>> => {
      const length = values.length / gap;
      const half = length / 2;
      if (length % 2 === 1 || length === 2 || this.#executor.fitsSlice(costOf("fft", subject, length))) {
        const result = blankLike(values, length);
        await this.#run({
          kind: "fft",
          subject,
          count: length,
          isAtomic: true,
          job: () => ({ kind: "fft", records: gather(values, length, (i) => first + i * gap).records, root }),
          take: filling(result.records, stride),
        });
        return result;
      }
      const [even, odd] = await Promise.all(
        [0, gap].map((at) => transform(first + at, 2 * gap, F.square(root))),
      );
      const result = blankLike(values, length);
      await this.#run({
        kind: "butterflies",
        subject,
        count: half,
        job: (start, end) => ({
          kind: "butterflies",
          records: even.slice(start, end).concat(odd.slice(start, end)).records,
          root,
          first: F.pow(root, BigInt(start)),
        }),
        take(records, start) {
          result.records.set(records.subarray(0, records.length / 2), start * stride);
          result.records.set(records.subarray(records.length / 2), (half + start) * stride);
        },
      });
      for (const part of [even, odd]) free(part.records.buffer);
      return result;
    };
    return transform(0, 1, root);
  }

  async #multiply<F>(
    kind: "batchMul" | "scalePoints",
    G: Group<F>,
    points: (start: number, end: number) => Uint8Array,
    scalars: Scalars,
  ): Promise<Points<F>> {
    const result = blankLike(pack(G.packing, []), scalars.length);
    await this.#run({
      kind,
      subject: G as Subject,
      count: scalars.length,
      job: (start, end) => ({ kind, records: points(start, end), scalars: copyOf(scalars, start, end) }),
      take: filling(result.records, G.packing.stride),
    });
    return result;
  }

  #run(task: Task): Promise<Failure | undefined> {
    const advance = this.#meter?.(costOf(task.kind, task.subject, task.count));
    return this.#executor.run({
      ...task,
      take(records, start, end) {
        task.take(records, start, end);
        advance?.((end - start) / task.count);
      },
    });
  }
}
